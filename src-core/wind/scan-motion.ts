// The echo's motion between neighbouring scans.

import { digestOf } from '../kernels/digest.ts';
import { inWorkspace } from '../kernels/workspace.ts';
import type { Workspace } from '../kernels/workspace.ts';
import { recentResults } from '../model/recent.ts';
import type { Velocity } from '../model/wind.ts';
import { frameImage, holdsEcho, pixelAreaM2 } from './echo-frame.ts';
import type { EchoFrame } from './echo-frame.ts';
import { detail, shrunk } from './image.ts';
import type { HeldImage } from './image.ts';
import { patchesOver, refineShift, searchShift } from './match.ts';
import type { Match, Patch, PatchContent } from './match.ts';
import { CORE_M, findCores, withStrayingStorms } from './straying-storms.ts';
import type { PatchMotion } from './straying-storms.ts';
import { misfit, product, scaled, VectorFit, withFloor } from './vector-fit.ts';
import { smoothMap } from './vector-map.ts';
import type { PlacedVector, VectorMap } from './vector-map.ts';

export interface TimedFrame {
  timeMs: number;
  frame: EchoFrame;
}

export interface EchoMotion {
  mean: Velocity;
  errorMs: number;
  /** In m/s. */
  map: VectorMap;
}

interface Matches {
  /** Of each patch that was found again. */
  vectors: PlacedVector[];
  /** The same for each strong core. */
  cores: PatchMotion[];
}

export type TrackedMotion = EchoMotion & Matches;

const FASTEST_MS = 50;
/** A match near the edge of the search is chance. */
const FASTEST_REAL_MS = 45;
/** With fewer patches than this, two unrelated specks may have been taken for one. */
const ENOUGH_PATCHES = 3;
const FASTEST_UNCONFIRMED_MS = 25;
const DETAIL_M = 10_000;
const PATCH_M = 32_000;
/** How far one storm's motion may stray from that of the whole picture. */
const STRAY_MS = 12;
const LEAST_CORRELATION = 0.3;
const LEAST_PATCH_CORRELATION = 0.4;
/** Fainter patches are a few stray pixels. */
const LEAST_ENERGY = 0.002;
/** Echoes grow and decay as they go, so no match gives their motion better than this. */
const LEAST_ERROR_MS = 1;
const LOCAL_SPREAD_MS = 2.5;
const SMOOTHING_M = 20_000;

function pixelSizeM(frame: EchoFrame): number {
  return Math.sqrt(pixelAreaM2(frame));
}

/** Full, half and quarter size. */
function pyramid(space: Workspace, frame: EchoFrame): HeldImage[] {
  const full = detail(space, frameImage(frame), Math.max(3, Math.round(DETAIL_M / pixelSizeM(frame))));
  const half = shrunk(space, full, 2);
  return [full, half, shrunk(space, half, 2)];
}

function sameLayout(a: EchoFrame, b: EchoFrame): boolean {
  const layout = (frame: EchoFrame): string =>
    [frame.width, frame.height, frame.centreM, frame.acrossM].join();
  return layout(a) === layout(b);
}

function asVelocity(frame: EchoFrame, match: Match, x: number, y: number, elapsedS: number): PlacedVector {
  const [[ax, ay], [bx, by]] = [frame.acrossM, frame.downM];
  const [right, down] = [x + 0.5 - frame.width / 2, y + 0.5 - frame.height / 2];
  // Pixels moved, across (p) and down (q), per m/s east and north.
  const scale = elapsedS / (ax * by - ay * bx);
  const [pe, pn, qe, qn] = [by * scale, -bx * scale, -ay * scale, ax * scale];
  const information = {
    xx: misfit(pe, qe, match.information),
    xy: product(pe, qe, match.information, pn, qn),
    yy: misfit(pn, qn, match.information),
  };
  return {
    eastM: frame.centreM[0] + right * ax + down * bx,
    northM: frame.centreM[1] + right * ay + down * by,
    east: (match.dx * ax + match.dy * bx) / elapsedS,
    north: (match.dx * ay + match.dy * by) / elapsedS,
    information: withFloor(information, LEAST_ERROR_MS),
  };
}

function whole({ width, height }: HeldImage): Patch {
  return { x: 0, y: 0, width, height };
}

function trackPair(own: TimedFrame, first: HeldImage[], other: TimedFrame, second: HeldImage[]): Matches {
  const { frame } = own;
  const elapsedS = (other.timeMs - own.timeMs) / 1000;
  const pixelsPerMs = Math.abs(elapsedS) / pixelSizeM(frame);

  // The whole picture first, at the coarsest size that still shows its features.
  const shortSide = Math.min(frame.width, frame.height);
  const top = shortSide >= 160 ? 2 : shortSide >= 80 ? 1 : 0;
  const radius = Math.min(FASTEST_MS * pixelsPerMs, shortSide / 2) / 2 ** top;
  const [coarseX, coarseY] = searchShift(first[top], second[top], whole(first[top]), 0, 0, radius);
  const middle = Math.max(0, top - 1);
  const scale = 2 ** (top - middle);
  const overall = refineShift(
    first[middle],
    second[middle],
    whole(first[middle]),
    coarseX * scale,
    coarseY * scale,
    3,
  );
  if (!overall || overall.correlation < LEAST_CORRELATION) return { vectors: [], cores: [] };

  const pixelsOf = (lengthM: number, least: number): number =>
    2 * Math.max(least, Math.round(lengthM / pixelSizeM(frame) / 2));
  const [guessX, guessY] = [overall.dx, overall.dy].map((shift) => Math.round((shift * 2 ** middle) / 2));
  const strayPixels = Math.min(4, (STRAY_MS * pixelsPerMs) / 2);
  const follow = ({ patch, energy, x, y }: PatchContent): PatchMotion[] => {
    if (!(energy > LEAST_ENERGY)) return [];
    const halved = { x: patch.x / 2, y: patch.y / 2, width: patch.width / 2, height: patch.height / 2 };
    const [nearX, nearY] = searchShift(first[1], second[1], halved, guessX, guessY, strayPixels);
    const match = refineShift(first[0], second[0], patch, 2 * nearX, 2 * nearY, 3);
    if (!match || match.correlation < LEAST_PATCH_CORRELATION) return [];
    // The two scans may have looked at this range with different sweeps, at different points in their cycles.
    const ring = Math.floor(Math.hypot(x - frame.width / 2, y - frame.height / 2));
    const lateS = (other.frame.ringSeenS.at(ring) ?? 0) - (frame.ringSeenS.at(ring) ?? 0);
    return Math.abs(lateS) < 0.7 * Math.abs(elapsedS)
      ? [{ ...asVelocity(frame, match, x, y, elapsedS + lateS), correlation: match.correlation }]
      : [];
  };
  const coreSize = pixelsOf(CORE_M, 4);
  // A patch lies halfway between the two scans, on even pixels so that it can be halved.
  const corner = (place: number, guess: number): number => 2 * Math.round((place + guess - coreSize / 2) / 2);
  return {
    vectors: patchesOver(first[0], pixelsOf(PATCH_M, 8), guessX, guessY).flatMap(follow),
    cores: findCores(first[0], coreSize).flatMap((core) =>
      follow({ ...core, patch: { ...core.patch, x: corner(core.x, guessX), y: corner(core.y, guessY) } }),
    ),
  };
}

const STILL = { uMs: 0, vMs: 0 };

/** A robust mean, and how far each patch was trusted. */
function meanMotion(
  vectors: PlacedVector[],
  guess: Velocity,
  guessErrorMs: number,
): Omit<EchoMotion, 'map'> & { weights: number[] } {
  let weights = vectors.map(() => 1);
  let [uMs, vMs, errorMs] = [0, 0, 0];
  for (let pass = 0; pass < 5; pass++) {
    const fit = new VectorFit().addPrior(guess.uMs, guess.vMs, guessErrorMs);
    vectors.forEach(({ east, north, information }, k) => fit.addVector(east, north, information, weights[k]));
    [uMs, vMs] = fit.solve();
    errorMs = fit.worstError();
    weights = vectors.map(
      ({ east, north, information }) =>
        1 / (1 + misfit(east - uMs, north - vMs, withFloor(information, LOCAL_SPREAD_MS)) / 4),
    );
  }
  return { mean: { uMs, vMs }, errorMs: Math.hypot(errorMs, LEAST_ERROR_MS), weights };
}

/** The mean motion and its map, from the patches' own and a first guess. */
export function motionOf({ vectors, cores }: Matches, guess: Velocity, guessErrorMs: number): EchoMotion {
  const { mean, errorMs, weights } = meanMotion(vectors, guess, guessErrorMs);
  const tempered = vectors.map((vector, k) => ({
    ...vector,
    information: scaled(vector.information, weights[k]),
  }));
  const smooth = smoothMap(
    tempered,
    { east: mean.uMs, north: mean.vMs, error: LOCAL_SPREAD_MS },
    SMOOTHING_M,
  );
  return { mean, errorMs, map: withStrayingStorms(smooth, vectors, cores) };
}

/** Of the patches found in each neighbour, those that can be believed. A few need the other neighbour's support, or a common speed. */
function believable(pairs: Matches[]): Matches[] {
  const found = pairs
    .filter(({ vectors }) => vectors.length > 0)
    .map((pair) => ({ ...pair, ...meanMotion(pair.vectors, STILL, FASTEST_MS) }))
    .filter(({ mean }) => Math.hypot(mean.uMs, mean.vMs) <= FASTEST_REAL_MS);
  return found.filter((pair) => {
    const { vectors, mean, errorMs } = pair;
    const other = found.find((candidate) => candidate !== pair);
    const isSupported = other
      ? Math.hypot(mean.uMs - other.mean.uMs, mean.vMs - other.mean.vMs) <
        STRAY_MS + Math.hypot(errorMs, other.errorMs)
      : Math.hypot(mean.uMs, mean.vMs) <= FASTEST_UNCONFIRMED_MS;
    return isSupported || vectors.length >= ENOUGH_PATCHES;
  });
}

/** Null where the scans share too little echo to tell. */
export function scanMotion(own: TimedFrame, neighbours: TimedFrame[]): TrackedMotion | null {
  const others = neighbours.filter(
    (other) => other.timeMs !== own.timeMs && sameLayout(own.frame, other.frame) && holdsEcho(other.frame),
  );
  if (others.length === 0 || !holdsEcho(own.frame)) return null;
  const pairs = inWorkspace((space) => {
    const first = pyramid(space, own.frame);
    return believable(others.map((other) => trackPair(own, first, other, pyramid(space, other.frame))));
  });
  const matches = {
    vectors: pairs.flatMap((pair) => pair.vectors),
    cores: pairs.flatMap((pair) => pair.cores),
  };
  return pairs.length > 0 ? { ...motionOf(matches, STILL, FASTEST_MS), ...matches } : null;
}

/** Tracking depends on no setting, so neither learning nor a change of settings need repeat it. */
const recentMotions = recentResults<TrackedMotion | null>(64);

function fingerprint({ timeMs, frame }: TimedFrame): string {
  const { width, centreM, acrossM, downM, codes, ringSeenS } = frame;
  return [timeMs, width, centreM, acrossM, downM, digestOf(codes), ringSeenS].join();
}

/** `scanMotion`, remembered. */
export function trackedMotion(own: TimedFrame, neighbours: TimedFrame[]): TrackedMotion | null {
  return recentMotions([own, ...neighbours].map(fingerprint).join('|'), () => scanMotion(own, neighbours));
}
