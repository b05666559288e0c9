// Which pieces of one radar's data belong to the same volume.

import { MINUTE_MS } from '../../model/time.ts';
import type { Outline, SweepOutline } from '../format.ts';
import { sameTilt } from '../radar/polar.ts';

type Sweeps = Extract<Outline, { kind: 'sweeps' }>;
type Chunk = Extract<Outline, { kind: 'chunk' }>;

/** Files of one sweep's moments can differ a little in their stamps. */
const SAME_START_MS = 3000;
/** Less than the shortest volume of the weather service, whose older products give only the volume's start. */
const UNTIMED_LAG_MS = 3 * MINUTE_MS;
const LONGEST_PAUSE_MS = 6 * MINUTE_MS;
const LONGEST_CYCLE_MS = 15 * MINUTE_MS;
const HEADER_LAG_MS = MINUTE_MS;

type Turn = Pick<SweepOutline, 'elevationDeg' | 'startMs' | 'timed'>;

/** Whether two sweeps are the same turn of the antenna. */
export function sameTurn(a: Turn, b: Turn): boolean {
  return sameTilt(a, b) && Math.abs(a.startMs - b.startMs) <= SAME_START_MS;
}

/** Also where one has a time of its own, and the other only that of its volume. */
export function mayBeSameTurn(a: Turn, b: Turn): boolean {
  const [early, late] = a.startMs < b.startMs ? [a, b] : [b, a];
  const isLag = early.timed === false && late.timed === true && late.startMs - early.startMs < UNTIMED_LAG_MS;
  return sameTurn(a, b) || (isLag && sameTilt(a, b));
}

interface Timed<Part> {
  part: Part;
  first: SweepOutline;
  last: SweepOutline;
}

/** Whether `later` measures again something that `earlier` measured, rather than being a copy of it. */
function repeats(earlier: Sweeps, later: Sweeps): boolean {
  return later.sweeps.some((sweep) =>
    sweep.moments.some((moment) => {
      const rivals = earlier.sweeps.filter(
        (other) => sameTilt(sweep, other) && other.moments.includes(moment),
      );
      return rivals.length > 0 && !rivals.some((other) => mayBeSameTurn(sweep, other));
    }),
  );
}

/** Between cycles the antenna swings back, and often waits: a degree counts as much as a minute. */
function breakStrength(before: Timed<Sweeps>, after: Timed<Sweeps>): number {
  const waitMs = after.first.startMs - before.first.startMs;
  if (waitMs <= SAME_START_MS) return -1;
  const isVolume = before.part.sweeps.length > 1 && after.part.sweeps.length > 1;
  return waitMs / MINUTE_MS + (isVolume ? 0 : Math.abs(after.first.elevationDeg - before.last.elevationDeg));
}

/**
 * A cycle has ended by the time that an elevation is measured again. Radars change their upper elevations
 * from cycle to cycle, so the end is put at the strongest break between the two measurements.
 */
export function splitCycles<Part extends Sweeps>(parts: Part[]): Part[][] {
  const timed = parts
    .map((part): Timed<Part> => {
      const sweeps = part.sweeps.toSorted((a, b) => a.startMs - b.startMs);
      return { part, first: sweeps[0], last: sweeps[sweeps.length - 1] };
    })
    .sort((a, b) => a.first.startMs - b.first.startMs || a.first.elevationDeg - b.first.elevationDeg);
  const cycles: Timed<Part>[][] = [];
  let open: Timed<Part>[] = [];
  for (const next of timed) {
    const { startMs } = next.first;
    const paused = open.every(({ last }) => startMs - last.startMs > LONGEST_PAUSE_MS);
    const repeated = open.findLastIndex(({ part }) => repeats(part, next.part));
    open.push(next);
    let end = paused ? open.length - 1 : 0;
    if (!paused && (repeated >= 0 || startMs - open[0].first.startMs > LONGEST_CYCLE_MS)) {
      const strengths = open.map((item, i) =>
        i > Math.max(repeated, 0) ? breakStrength(open[i - 1], item) : -Infinity,
      );
      end = strengths.lastIndexOf(Math.max(...strengths));
    }
    if (end > 0) cycles.push(open.slice(0, end));
    open = open.slice(end);
  }
  return [...cycles, open].map((cycle) => cycle.map(({ part }) => part));
}

/** One radar's chunks, as volumes in order. The names of chunks are not relied on. */
export function splitChunks<Part extends Chunk>(chunks: Part[]): Part[][] {
  const volumes: Part[][] = [];
  const withRadials = chunks.filter((chunk) => chunk.position > 0);
  for (const chunk of withRadials.sort((a, b) => a.timeMs - b.timeMs || a.position - b.position)) {
    const volume = volumes.at(-1);
    const before = volume?.at(-1);
    if (before?.timeMs === chunk.timeMs && before.position === chunk.position) continue;
    if (before && chunk.position > before.position && chunk.timeMs - before.timeMs < LONGEST_PAUSE_MS) {
      volume?.push(chunk);
    } else volumes.push([chunk]);
  }
  for (const header of chunks.filter((chunk) => chunk.position === 0)) {
    const lagMs = ([first]: Part[]): number => Math.abs(first.timeMs - header.timeMs);
    const [own] = volumes
      .filter((volume) => lagMs(volume) < HEADER_LAG_MS)
      .sort((a, b) => lagMs(a) - lagMs(b));
    if (!own) volumes.push([header]);
    else if (own[0].position > 0) own.unshift(header);
  }
  return volumes;
}
