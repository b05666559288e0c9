import type { PlaceSeries } from '../../src-core/model/totals.ts';

export interface PlotPoint {
  x: number;
  /** Null is unknown, and breaks the line. */
  y: number | null;
  /** Where a step ends. */
  toX?: number;
  name?: string;
}

export interface Series {
  label: string;
  /** Written beside the last point. */
  tag?: string;
  colour: string;
  /** `steps` and `bars` hold each value from `x` to `toX`. */
  look: 'line' | 'band' | 'dashes' | 'steps' | 'bars' | 'dots' | 'rings' | 'specks';
  points: PlotPoint[];
}

export const seriesColour = (index: number): string => `var(--series-${index % 6})`;

type Scale = (value: number) => number;

export function seriesPath({ look, points }: Series, left: Scale, top: Scale): string {
  const parts = points.map(({ x, y, toX = x }, index) => {
    if (y === null) return '';
    const start = `${left(x).toFixed(1)},${top(y).toFixed(1)}`;
    if (look === 'bars') return `M${start}H${left(toX).toFixed(1)}V${top(0)}H${left(x).toFixed(1)}z`;
    if (look === 'dots' || look === 'rings') return `M${start}m-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0-7,0`;
    if (look === 'specks') return `M${start}h0`;
    const joined = index > 0 && points[index - 1].y !== null;
    return `${joined ? 'L' : 'M'}${start}H${left(toX).toFixed(1)}`;
  });
  return parts.join('');
}

/** Of the best step's coverage. A catchment at the radar's edge is seen in part throughout, and says so in words. */
const WELL_SEEN = 0.9;

/** The start and end of each step that was missed, or cut short, and whose depth would pass for a lull. */
export function missedSteps({ edgesMs, coverage }: PlaceSeries): [number, number][] {
  const least = WELL_SEEN * Math.max(...coverage);
  return coverage.flatMap((share, step) => (share <= least ? [[edgesMs[step], edgesMs[step + 1]]] : []));
}
