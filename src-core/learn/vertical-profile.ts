// How the echo of widespread rain changes with height, and how far that can be believed.

import type { Lesson } from '../model/correction.ts';
import { ramp } from '../model/ramp.ts';
import { LAYER_M } from './beam-weights.ts';
import { fitProfile } from './profile-fit.ts';
import { unpackRings } from './ring-means.ts';
import type { RainRings } from './ring-means.ts';

/** Rings of rain, summed by their cover: from too few to enough. */
const EVIDENCE_RINGS = { none: 0.5, full: 3 };
/** The mean miss of the beams, from that of widespread rain to that of storms with no profile in common. */
const MISS_DB = { close: 1.4, useless: 2.4 };

/** A bright band is thin. Echo that exceeds the rain's through so many layers hangs over it, and is not its source. */
const OVERHANG = { layers: 10, fromDb: 5, sureDb: 7 };

export interface VerticalProfile {
  /** By layer, against the rain near the ground. */
  db: number[];
  /** By layer: the rings of rain in which a beam narrow enough to resolve a bright band passed through it. */
  resolved: number[];
  strength: number;
}

function deepExcessDb(db: number[]): number {
  const sums = db.map((_, first) => db.slice(first, first + OVERHANG.layers).reduce((a, b) => a + b));
  return Math.max(...sums) / OVERHANG.layers;
}

/** Null where the scans hold too little widespread rain. */
export function learnVerticalProfile(scans: readonly RainRings[]): VerticalProfile | null {
  const means = scans.flatMap(unpackRings);
  const cover = means.reduce((sum, [lowest]) => sum + lowest.cover, 0);
  if (cover <= EVIDENCE_RINGS.none) return null;
  const { db, resolved, missDb } = fitProfile(means, scans[0].beamWidthDeg);
  const strength =
    ramp(cover, EVIDENCE_RINGS.none, EVIDENCE_RINGS.full) *
    ramp(missDb, MISS_DB.useless, MISS_DB.close) *
    ramp(deepExcessDb(db), OVERHANG.sureDb, OVERHANG.fromDb);
  return { db, resolved, strength };
}

export function profileLesson(profile: VerticalProfile | null): Lesson {
  const subject = 'Vertical profile';
  if (!profile) return { subject, finding: 'Too little widespread rain to learn it', strength: 0 };
  const { db, strength } = profile;
  if (strength === 0) return { subject, finding: 'The rain has no one profile', strength };
  const peakDb = Math.max(...db);
  const faded = db.findIndex((value, layer) => layer > db.indexOf(peakDb) && value <= -10);
  const at = (layer: number): string => `${((layer * LAYER_M) / 1000).toFixed(1)} km`;
  const findings = [
    ...(peakDb >= 2 ? [`${Math.round(peakDb)} dB stronger at ${at(db.indexOf(peakDb))}`] : []),
    ...(faded > 0 ? [`10 dB weaker by ${at(faded)}`] : []),
  ];
  const finding =
    findings.length > 0
      ? `Echo is ${findings.join(', and ')} above the antenna`
      : 'Echo changes little with height';
  return { subject, finding, strength };
}
