// The wind over each place from all the radars that measure one. Each knows it best near itself, and along its own
// beams, so where two beams cross they give both components.

import { siteFrame } from '../geo/placement.ts';
import { radarName } from '../model/mosaic.ts';
import { ramp } from '../model/ramp.ts';
import type { Site } from '../model/scan.ts';
import type { Velocity, WindLevel } from '../model/wind.ts';
import { heightOverGroundRangeM } from '../rain/beam.ts';
import { windAtHeight } from '../wind/profile.ts';
import { isMeasured, remoteErrorMs } from '../wind/sources.ts';
import type { Winds } from '../wind/sources.ts';
import { SLAB_M } from '../wind/variation.ts';
import { VectorFit } from '../wind/vector-fit.ts';
import { mapValue } from '../wind/vector-map.ts';
import type { VectorMap } from '../wind/vector-map.ts';

export interface RadarWinds {
  site: Site;
  winds: Winds;
}

const SLABS = 4;
const SPACING_M = 3000;
/** No profile stands for the wind over one spot better than this. */
const LOCAL_ERROR_MS = 1;
/** How fast the error grows above or below the heights that a profile knows. */
const UNSEEN_MS_PER_M = 4 / 1000;
/** Between these ranges a radar's own view of the wind along its beam fades out, as its departures do. */
const VIEW = { fullM: 70_000, goneM: 126_000 };
const LOWEST_BEAM_DEG = 0.5;
const FARTHEST_LENDER_M = 400_000;

/** A radar as seen from another's frame: where it stands, and how its axes are turned. */
interface Placed extends RadarWinds {
  eastM: number;
  northM: number;
  cosine: number;
  sine: number;
}

function placed(radar: RadarWinds, from: Site): Placed {
  const [eastM, northM] = siteFrame(from).toXy(radar.site);
  const [backEastM, backNorthM] = siteFrame(radar.site).toXy(from);
  const turnRad =
    Math.hypot(eastM, northM) < 1000 ? 0 : Math.atan2(northM, eastM) - Math.atan2(-backNorthM, -backEastM);
  return { ...radar, eastM, northM, cosine: Math.cos(turnRad), sine: Math.sin(turnRad) };
}

/** The profile's mean through a slab whose middle is at `heightM`. */
function slabWind(levels: WindLevel[], heightM: number): Pick<WindLevel, 'uMs' | 'vMs' | 'errorMs'> {
  const heightsM = [-1, 0, 1].map((third) => heightM + (third * SLAB_M) / 3);
  const mean = (of: (level: WindLevel, atM: number) => number): number =>
    heightsM.reduce((sum, atM) => sum + of(windAtHeight(levels, atM), atM), 0) / heightsM.length;
  return {
    uMs: mean(({ uMs }) => uMs),
    vMs: mean(({ vMs }) => vMs),
    errorMs: mean((level, atM) =>
      Math.hypot(level.errorMs, LOCAL_ERROR_MS, UNSEEN_MS_PER_M * (atM - level.heightM)),
    ),
  };
}

/** What one radar knows of the wind in one slab, whose middle is `heightM` above its antenna. */
interface Witness {
  radar: Placed;
  heightM: number;
  profile: ReturnType<typeof slabWind>;
  slab: VectorMap | undefined;
}

function witness(radar: Placed, altitudeM: number): Witness {
  const { levels, variation } = radar.winds;
  const heightM = altitudeM - radar.site.altitudeM;
  const slab = variation.at(Math.max(0, Math.floor(heightM / SLAB_M)));
  return { radar, heightM, profile: slabWind(levels, heightM), slab };
}

/** Adds what a radar knows of the wind at a place. */
function testify(
  fit: VectorFit,
  { radar, heightM, profile, slab }: Witness,
  eastM: number,
  northM: number,
): void {
  const { cosine, sine } = radar;
  const x = eastM - radar.eastM;
  const y = northM - radar.northM;
  const rangeM = Math.sqrt(x * x + y * y);
  const isInView = slab !== undefined && rangeM < VIEW.goneM;
  const east = isInView ? mapValue(slab, slab.east, cosine * x + sine * y, cosine * y - sine * x) : 0;
  const north = isInView ? mapValue(slab, slab.north, cosine * x + sine * y, cosine * y - sine * x) : 0;
  // A departure is exactly 0 where the radar had no echo to measure it in.
  const seen =
    east === 0 && north === 0
      ? 0
      : ramp(rangeM, VIEW.goneM, VIEW.fullM) *
        ramp(heightOverGroundRangeM(rangeM, LOWEST_BEAM_DEG), heightM + SLAB_M / 2, heightM);
  const uMs = cosine * (profile.uMs + east) - sine * (profile.vMs + north);
  const vMs = sine * (profile.uMs + east) + cosine * (profile.vMs + north);
  const alongX = rangeM > 0 ? x / rangeM : 1;
  const alongY = rangeM > 0 ? y / rangeM : 0;
  const remoteMs = remoteErrorMs(radar.winds, rangeM);
  const weightAlong = 1 / (profile.errorMs ** 2 + ((1 - seen) * remoteMs) ** 2);
  const weightAcross = 1 / (profile.errorMs ** 2 + remoteMs ** 2);
  fit.addComponent(alongX, alongY, uMs * alongX + vMs * alongY, weightAlong);
  fit.addComponent(-alongY, alongX, vMs * alongX - uMs * alongY, weightAcross);
}

/** Fills one row of `map` with the witnesses' wind, less `base`. */
function fitRow({ size, east, north }: VectorMap, row: number, witnesses: Witness[], base: Velocity): void {
  const middle = (size - 1) / 2;
  for (let column = 0; column < size; column++) {
    const fit = new VectorFit();
    for (const each of witnesses)
      testify(fit, each, (column - middle) * SPACING_M, (row - middle) * SPACING_M);
    const [uMs, vMs] = fit.solve();
    east[row * size + column] = uMs - base.uMs;
    north[row * size + column] = vMs - base.vMs;
  }
}

/** The wind that the radars give together, as departures from `levels` in the frame of `site`. */
function departures(radars: Placed[], site: Site, levels: WindLevel[], reachM: number): VectorMap[] {
  const size = 2 * Math.ceil(reachM / SPACING_M) + 3;
  return Array.from({ length: SLABS }, (_, slab) => {
    const heightM = (slab + 0.5) * SLAB_M;
    const base = slabWind(levels, heightM);
    const witnesses = radars.map((radar) => witness(radar, site.altitudeM + heightM));
    const [east, north] = [0, 0].map(() => new Float32Array(size * size));
    const map = { spacingM: SPACING_M, size, east, north };
    for (let row = 0; row < size; row++) fitRow(map, row, witnesses, base);
    return map;
  });
}

/** A radar without a Doppler wind takes the profile of the nearest that has one. */
function borrowed({ site, winds }: RadarWinds, lender: Placed): Winds {
  const { cosine, sine } = lender;
  const levels = lender.winds.levels.map(({ heightM, uMs, vMs, ...level }) => ({
    ...level,
    heightM: heightM + lender.site.altitudeM - site.altitudeM,
    uMs: cosine * uMs - sine * vMs,
    vMs: sine * uMs + cosine * vMs,
    errorMs: Math.hypot(level.errorMs, remoteErrorMs(lender.winds, Math.hypot(lender.eastM, lender.northM))),
  }));
  const assumption = `The wind is borrowed from ${radarName(lender.site)}, since this radar gives none.`;
  // The first assumption names the wind that is replaced; those on the echo's motion still hold.
  const assumptions = [assumption, ...winds.assumptions.slice(1)];
  return { ...winds, source: 'neighbour', levels, atDataHeight: false, assumptions };
}

/** The radar's winds out to `reachM`. The echo's motion stays its own, and a wind that the user gave stays as it is. */
export function sharedWinds(own: RadarWinds, others: readonly RadarWinds[], reachM: number): Winds {
  const apartM = ({ eastM, northM }: Placed): number => Math.hypot(eastM, northM);
  const lenders = others
    .filter(({ winds }) => isMeasured(winds))
    .map((other) => placed(other, own.site))
    .filter((other) => apartM(other) < FARTHEST_LENDER_M)
    .sort((a, b) => apartM(a) - apartM(b));
  // Without a wind of any kind there is no motion either, and drift is relative to that.
  if (lenders.length === 0 || own.winds.source === 'given' || own.winds.source === 'none') return own.winds;
  // A weather model already carries the wind across the map, and the change would be counted twice.
  if (own.winds.model) return own.winds;
  const isOwn = isMeasured(own.winds);
  const winds = isOwn ? own.winds : borrowed(own, lenders[0]);
  const radars = isOwn ? [placed(own, own.site), ...lenders] : lenders;
  return { ...winds, variation: departures(radars, own.site, winds.levels, reachM) };
}
