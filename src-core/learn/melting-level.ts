// Where snow turns to rain. Melting flakes echo strongly (the bright band), are of mixed shapes (RhoHV dips), and
// speed up from 1 to about 6 m/s. Only widespread rain is asked, so storms, birds and the ground give no level.

import type { Lesson } from '../model/correction.ts';
import { quantile } from '../model/quantile.ts';
import { ramp } from '../model/ramp.ts';
import { LAYER_M } from './beam-weights.ts';
import { FOOT_LAYER } from './profile-fit.ts';
import { unpackRings } from './ring-means.ts';
import type { RainRings, RingMean } from './ring-means.ts';
import type { VerticalProfile } from './vertical-profile.ts';

export interface MeltingLevel {
  /** The top of the melting layer, above sea level. */
  freezingLevelM: number;
  /** Those that agree on it; the first gave the height. */
  signs: ('the bright band' | 'RhoHV' | 'the fall speed')[];
  /** True where it is snow as low as the radar sees, and the level is put at the antenna. */
  onlySnow: boolean;
  strength: number;
}

/** The top of the melting layer, above the antenna. */
interface Sign {
  topM: number;
  strength: number;
}

/** Rain and dry snow lie within this many layers of the middle of the melting. */
const REACH = 4;
/** Over both the rain and the snow, and over the snow alone. */
const BAND = { leastDb: 2.5, sureDb: 5, overSnowDb: 5, belowTopM: 300 };
/** Rings of rain, summed by their cover, in each of the band, the rain and the snow. */
const RESOLVED = { none: 0.2, full: 0.8 };
const DIP = { least: 0.015, sure: 0.04, pure: 0.97, farthestM: 60_000, belowTopM: 450 };
const FALL = {
  snowMs: 2.2,
  rainMs: 4,
  fewest: 3,
  mostWrong: 0.1,
  widestGapM: 800,
  belowTopM: 300,
  strength: 0.5,
};
/** Drizzle falls as slowly as snow, but is fainter. A band under the steep beams would show in the profile. */
const ONLY_SNOW = { leastDbz: 15, lowM: 1500, steepestDb: 3 };
const AGREEING_M = 500;
const LEAST_STRENGTH = 0.25;

/** The height of a peak, between the layers. */
function peakM(values: number[], layer: number): number {
  const [below, at, above] = values.slice(layer - 1, layer + 2);
  return LAYER_M * (layer + ((above - below) / (2 * (2 * at - above - below)) || 0));
}

const isPeak = (values: number[], layer: number): boolean =>
  values[layer] > values[layer - 1] && values[layer] >= values[layer + 1];

const strongest = (signs: Sign[]): Sign | undefined =>
  signs.toSorted((a, b) => b.strength - a.strength).at(0);

function brightBand({ db, resolved, strength }: VerticalProfile): Sign | undefined {
  const bands = db.slice(0, -REACH).flatMap((peakDb, layer) => {
    const [rain, snow] = [Math.max(FOOT_LAYER, layer - REACH), layer + REACH];
    const standsDb = peakDb - Math.max(db[rain], db[snow]);
    if (!isPeak(db, layer) || standsDb < BAND.leastDb || peakDb - db[snow] < BAND.overSnowDb) return [];
    const seen = ramp(
      Math.min(resolved[rain], resolved[layer], resolved[snow]),
      RESOLVED.none,
      RESOLVED.full,
    );
    return {
      topM: peakM(db, layer) + BAND.belowTopM,
      strength: strength * seen * ramp(standsDb, 0, BAND.sureDb),
    };
  });
  return strongest(bands);
}

function correlationDip(means: RingMean[]): Sign | undefined {
  const near = means.filter(({ groundM, correlation }) => groundM < DIP.farthestM && correlation > 0);
  const layers = Array.from({ length: 30 }, (_, layer) =>
    near.filter(({ heightM }) => Math.abs(heightM - layer * LAYER_M) <= LAYER_M),
  );
  const mixing = layers.map(
    (inside) =>
      1 -
      quantile(
        inside.map(({ correlation }) => correlation),
        0.5,
      ),
  );
  const dips = mixing.flatMap((mixed, layer) => {
    const around = Math.max(mixing[Math.max(1, layer - REACH)], mixing[layer + REACH]);
    if (!(isPeak(mixing, layer) && mixed - around >= DIP.least && 1 - around >= DIP.pure)) return [];
    const cover = layers[layer].reduce((sum, mean) => sum + mean.cover, 0);
    const strength = ramp(cover, RESOLVED.none, 2 * RESOLVED.full) * ramp(mixed - around, 0, DIP.sure);
    return { topM: peakM(mixing, layer) + DIP.belowTopM, strength };
  });
  return strongest(dips);
}

/** `falls` are in order of height. The step is put where the fewest of them are on its wrong side. */
function speedingUp(falls: RingMean[]): Sign | undefined {
  const clear = falls.filter(({ fallMs }) => fallMs <= FALL.snowMs || fallMs >= FALL.rainMs);
  const isRain = clear.map(({ fallMs }) => fallMs >= FALL.rainMs);
  const wrong = clear.map((_, step) => isRain.filter((rain, at) => rain !== at < step).length);
  const step = wrong.indexOf(Math.min(...wrong));
  if (Math.min(step, clear.length - step) < FALL.fewest || wrong[step] > FALL.mostWrong * clear.length)
    return;
  const [rainM, snowM] = [clear[step - 1].heightM, clear[step].heightM];
  if (snowM - rainM > FALL.widestGapM) return;
  return { topM: (rainM + snowM) / 2 + FALL.belowTopM, strength: FALL.strength };
}

function isOnlySnow(falls: RingMean[], { db }: VerticalProfile): boolean {
  const low = falls.filter(({ heightM, dbz }) => heightM < ONLY_SNOW.lowM && dbz >= ONLY_SNOW.leastDbz);
  return (
    low.length >= FALL.fewest &&
    quantile(
      low.map(({ fallMs }) => fallMs),
      1 - FALL.mostWrong,
    ) <= FALL.snowMs &&
    db.slice(0, 1000 / LAYER_M + 1).every((value) => Math.abs(value) < ONLY_SNOW.steepestDb)
  );
}

/** Null where the radar shows none. */
export function learnMeltingLevel(
  scans: readonly RainRings[],
  profile: VerticalProfile,
  antennaM: number,
): MeltingLevel | null {
  const means = scans.flatMap(unpackRings).flat();
  const falls = means.filter(({ fallMs }) => fallMs >= 0).sort((a, b) => a.heightM - b.heightM);
  const found = (
    [
      ['the bright band', brightBand(profile)],
      ['RhoHV', correlationDip(means)],
      ['the fall speed', speedingUp(falls)],
    ] as const
  )
    .flatMap(([name, sign]) => (sign ? [{ name, ...sign }] : []))
    .sort((a, b) => b.strength - a.strength);
  if (found.length === 0) {
    const snow = { freezingLevelM: antennaM, onlySnow: true, strength: FALL.strength };
    return isOnlySnow(falls, profile) ? { ...snow, signs: ['the fall speed'] } : null;
  }
  const agreeing = found.filter(({ topM }) => Math.abs(topM - found[0].topM) <= AGREEING_M);
  const strength = 1 - agreeing.reduce((doubt, sign) => doubt * (1 - sign.strength), 1);
  if (strength < LEAST_STRENGTH) return null;
  const freezingLevelM = 50 * Math.round((antennaM + found[0].topM) / 50);
  return { freezingLevelM, signs: agreeing.map(({ name }) => name), onlySnow: false, strength };
}

export function meltingLesson(melting: MeltingLevel | null): Lesson {
  const subject = 'Melting level';
  if (!melting) return { subject, finding: 'The radar shows none', strength: 0 };
  const { freezingLevelM, signs, onlySnow, strength } = melting;
  const what = onlySnow
    ? 'It is snow as low as the radar sees'
    : `Snow starts to melt ${freezingLevelM} m above sea level`;
  return { subject, finding: `${what}, by ${new Intl.ListFormat('en-GB').format(signs)}`, strength };
}
