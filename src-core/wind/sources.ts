// Which wind a scan is corrected with, and what had to be assumed.

import type { VelocitySign } from '../learn/velocity-sign.ts';
import type { Ancillary, WindReport } from '../model/correction.ts';
import { InputError } from '../model/errors.ts';
import type { Notes } from '../model/errors.ts';
import type { Raster } from '../model/grid.ts';
import type { Settings } from '../model/settings.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { MotionSource, Velocity, WindLevel, WindSource } from '../model/wind.ts';
import { GIVEN_ERROR_MS, knownMean } from './analysis.ts';
import type { ScanAnalysis } from './analysis.ts';
import { isNearlyDry } from './echo-frame.ts';
import { filledFromModel, MODEL_ERROR_MS, modelWind, signByModel, steeringMap } from './modelled.ts';
import type { ModelPart } from './modelled.ts';
import { chooseMotion, STEERING_ERROR_MS } from './motion-sources.ts';
import { trackedMotion } from './scan-motion.ts';
import type { EchoMotion } from './scan-motion.ts';
import { signIsReversed } from './sign-choice.ts';
import { nearestSounding, soundingLevels } from './sounded.ts';
import { steadied } from './steady.ts';
import { withSignTurned } from './turned.ts';
import { STRAY_MS } from './variation.ts';
import type { WindVariation } from './variation.ts';

export interface Winds extends Notes {
  source: WindSource;
  /** Empty only when `source` is 'none'. */
  levels: WindLevel[];
  /** True where the one level is the wind at the data's height, whatever that is in each cell. */
  atDataHeight: boolean;
  variation: WindVariation;
  model?: ModelPart;
  motionSource: MotionSource;
  motion: EchoMotion | null;
  signReversed: boolean;
}

type Wind = Pick<Winds, 'source' | 'levels'> &
  Partial<Pick<Winds, 'atDataHeight' | 'variation' | 'model'>> & { assumption?: string };

/** A profile must know some wind below this to say anything about the fall. */
const HIGHEST_BASE_M = 4000;
const BORROWED_ERROR_MS = 1.5;
const MOST_STRAY_SHARE = 0.15;

const WIND_OPTIONS =
  '--wind SPEED,FROM, --u and --v, --model FILE or --sounding FILE, or add neighbouring scans';

function reachesRain(levels: WindLevel[]): boolean {
  return levels.length > 0 && levels[0].heightM <= HIGHEST_BASE_M;
}

function oneWind(source: WindSource, wind: Velocity, errorMs: number, { height }: Settings): Wind {
  const level = {
    heightM: height === 'lowest' ? 0 : height,
    ...wind,
    errorMs,
    quality: source === 'given' ? 1 : 0.3,
  };
  return { source, levels: [level], atDataHeight: true };
}

function gridMeanMs({ values }: Raster, flag: string): number {
  const meanMs = knownMean(values);
  if (!Number.isFinite(meanMs)) throw new InputError(`${flag}: the wind grid holds no values`);
  return meanMs;
}

function givenWind(own: ScanAnalysis, settings: Settings, { wind }: Ancillary): Wind | null {
  if (settings.wind) return oneWind('given', settings.wind, GIVEN_ERROR_MS, settings);
  if (wind)
    return oneWind(
      'given',
      { uMs: gridMeanMs(wind.u, '--u'), vMs: gridMeanMs(wind.v, '--v') },
      GIVEN_ERROR_MS,
      settings,
    );
  return (
    own.gridLevels && { source: 'given', levels: own.gridLevels, atDataHeight: own.gridLevels.length === 1 }
  );
}

function dopplerWind(own: ScanAnalysis, neighbours: ScanAnalysis[]): Wind | null {
  const levels = steadied(
    own.levels,
    neighbours.map((other) => other.levels),
  );
  if (reachesRain(levels)) return { source: 'doppler', levels, variation: own.variation };
  // Where the scans disagree, the neighbours' winds are no better.
  if (reachesRain(own.levels)) return null;
  const apartMs = (other: ScanAnalysis): number => Math.abs(other.timeMs - own.timeMs);
  const lender = neighbours
    .filter((other) => reachesRain(other.levels))
    .sort((a, b) => apartMs(a) - apartMs(b))
    .at(0);
  if (!lender) return null;
  return {
    source: 'neighbour',
    levels: lender.levels.map((level) => ({
      ...level,
      errorMs: Math.hypot(level.errorMs, BORROWED_ERROR_MS),
    })),
    assumption: `The wind is borrowed from a scan ${Math.round(apartMs(lender) / MINUTE_MS)} minutes away, since this one gives none.`,
  };
}

function soundingWind(own: ScanAnalysis, ancillary: Ancillary): Wind | null {
  const sounding = nearestSounding(ancillary, own.timeMs);
  const levels = sounding ? soundingLevels(sounding, own) : [];
  if (!sounding || !reachesRain(levels)) return null;
  return {
    source: 'sounding',
    levels,
    assumption: `The wind comes from the sounding ${sounding.name}, since the radar gives none.`,
  };
}

function motionAsWind(tracked: EchoMotion | null, settings: Settings): Wind | null {
  const assumption = "No wind was measured, so the echo's motion stands in for the wind aloft.";
  return tracked && { ...oneWind('echo-motion', tracked.mean, STEERING_ERROR_MS, settings), assumption };
}

/** Tries each source in the order of WIND_SOURCES. */
export function chooseWinds(
  own: ScanAnalysis,
  neighbours: ScanAnalysis[],
  settings: Settings,
  ancillary: Ancillary,
  sign: VelocitySign,
): Winds {
  const { model } = ancillary;
  const notes: Notes = {
    warnings: [...(model?.warnings ?? [])],
    assumptions: [...(model?.assumptions ?? [])],
  };
  const tracked = trackedMotion(own, neighbours);
  const given = givenWind(own, settings, ancillary);
  const asFiled = given ? null : dopplerWind(own, neighbours);
  const checked = model ? signByModel(sign, own, neighbours, model) : sign;
  const signReversed =
    asFiled !== null && signIsReversed(checked, own, neighbours.length > 0, settings, notes);
  const measured = signReversed ? withSignTurned(asFiled) : asFiled;
  const wind: Wind | null =
    given ??
    (measured && { ...measured, ...(model && filledFromModel(measured.levels, model, own.site, notes)) }) ??
    (model && modelWind(model, own.site)) ??
    soundingWind(own, ancillary) ??
    motionAsWind(tracked, settings);

  if (!wind) {
    const cause = own.hasVelocity
      ? 'its Doppler velocities are too few or too noisy'
      : 'it holds no Doppler velocities';
    notes.warnings.push(`No wind can be had for this scan: ${cause}. Give ${WIND_OPTIONS}.`);
    return {
      source: 'none',
      levels: [],
      atDataHeight: false,
      variation: [],
      motion: null,
      motionSource: 'none',
      signReversed,
      ...notes,
    };
  }
  const { source, levels, atDataHeight = false, variation = [], assumption } = wind;
  if (assumption) notes.assumptions.push(assumption);
  if (source === 'doppler' && own.strayShare > MOST_STRAY_SHARE) {
    notes.warnings.push(
      `${Math.round(100 * own.strayShare)}% of the velocities lie more than ${STRAY_MS} m/s from the wind profile, as in a cyclone or across a front. Far from the radar, the drift may be wrong.`,
    );
  }
  const { motion, motionSource } = chooseMotion(own, levels, tracked, notes);
  const isSteered = model && source === 'model' && motionSource === 'mean-wind';
  return {
    source,
    levels,
    atDataHeight,
    variation,
    model: wind.model,
    signReversed,
    motion: isSteered ? { ...motion, map: steeringMap(model, own.site) } : motion,
    motionSource,
    ...notes,
  };
}

/** True of a wind that a radar measured round itself. */
export const isMeasured = ({ source }: Winds): boolean => source === 'doppler' || source === 'neighbour';

/** Measured between four radars 170 to 270 km apart, in widespread rain. */
const CHANGE_MS_PER_M = 3 / 100_000;

/** How far the true wind at some distance from the radar may lie from a profile that was measured round it. */
export function remoteErrorMs(winds: Winds, distanceM: number): number {
  if (!isMeasured(winds)) return 0;
  return Math.min(CHANGE_MS_PER_M * distanceM, winds.model ? MODEL_ERROR_MS : Infinity);
}

/** A radar that sees little but ground, birds or noise has no wind to give, and that is no fault of the input. */
export function seesLittleWeather(own: ScanAnalysis): boolean {
  return own.hasVelocity && (own.hasBirdsOrNoise || isNearlyDry(own.frame));
}

export function reportWinds(winds: Winds): WindReport {
  const { source, levels, motionSource, signReversed, warnings, assumptions } = winds;
  return {
    source,
    ...(winds.model && { model: winds.model.name }),
    levels,
    motionSource,
    motion: winds.motion?.mean ?? null,
    signReversed,
    warnings,
    assumptions,
  };
}
