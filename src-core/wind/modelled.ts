// A weather model's wind: alone, or where the radar's own is missing or far away.

import { northTurnRad } from '../geo/placement.ts';
import type { VelocitySign } from '../learn/velocity-sign.ts';
import type { Notes } from '../model/errors.ts';
import { ramp } from '../model/ramp.ts';
import type { Site } from '../model/scan.ts';
import { middleColumn, nodePlaceM } from '../model/weather-model.ts';
import type { ModelAir, ModelColumn } from '../model/weather-model.ts';
import type { Velocity, WindLevel } from '../model/wind.ts';
import type { ScanAnalysis } from './analysis.ts';
import { steeringWind, windAtHeight } from './profile.ts';
import { turnedBy } from './turned.ts';
import type { VectorMap } from './vector-map.ts';

/** A model's part in a wind. */
export interface ModelPart {
  name: string;
  /** From the profile, in slabs MODEL_SLAB_M deep. */
  departures: VectorMap[];
}

/** An assumed error, the same as a sounding's. */
export const MODEL_ERROR_MS = 3;
export const MODEL_SLAB_M = 500;
const SLABS = 16;
/** A model's level counts where the radar has none this near. */
const GAP_M = 500;
/** The radar's own departures fade from the first range. At the second, its profile errs twice as much as the model. */
const TAKE_OVER_M = [70_000, 200_000] as const;
const FEWEST_LEVELS = 3;
const SLOWEST_MS = 4;
const ALIGNED_COSINE = Math.SQRT1_2;
/** Past this, one of the two describes other weather. */
const MOST_MISFIT_MS = 10;

/** Heights count from the antenna, or from the ground under a composite, which has no altitude of its own. */
function levelsOf({ groundM, levels }: ModelColumn, site: Site, eastM = 0): WindLevel[] {
  const turnRad = northTurnRad(site, eastM);
  return levels.flatMap(({ altitudeM, wind }) =>
    wind
      ? {
          heightM: altitudeM - (site.altitudeM || groundM),
          ...turnedBy(wind, turnRad),
          quality: 0.5,
          errorMs: MODEL_ERROR_MS,
        }
      : [],
  );
}

const modelProfile = (model: ModelAir, site: Site): WindLevel[] => levelsOf(middleColumn(model), site);

const profilesOf = (model: ModelAir, site: Site): WindLevel[][] =>
  model.columns.map((column, node) => levelsOf(column, site, nodePlaceM(model, node)[0]));

function mapOf({ size, spacingM }: ModelAir, winds: Velocity[]): VectorMap {
  const [east, north] = (['uMs', 'vMs'] as const).map((part) =>
    Float32Array.from(winds, (wind) => wind[part]),
  );
  return { size, spacingM, east, north };
}

/** What must be added to `levels` across the map for the model to have its share. */
function modelDepartures(
  model: ModelAir,
  site: Site,
  levels: WindLevel[],
  shareAt: (distanceM: number) => number,
): VectorMap[] {
  const profiles = profilesOf(model, site);
  const shares = profiles.map((_, node) => shareAt(Math.hypot(...nodePlaceM(model, node))));
  return Array.from({ length: SLABS }, (_, slab) => {
    const heightM = (slab + 0.5) * MODEL_SLAB_M;
    const own = windAtHeight(levels, heightM);
    const departures = profiles.map((profile, node) => {
      const { uMs, vMs } = windAtHeight(profile, heightM);
      return { uMs: shares[node] * (uMs - own.uMs), vMs: shares[node] * (vMs - own.vMs) };
    });
    return mapOf(model, departures);
  });
}

/** The wind that carries the echoes, across the map. */
export const steeringMap = (model: ModelAir, site: Site): VectorMap =>
  mapOf(model, profilesOf(model, site).map(steeringWind));

export function modelWind(
  model: ModelAir,
  site: Site,
): { source: 'model'; levels: WindLevel[]; model: ModelPart; assumption: string } {
  const levels = modelProfile(model, site);
  return {
    source: 'model',
    levels,
    model: { name: model.name, departures: modelDepartures(model, site, levels, () => 1) },
    assumption: `The wind comes from the model ${model.name}, which knows nothing of the winds inside a storm.`,
  };
}

/** Over the measured levels that the model spans. The cosine is 0 where they are too few or too calm to tell. */
function agreement(measured: WindLevel[], modelled: WindLevel[]): { cosine: number; misfitMs: number } {
  const [lowM, highM] = [modelled[0].heightM - GAP_M, modelled[modelled.length - 1].heightM + GAP_M];
  const shared = measured.filter(({ heightM }) => heightM >= lowM && heightM <= highM);
  const mean = (of: (a: Velocity, b: Velocity) => number): number =>
    shared.reduce((sum, level) => sum + of(level, windAtHeight(modelled, level.heightM)), 0) / shared.length;
  const dot = (a: Velocity, b: Velocity): number => a.uMs * b.uMs + a.vMs * b.vMs;
  const speedsMs = [mean((a) => dot(a, a)), mean((_, b) => dot(b, b))].map(Math.sqrt);
  const canTell = shared.length >= FEWEST_LEVELS && Math.min(...speedsMs) >= SLOWEST_MS;
  return {
    cosine: canTell ? mean(dot) / (speedsMs[0] * speedsMs[1]) : 0,
    misfitMs: mean((a, b) => Math.hypot(a.uMs - b.uMs, a.vMs - b.vMs)) || 0,
  };
}

/** Null where the two disagree so far that the radar's wind must stand alone. */
export function filledFromModel(
  measured: WindLevel[],
  model: ModelAir,
  site: Site,
  notes: Notes,
): { levels: WindLevel[]; model: ModelPart } | null {
  const modelled = modelProfile(model, site);
  const { cosine, misfitMs } = agreement(measured, modelled);
  const isOpposed = cosine < -ALIGNED_COSINE;
  if (isOpposed || misfitMs > MOST_MISFIT_MS) {
    notes.warnings.push(
      `The wind of the model ${model.name} ${isOpposed ? 'blows against' : `lies ${Math.round(misfitMs)} m/s from`} the radar's, and is not used, though its temperature still is. Check the model's date, and --velocity-sign.`,
    );
    return null;
  }
  const fills = modelled.filter((level) =>
    measured.every(({ heightM }) => Math.abs(heightM - level.heightM) > GAP_M),
  );
  const levels = [...measured, ...fills].sort((a, b) => a.heightM - b.heightM);
  const [fromKm, toKm] = TAKE_OVER_M.map((metres) => metres / 1000);
  notes.assumptions.push(
    `The model ${model.name} gives the wind at heights where the radar has none, and takes over from it between ${fromKm} and ${toKm} km out.`,
  );
  const departures = modelDepartures(model, site, levels, (distanceM) => ramp(distanceM, ...TAKE_OVER_M));
  return { levels, model: { name: model.name, departures } };
}

/** The model settles a sign that the scans leave open, and never overrules them. */
export function signByModel(
  sign: VelocitySign,
  own: ScanAnalysis,
  neighbours: ScanAnalysis[],
  model: ModelAir,
): VelocitySign {
  const asFiled = [own, ...neighbours].flatMap(({ levels }) => levels);
  const { cosine } = agreement(asFiled, modelProfile(model, own.site));
  const isOpen = sign.verdict === 'unchecked' || sign.verdict === 'doubtful';
  if (!isOpen || Math.abs(cosine) < ALIGNED_COSINE) return sign;
  const reversed = cosine < 0;
  const ground = `the Doppler wind blows ${reversed ? 'against' : 'with'} the model's`;
  return {
    verdict: reversed ? 'reversed' : 'confirmed',
    reversed,
    grounds: [...(reversed ? sign.grounds : []), ground],
    strength: Math.abs(cosine),
  };
}
