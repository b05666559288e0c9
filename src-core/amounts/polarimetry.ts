// In heavy rain the rate comes from KDP, by the band's R(KDP). The phase gives the sum of KDP over the shortest path on
// which its rise stands clear of the noise, and reflectivity shares that sum out along the path, as in the ZPHI method
// (Testud et al. 2000, by way of Py-ART). An error of calibration cancels in the sharing.

import { ramp } from '../model/ramp.ts';
import { azimuthBinOf, rayIndex, raySpacingDeg } from '../rain/ray-index.ts';
import { rateFromDbz } from '../rain/z-r.ts';
import type { RainLaw } from '../rain/z-r.ts';
import { bandOf, turnTable, usualRateMmH, usualTurn } from './bands.ts';
import type { Band } from './bands.ts';
import type { Beam } from './beam.ts';
import { noteFreezingLevel, stretchesOf, usualTurns, warmStretches } from './path.ts';
import { MOST_TIMES_USUAL, phaseRises } from './phase.ts';
import type { Circumstances } from './step.ts';

/** In stretches on either side. */
const PATH_REACHES = [1, 2, 4, 8, 16];
/** A rise is clear from this many degrees, or this many times the noise. Half of that says nothing. */
const CLEAR_RISE = { deg: 6, timesNoise: 2 };
/** A rise that stays away is evidence too, where usual rain would give this many times a clear one. */
const MISSING_RISE = 2;
/** KDP is kept within these multiples of usual rain's, whatever the phase says. */
const KDP_SHARE = { least: 0.15, most: 4 };
/** The rate passes from reflectivity's to KDP's between these. */
const HEAVY_MM_H = { from: 4, to: 8 };
/** No weaker echo reaches them. */
const WEAKEST_DBZ = 24;

/** Running sums of the measured and the usual rise along a ray, where there are both. */
interface Sums {
  measuredDeg: Float32Array;
  usualDeg: Float32Array;
}

/** Takes the mean of a ray and its two neighbours. */
function sumAlong(
  beam: Beam,
  ray: number,
  rain: number,
  risesDeg: Float32Array,
  usualDeg: Float32Array,
  sums: Sums,
): void {
  const { sweep } = beam;
  const { count } = stretchesOf(beam);
  const rays = [-1, 0, 1]
    .map((side) => rayIndex(sweep)[azimuthBinOf(sweep.azimuthsDeg[ray] + side * raySpacingDeg(sweep))])
    .filter((other) => other >= 0);
  for (let stretch = 0; stretch < rain; stretch++) {
    let measured = 0,
      usual = 0;
    for (let k = 0; k < rays.length; k++) {
      const at = rays[k] * count + stretch;
      if (Number.isNaN(risesDeg[at])) continue;
      // A measured rise is blurred so, and no end of a ray has one.
      const blurredDeg = (usualDeg[at - 1] + 2 * usualDeg[at] + usualDeg[at + 1]) / 4;
      usual += blurredDeg;
      measured += Math.min(risesDeg[at], MOST_TIMES_USUAL * blurredDeg);
    }
    sums.measuredDeg[stretch + 1] = sums.measuredDeg[stretch] + measured / rays.length;
    sums.usualDeg[stretch + 1] = sums.usualDeg[stretch] + usual / rays.length;
  }
}

/** Over the shortest path about a stretch that has a clear rise: KDP as a share of usual rain's, and the evidence, 0 to 1. */
function shareOfUsual(sums: Sums, stretch: number, clearDeg: number): { share: number; evidence: number } {
  let measured = 0,
    usual = 0,
    evidence = 0;
  for (let k = 0; k < PATH_REACHES.length && evidence < 1; k++) {
    const from = Math.max(0, stretch - PATH_REACHES[k]),
      to = Math.min(sums.usualDeg.length - 1, stretch + PATH_REACHES[k] + 1);
    measured = sums.measuredDeg[to] - sums.measuredDeg[from];
    usual = sums.usualDeg[to] - sums.usualDeg[from];
    evidence = usual > 0 ? ramp(Math.max(measured, usual / MISSING_RISE), clearDeg / 2, clearDeg) : 0;
  }
  return { share: Math.min(KDP_SHARE.most, Math.max(KDP_SHARE.least, measured / usual)), evidence };
}

/** What all the rays of a beam share. */
interface Rating {
  beam: Beam;
  band: Band;
  law: RainLaw;
  warm: ReturnType<typeof warmStretches>;
  risesDeg: Float32Array;
  usualDeg: Float32Array;
  clearDeg: number;
  sums: Sums;
}

/** Tells whether any gate's rate came from the phase. */
function rateRay(
  { beam, band, law, warm, risesDeg, usualDeg, clearDeg, sums }: Rating,
  ray: number,
): boolean {
  const { dbz, gates, rateMmH } = beam;
  const { trust } = beam.made;
  const { count, gatesEach } = stretchesOf(beam);
  const { rain, allRain } = warm;
  // A stretch that turns the phase less than one gate of the weakest echo has no such gate.
  const leastDeg = (0.99 * usualTurn(WEAKEST_DBZ, turnTable(band)) * beam.gateSpacingM) / 1000;
  let isSummed = false,
    changed = false;
  for (let stretch = 0; stretch < rain; stretch++) {
    if (usualDeg[ray * count + stretch] < leastDeg) continue;
    if (!isSummed) sumAlong(beam, ray, rain, risesDeg, usualDeg, sums);
    isSummed = true;
    const { share, evidence } = shareOfUsual(sums, stretch, clearDeg);
    if (evidence === 0) continue;
    const factor = share ** band.b;
    // The upper half of the beam enters the melting layer first.
    const inRain =
      stretch < allRain || rain === count ? 1 : Math.min(1, (2 * (rain - stretch)) / (rain - allRain));
    const end = ray * gates + Math.min(gates, (stretch + 1) * gatesEach);
    for (let at = ray * gates + stretch * gatesEach; at < end; at++) {
      if (!(dbz[at] > WEAKEST_DBZ)) continue;
      const byZ = rateFromDbz(dbz[at], law),
        byKdp = factor * usualRateMmH(dbz[at]);
      const weight = evidence * inRain * ramp(Math.max(byZ, byKdp), HEAVY_MM_H.from, HEAVY_MM_H.to);
      if (weight === 0) continue;
      rateMmH[at] = byZ + weight * (byKdp - byZ);
      // What was lost on the way matters less now.
      if (trust) trust[at] += (weight * (1 - trust[at])) / 2;
      changed = true;
    }
  }
  return changed;
}

export function polarimetricRate(beam: Beam, circumstances: Circumstances): boolean {
  const band = bandOf(circumstances);
  const phase = band && phaseRises(beam, band, circumstances);
  if (!band || !phase) return false;
  const { zr, hailCap } = circumstances.settings;
  const warm = warmStretches(beam, circumstances);
  const rating = {
    beam,
    band,
    law: { zr, hailCap },
    warm,
    risesDeg: phase.risesDeg,
    usualDeg: usualTurns(beam, band),
    clearDeg: Math.max(CLEAR_RISE.deg, CLEAR_RISE.timesNoise * phase.noiseDeg),
    sums: { measuredDeg: new Float32Array(warm.rain + 1), usualDeg: new Float32Array(warm.rain + 1) },
  };
  let changed = false;
  for (let ray = 0; ray < beam.rays; ray++) if (rateRay(rating, ray)) changed = true;
  if (!changed) return false;
  noteFreezingLevel(circumstances);
  circumstances.notes.assumptions.push(
    `Heavy rain below the melting layer comes from differential phase: R = ${band.a} KDP^${band.b} at ${band.name} band.`,
  );
  return true;
}
