// The radars' relative calibration, from rain that two of them see at like heights. Which is right, it cannot say.

import type { Lesson } from '../model/correction.ts';
import type { Calibration, PairOffset } from '../model/mosaic.ts';
import { quantile } from '../model/quantile.ts';
import { ramp } from '../model/ramp.ts';
import type { Part } from './part.ts';

type Blocks = Part['blocks'];

/** What one time shows of one pair, by the radars' places in the mosaic. */
export interface Overlap {
  pair: [number, number];
  /** The median of 10 log10 of the first's rate over the second's. */
  rateDb: number;
  areaKm2: number;
}

const LIKE_HEIGHT_M = 300;
/** Higher beams are broad and in snow, where a small difference of height is a large one of echo. */
const HIGHEST_M = 4000;
/** Of the two rates' geometric mean: a threshold on each would hide part of the offset. */
const WET_MM_H = 0.3;
const SMALLEST_KM2 = 200;
/** One scan's scatter until several show it, and what stays however many there are: the beams' paths differ. */
const SCAN_ERROR_DB = 1.5;
const STANDING_ERROR_DB = 0.5;
/** How far radars are apt to lie from their network's mean. It makes thin evidence level less. */
const USUAL_OFFSET_DB = 3;
const LARGEST_OFFSET_DB = 6;

function overlapOf(a: Blocks, b: Blocks): Omit<Overlap, 'pair'> | null {
  const ratiosDb: number[] = [];
  a.rateMmH.forEach((rate, block) => {
    const isLike = Math.abs(a.altitudeM[block] - b.altitudeM[block]) < LIKE_HEIGHT_M;
    if (isLike && a.altitudeM[block] < HIGHEST_M && rate * b.rateMmH[block] > WET_MM_H ** 2)
      ratiosDb.push(10 * Math.log10(rate / b.rateMmH[block]));
  });
  const areaKm2 = ratiosDb.length * (a.sideM / 1000) ** 2;
  return areaKm2 < SMALLEST_KM2 ? null : { rateDb: quantile(ratiosDb, 0.5), areaKm2 };
}

/** `radars` holds null for each that is missing. */
export function overlapsOf(radars: readonly (Blocks | null)[]): Overlap[] {
  return radars.flatMap((a, first) =>
    radars.flatMap((b, second): Overlap[] => {
      const overlap = a && b && first < second && overlapOf(a, b);
      return overlap ? [{ pair: [first, second], ...overlap }] : [];
    }),
  );
}

function pooled(overlaps: Overlap[], exponent: number): Omit<PairOffset, 'radars'> {
  const areaKm2 = overlaps.reduce((sum, overlap) => sum + overlap.areaKm2, 0);
  const mean = (of: (db: number) => number): number =>
    overlaps.reduce((sum, overlap) => sum + overlap.areaKm2 * of(exponent * overlap.rateDb), 0) / areaKm2;
  const [offsetDb, scans] = [mean((db) => db), overlaps.length];
  const variance = (SCAN_ERROR_DB ** 2 + scans * mean((db) => (db - offsetDb) ** 2)) / scans;
  return { offsetDb, errorDb: Math.sqrt(variance / scans + STANDING_ERROR_DB ** 2), scans, areaKm2 };
}

/** `exponent` is that of the Z-R relation. */
export function calibrate(overlaps: readonly Overlap[], names: string[], exponent: number): Calibration {
  const links = [...Map.groupBy(overlaps, ({ pair }) => pair.join()).values()].map((ofPair) => ({
    pair: ofPair[0].pair,
    ...pooled(ofPair, exponent),
  }));
  // Least squares over the network, by relaxation.
  const offsetsDb = names.map(() => 0);
  const linksOf = names.map((_, radar) => links.filter(({ pair }) => pair.includes(radar)));
  for (let pass = 0; pass < 500; pass++) {
    linksOf.forEach((own, radar) => {
      let [sum, weight] = [0, 1 / USUAL_OFFSET_DB ** 2];
      for (const { pair, offsetDb, errorDb } of own) {
        sum +=
          (pair[0] === radar ? offsetsDb[pair[1]] + offsetDb : offsetsDb[pair[0]] - offsetDb) / errorDb ** 2;
        weight += 1 / errorDb ** 2;
      }
      offsetsDb[radar] = sum / weight;
    });
  }
  return {
    pairs: links.map(({ pair, ...link }) => ({ radars: [names[pair[0]], names[pair[1]]], ...link })),
    radars: names.map((radar, index) => ({
      radar,
      offsetDb: linksOf[index].length > 0 ? offsetsDb[index] : null,
    })),
  };
}

/** For each radar, the factor on its rain that brings it to the network's mean. */
export function levelFactors({ radars }: Calibration, exponent: number): number[] {
  const bounded = (db: number): number => Math.max(-LARGEST_OFFSET_DB, Math.min(LARGEST_OFFSET_DB, db));
  return radars.map(({ offsetDb }) => 10 ** (-bounded(offsetDb ?? 0) / (10 * exponent)));
}

export function calibrationLesson({ pairs, radars }: Calibration): Lesson {
  const subject = 'Relative calibration';
  if (pairs.length === 0)
    return { subject, finding: 'No two radars see enough of the same rain at like heights.', strength: 0 };
  const offsets = radars.map(({ radar, offsetDb }) =>
    offsetDb === null ? `${radar} unknown` : `${radar} ${offsetDb < 0 ? '' : '+'}${offsetDb.toFixed(1)} dB`,
  );
  const errorDb = pairs.reduce((sum, pair) => sum + pair.errorDb, 0) / pairs.length;
  return { subject, finding: `Against their mean: ${offsets.join(', ')}.`, strength: ramp(errorDb, 2, 0.5) };
}
