// Adjusting a total to gauges: what the user chooses, and what is reported.

export const ADJUST_METHODS = ['mean-field', 'local'] as const;
export type AdjustMethod = (typeof ADJUST_METHODS)[number];

/** Gauges by name. */
export interface GaugeChoices {
  /** They neither adjust nor score. */
  leaveOut?: string[];
  /** They adjust although they are flagged. */
  putBack?: string[];
}

/** `suspect` is a unit or clock that the radar puts in doubt. */
export interface GaugeFlag {
  kind: 'dead' | 'stuck' | 'outlier' | 'suspect';
  /** It follows 'The gauge "X" shows'. */
  reason: string;
}

/** A flagged gauge only scores: to drop those that disagree with the radar would flatter it. */
export type GaugeUse = 'adjusts' | 'scores' | 'left-out';

export interface AdjustmentSummary {
  method: AdjustMethod;
  /** Those that took part and saw rain, or stood under the radar's. */
  gaugeCount: number;
  leftOut: string[];
  /** Over the cells with rain in the window. */
  leastFactor: number;
  greatestFactor: number;
  /** Of the water on the whole map. */
  changePercent: number;
}

export function adjustmentText(summary: AdjustmentSummary): string {
  const { method, leastFactor, greatestFactor, changePercent } = summary;
  const [least, greatest] = [leastFactor, greatestFactor].map((factor) => factor.toFixed(2));
  if (method === 'mean-field') return `Adjusted to gauges by one factor, × ${least}`;
  const change = `${changePercent < 0 ? '-' : '+'}${Math.abs(changePercent).toFixed(0)}%`;
  return `Adjusted to gauges locally, × ${least} to ${greatest}, ${change} in all`;
}
