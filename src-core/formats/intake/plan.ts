import type { Rejection } from '../../model/errors.ts';
import type { LatLon } from '../../model/grid.ts';
import { bySweepOrder } from '../radar/polar.ts';
import { splitChunks, splitCycles } from './cycles.ts';
import type { ScanPart, ScanPlan } from './part.ts';

const SAME_PLACE_DEG = 0.01;
const SAME_TIME_MS = 2000;

export const NO_REFLECTIVITY =
  'it holds no reflectivity; add the reflectivity file of the same radar and time';
const LONE_CHUNK =
  'it is one real-time chunk of a NEXRAD volume; open it together with the rest, from -S to -E, or their folder';

type Of<Part, Kind> = Part & Extract<ScanPart, { kind: Kind }>;

interface Planned<Part extends ScanPart> {
  plans: ScanPlan<Part>[];
  rejected: Rejection[];
}

function ofKind<Part extends ScanPart, Kind extends ScanPart['kind']>(
  parts: Part[],
  kind: Kind,
): Of<Part, Kind>[] {
  return parts.filter((part): part is Of<Part, Kind> => part.kind === kind);
}

function groupBy<Item>(items: Item[], key: (item: Item) => string): Item[][] {
  return [...Map.groupBy(items, key).values()];
}

function samePlace(a: LatLon, b: LatLon): boolean {
  return Math.abs(a.lat - b.lat) < SAME_PLACE_DEG && Math.abs(a.lon - b.lon) < SAME_PLACE_DEG;
}

/** By position, since the files of one radar can name it differently. */
function byRadar<Part extends Of<ScanPart, 'sweeps'>>(parts: Part[]): Part[][] {
  const radars: Part[][] = [];
  for (const part of parts) {
    const radar = radars.find(([first]) => first.format === part.format && samePlace(first.site, part.site));
    if (radar) radar.push(part);
    else radars.push([part]);
  }
  return radars;
}

function plan<Part extends ScanPart>(
  siteId: string,
  timeMs: number,
  parts: Part[],
  mark = '',
): ScanPlan<Part> {
  return { key: `${siteId}|${timeMs}${mark}`, siteId, timeMs, parts };
}

function planCycle<Part extends ScanPart>(parts: Of<Part, 'sweeps'>[]): ScanPlan<Part> | null {
  const withRain = parts.flatMap((part) =>
    part.sweeps
      .filter((sweep) => sweep.moments.includes('reflectivity'))
      .map((sweep) => ({ part, ...sweep })),
  );
  const [lowest] = withRain.sort(bySweepOrder);
  if (!lowest) return null;
  const others = parts.filter((part) => part !== lowest.part);
  return plan(lowest.part.site.id, lowest.part.timeMs, [lowest.part, ...others]);
}

/** The same scan in two formats counts once: a whole file is preferred to one that was assembled. */
function withoutTwins<Part extends ScanPart>(plans: ScanPlan<Part>[]): ScanPlan<Part>[] {
  const areTwins = (a: ScanPlan, b: ScanPlan): boolean => {
    const [one, other] = [a.parts[0], b.parts[0]];
    if (a.key === b.key) return true;
    if (one.kind === 'aside' || other.kind === 'aside' || a.timeMs === 0) return false;
    if (!('site' in one && 'site' in other)) return a.siteId === b.siteId;
    return one.format !== other.format && samePlace(one.site, other.site);
  };
  const kept: ScanPlan<Part>[] = [];
  for (const next of plans.toSorted((a, b) => a.timeMs - b.timeMs || (a.key < b.key ? -1 : 1))) {
    let twin = kept.length - 1;
    while (twin >= 0 && next.timeMs - kept[twin].timeMs <= SAME_TIME_MS && !areTwins(kept[twin], next))
      twin--;
    if (twin < 0 || next.timeMs - kept[twin].timeMs > SAME_TIME_MS) kept.push(next);
    else if (richness(next) > richness(kept[twin])) kept[twin] = next;
  }
  return kept.sort((a, b) => a.timeMs - b.timeMs);
}

/** A scan is known by its radar's name and its time, so of two radars that share both, only one can be kept. */
function namesakesLost(all: ScanPlan[], kept: ScanPlan[]): Rejection[] {
  const byKey = new Map(kept.map(({ key, parts }) => [key, parts[0]]));
  return all.flatMap(({ key, siteId, parts }) => {
    const [own, other] = [parts[0], byKey.get(key)];
    if (own.kind !== 'sweeps' || other?.kind !== 'sweeps' || samePlace(own.site, other.site)) return [];
    const reason = `${other.label} has the same time and radar name, "${siteId}", but another position; give each radar a library of its own`;
    return parts.map(({ label }) => ({ file: label, reason }));
  });
}

/** A whole volume, then its chunks, then by the number of sweeps; a grid is the poorest. */
function richness({ parts }: ScanPlan): number {
  const [first] = parts;
  if (first.kind === 'whole') return first.gridded ? 0 : Infinity;
  if (first.kind === 'chunk') return Number.MAX_VALUE;
  return ofKind(parts, 'sweeps').reduce((sum, part) => sum + part.sweeps.length, 0);
}

/** Which parts make which scan, by time. The order of the parts plays no role, and copies count once. */
export function planScans<Part extends ScanPart>(surveyed: Part[]): Planned<Part> {
  const identity = (part: Part): string => `${part.digest}|${part.member}|${part.index}`;
  // Dry grids that are dated only by their names are alike byte for byte, but are not copies.
  const parts = groupBy(surveyed, (part) => `${identity(part)}|${part.kind === 'whole' ? part.timeMs : ''}`)
    .map(([first]) => first)
    .sort((a, b) => (identity(a) < identity(b) ? -1 : 1));
  const plans: ScanPlan<Part>[] = [];
  const rejected: Rejection[] = [];

  // Grids without a date can be told apart only by their content.
  const mark = (part: Of<Part, 'whole'>): string => (part.undated ? `|${identity(part)}` : '');
  for (const copies of groupBy(
    ofKind(parts, 'whole'),
    (part) => `${part.site.id}|${part.timeMs}${mark(part)}`,
  )) {
    copies.sort((a, b) => Number(b.isRate ?? false) - Number(a.isRate ?? false));
    plans.push(plan(copies[0].site.id, copies[0].timeMs, copies, mark(copies[0])));
  }
  for (const cycle of byRadar(ofKind(parts, 'sweeps')).flatMap((radar) => splitCycles(radar))) {
    const planned = planCycle<Part>(cycle);
    if (planned) plans.push(planned);
    else rejected.push(...cycle.map((part) => ({ file: part.label, reason: NO_REFLECTIVITY })));
  }
  for (const chunks of groupBy(ofKind(parts, 'chunk'), (part) => part.station).flatMap((all) =>
    splitChunks(all),
  )) {
    const first = chunks.find((chunk) => chunk.position > 0);
    if (first && chunks.length > 1) plans.push(plan(first.station, first.timeMs, chunks));
    else rejected.push({ file: chunks[0].label, reason: LONE_CHUNK });
  }
  if (plans.length === 0) {
    rejected.push(...ofKind(parts, 'aside').map((part) => ({ file: part.label, reason: part.reason })));
  }
  const kept = withoutTwins(plans);
  rejected.push(...namesakesLost(plans, kept));
  const once = groupBy(rejected, ({ file, reason }) => file + reason).map(([first]) => first);
  return { plans: kept, rejected: once };
}
