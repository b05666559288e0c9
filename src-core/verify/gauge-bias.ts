/** One gauge's storm total and the radar's over it. */
export interface BiasPair {
  gaugeMm: number;
  radarMm: number;
}

/** Below this either may be noise, or a blocked funnel. */
export const WET_MM = 0.2;
/** Beyond this factor either way, the two are not measuring the same rain. */
export const MAX_FACTOR = 10;

export function isWet({ gaugeMm, radarMm }: BiasPair): boolean {
  return gaugeMm >= WET_MM && radarMm >= WET_MM;
}

/** The gauges' sum over the radar's, where both saw rain; null where there is none, or it is not credible. */
export function meanFieldBias(pairs: readonly BiasPair[]): number | null {
  const sum = (key: keyof BiasPair): number =>
    pairs.filter(isWet).reduce((total, pair) => total + pair[key], 0);
  const factor = sum('gaugeMm') / sum('radarMm');
  return factor <= MAX_FACTOR && factor >= 1 / MAX_FACTOR ? factor : null;
}

export function biasWarnings(factor: number | null): string[] {
  if (factor === null || (factor < 3 && factor > 1 / 3)) return [];
  return [
    `The gauges hold ${factor.toPrecision(2)} times the radar's rain: check their units, time zone and positions.`,
  ];
}
