// Brings each cell from its beam down to the ground, by the profile of learn/vertical-profile.ts. A beam in the
// bright band reads too much rain, and one in the snow above it too little.

import { beamSigmaM, beamWeights, LAYER_M, seenThrough } from '../learn/beam-weights.ts';
import { RATE_POWER } from '../learn/ring-means.ts';
import { FOOT_LAYER } from '../learn/profile-fit.ts';
import { inRuns } from '../model/in-runs.ts';
import { recentResults } from '../model/recent.ts';
import { heightOverGroundRangeM } from '../rain/beam.ts';
import { reflectivitySweeps } from '../rain/polar-to-grid.ts';
import { knownAtmosphere } from './freezing-level.ts';
import type { Cells, Circumstances } from './step.ts';

const FACTOR = { least: 1 / 3, most: 5 };
/** Cores have no such profile. Half of a change is made where it would give this rate, which widespread rain seldom has. */
const CORE_MM_H = { raised: 10, lowered: 20 };
/** A beam that sees less of the rain than this passes over it. Weaker evidence than this makes nothing unknown. */
const OVERSHOOT = { share: 0.1, strength: 0.5 };
/** The layers that stand for the ground. */
const LOW_LAYERS = 1000 / LAYER_M;
/** Under the freezing level, by which the bright band has ended. */
const BAND_DEPTH_M = 1000;

const OVERSHOT =
  'Far out, the beam passes over the top of the rain. Where it has no echo there, the ground is unknown.';

/**
 * In dB over the rain at the ground. The ground spoils the lowest layers, so they are left as they are, unless the
 * band is known to lie in them. It may lie there unseen, so echo that fades within them is no loss of rain.
 */
function overGround(db: number[], { knowledge: { melting }, volume }: Circumstances): number[] {
  const low = db.slice(FOOT_LAYER, LOW_LAYERS + 1);
  const bandFootM = melting?.onlySnow === false ? melting.freezingLevelM - BAND_DEPTH_M : Infinity;
  if (bandFootM - volume.site.altitudeM < LOW_LAYERS * LAYER_M)
    return db.map((value) => value - Math.min(...low));
  const groundDb = Math.min(db[LOW_LAYERS], low.reduce((a, b) => a + b) / low.length);
  return db.map((value, layer) => (layer < LOW_LAYERS ? 0 : value - groundDb));
}

/** Where the fall takes off what evaporates, the profile's own loss below the melting layer is left out. */
function withoutEvaporation(db: number[], circumstances: Circumstances): number[] {
  const { volume, freezingLevelM } = circumstances;
  if (!knownAtmosphere(circumstances).evaporates) return db;
  const top =
    freezingLevelM === null
      ? db.indexOf(Math.max(...db))
      : Math.round((freezingLevelM - BAND_DEPTH_M - volume.site.altitudeM) / LAYER_M);
  const lossDb = Math.max(0, db[top] ?? 0);
  return db.map((value, layer) => (layer <= top ? Math.min(0, value) : value - lossDb));
}

/** The share of the ground's rain that a cell reads. A CAPPI's cell is a blend of the beams above and below it. */
function shareSeen(
  z: number[],
  { volume, settings }: Circumstances,
): (groundM: number, heightM: number) => number {
  const elevationsDeg = reflectivitySweeps(volume).map(({ elevationDeg }) => elevationDeg);
  return (groundM, heightM) => {
    const ofBeam = (beamM: number): number =>
      seenThrough(beamWeights(beamM, beamSigmaM(groundM, volume.beamWidthDeg)), z) ** RATE_POWER;
    if (settings.height === 'lowest' || Math.abs(heightM - settings.height) > 0.01) return ofBeam(heightM);
    const beamsM = elevationsDeg.map((elevationDeg) => heightOverGroundRangeM(groundM, elevationDeg));
    const upper = beamsM.findIndex((beamM) => beamM > heightM);
    if (upper <= 0) return ofBeam(heightM);
    const weight = (heightM - beamsM[upper - 1]) / (beamsM[upper] - beamsM[upper - 1]);
    return (1 - weight) * ofBeam(beamsM[upper - 1]) + weight * ofBeam(beamsM[upper]);
  };
}

interface BeamCorrection {
  heightM: number;
  factor: number;
  trust: number;
  overshoots: boolean;
  /** Another beam of the same ring. */
  other: BeamCorrection | null;
}

/** By ring. Its cells share a few beams, and so do the scans of an hour. A mosaic's radars take turns. */
const recentCorrections = recentResults<(BeamCorrection | null)[]>(12);

function correctionFor(
  heightM: number,
  share: number,
  strength: number,
  other: BeamCorrection | null,
): BeamCorrection {
  return {
    other,
    heightM,
    factor: Math.max(FACTOR.least, Math.min(FACTOR.most, 1 / share)) ** strength,
    // About half of a correction is in doubt.
    trust: Math.min(share, 1 / share) ** (strength / 2),
    overshoots: share < OVERSHOOT.share && strength >= OVERSHOOT.strength,
  };
}

/** More rain aloft always gives more on the ground. */
function onGround(rateMmH: number, factor: number): number {
  const coreness = (rateMmH * factor) / (factor > 1 ? CORE_MM_H.raised : CORE_MM_H.lowered);
  return rateMmH * (1 + (factor - 1) / (1 + coreness * coreness));
}

interface Lowering extends Omit<Cells, 'grid'> {
  known: (BeamCorrection | null)[];
  shareAt: (groundM: number, heightM: number) => number;
  strength: number;
  isOvershot: boolean;
}

function lower(work: Lowering, from: number, to: number): void {
  const { polar, heightM, rateMmH, trust, known, shareAt, strength } = work;
  for (let cell = from; cell < to; cell++) {
    if (Number.isNaN(rateMmH[cell])) continue;
    const ring = polar.ring[cell];
    let beam = known[ring];
    while (beam && beam.heightM !== heightM[cell]) beam = beam.other;
    beam ??= known[ring] = correctionFor(
      heightM[cell],
      shareAt((ring + 0.5) * polar.ringM, heightM[cell]),
      strength,
      known[ring],
    );
    trust[cell] *= beam.trust;
    if (rateMmH[cell] > 0) rateMmH[cell] = onGround(rateMmH[cell], beam.factor);
    else if (beam.overshoots) {
      rateMmH[cell] = NaN;
      work.isOvershot = true;
    }
  }
}

export function correctProfile(
  { polar, heightM, rateMmH, trust }: Cells,
  circumstances: Circumstances,
): boolean {
  const { volume, settings, knowledge, notes } = circumstances;
  if (!knowledge.profile?.strength) return false;
  const { strength } = knowledge.profile;
  const db = withoutEvaporation(overGround(knowledge.profile.db, circumstances), circumstances);
  const z = db.map((value) => 10 ** (value / 10));
  const elevationsDeg = reflectivitySweeps(volume).map(({ elevationDeg }) => elevationDeg);
  const key = [db, strength, elevationsDeg, volume.beamWidthDeg, settings.height, polar.rings, polar.ringM];
  const known = recentCorrections(key.join('|'), () => new Array<null>(polar.rings).fill(null));
  const shareAt = shareSeen(z, circumstances);
  const work = { polar, heightM, rateMmH, trust, known, shareAt, strength, isOvershot: false };
  inRuns(rateMmH.length, lower, work);
  if (work.isOvershot) notes.warnings.push(OVERSHOT);
  return true;
}
