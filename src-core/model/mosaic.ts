import { overlaps } from './reach.ts';
import type { Site } from './scan.ts';
import { DEFAULT_RANGE_KM } from './settings.ts';
import { MINUTE_MS } from './time.ts';

export const radarName = ({ id, name }: Site): string => name ?? id;

/** What decides whether a storm can be part of a mosaic. */
interface Candidate {
  name: string;
  site: Site;
  startMs: number;
  endMs: number;
  simulated: boolean;
  gridded: boolean;
  members?: unknown;
}

/** Radars scan out of step, so lone scans this far apart still show one moment. */
const SLACK_MS = 10 * MINUTE_MS;

const isOneRadar = (a: Site, b: Site): boolean =>
  overlaps({ ...a, radiusKm: 0.05 }, { ...b, radiusKm: 0.05 });

function meet(a: Candidate, b: Candidate): boolean {
  const [first, second] = [a, b].map(({ site }) => ({ ...site, radiusKm: DEFAULT_RANGE_KM }));
  const isTogether = a.startMs <= b.endMs + SLACK_MS && b.startMs <= a.endMs + SLACK_MS;
  return a.simulated === b.simulated && isTogether && !isOneRadar(a.site, b.site) && overlaps(first, second);
}

/** The storms that overlap this one in place and time, and those that overlap them in turn; itself first. */
export function eventAround<T extends Candidate>(storm: T, storms: readonly T[]): T[] {
  const radars = storms.filter(({ gridded, members }) => !gridded && !members);
  const event = new Set([storm]);
  if (!storm.gridded && !storm.members)
    for (const found of event)
      for (const other of radars) if (other !== storm && meet(found, other)) event.add(other);
  return [...event];
}

/** Why these storms make no mosaic; null where they do. */
export function mosaicFault(storms: readonly Candidate[]): string | null {
  const unfit = storms.find(({ gridded, members }) => gridded || members);
  if (unfit)
    return `"${unfit.name}" is ${unfit.gridded ? 'a grid' : 'a mosaic'} already; a mosaic is made of radars' volumes`;
  if (storms.length < 2) return 'A mosaic needs two or more radars';
  const event = eventAround(storms[0], storms);
  const apart = storms.find((storm) => !event.includes(storm));
  return apart
    ? `"${storms[0].name}" and "${apart.name}" are not two radars that overlap in place and time`
    : null;
}

/** How much more one radar reads than another, where both see the same rain at like heights. */
export interface PairOffset {
  radars: [string, string];
  /** The first minus the second, in dB of reflectivity. */
  offsetDb: number;
  errorDb: number;
  scans: number;
  /** Of the rain compared, summed over the scans. */
  areaKm2: number;
}

export interface Calibration {
  pairs: PairOffset[];
  /** Each radar against the mean of those that it is linked to. Null where it shares too little rain with any. */
  radars: { radar: string; offsetDb: number | null }[];
}

/** `full` is one radar alone, and `shared-wind` what a mosaic uses. The two that are blurred are controls. */
export const TWO_RADAR_CANDIDATES = [
  'none',
  'blurred',
  'full',
  'shared-wind',
  'shared-wind-blurred',
] as const;
export type TwoRadarCandidate = (typeof TWO_RADAR_CANDIDATES)[number];
export type TwoRadarScores = Record<TwoRadarCandidate, number>;

/** One radar's high beam, within a band of range, against another's low one. */
export interface TwoRadarCase {
  far: string;
  near: string;
  rangeKm: [number, number];
  scans: number;
  /** Of the square root of the rate; the mean over the scans. */
  correlation: TwoRadarScores;
}

export interface MosaicCheck {
  calibration: Calibration;
  cases: TwoRadarCase[];
  /** Over the cases; null where there is none. */
  meanCorrelation: TwoRadarScores | null;
  /** A plain sentence on whether the correction helped. */
  verdict: string;
}
