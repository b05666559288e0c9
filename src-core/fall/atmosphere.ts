// The air that the rain falls through, by altitude above sea level.

import type { MeltingLevel } from '../learn/melting-level.ts';
import type { Notes } from '../model/errors.ts';
import type { Settings } from '../model/settings.ts';
import { middleColumn } from '../model/weather-model.ts';
import type { ModelAir } from '../model/weather-model.ts';
import type { Sounding } from '../model/wind.ts';

export interface Air {
  temperatureK: number;
  pressurePa: number;
  /** A fraction; 1 where nothing evaporates. */
  humidity: number;
}

export interface Atmosphere extends Notes {
  at(altitudeM: number): Air;
  /** Null where none is known, and everything falls as rain. */
  freezingLevelM: number | null;
  evaporates: boolean;
  /** What a model gives varies across the map. */
  fromModel: { freezingLevel: boolean; humidity: boolean };
}

export const ZERO_CELSIUS_K = 273.15;
const LAPSE_K_PER_M = 0.0065;
const USUAL_GROUND_K = 293.15;
const DRY_AIR_J_PER_KG_K = 287.05;
const STALE_SOUNDING_H = 12;
const NO_MODEL_HUMIDITY =
  'Evaporation from a model is on, but no model gives a humidity, so no rain evaporates.';

export function airDensityKgM3({ pressurePa, temperatureK }: Air): number {
  return pressurePa / (DRY_AIR_J_PER_KG_K * temperatureK);
}

function standardPressurePa(altitudeM: number): number {
  return 101_325 * Math.max(0.1, 1 - (LAPSE_K_PER_M * altitudeM) / USUAL_GROUND_K) ** 5.256;
}

type Profile = (altitudeM: number) => number;

type Ascent = Pick<Sounding, 'levels'>;

export function profileOf(
  sounding: Ascent | undefined,
  key: 'temperatureC' | 'humidityPercent',
): Profile | null {
  const points = (sounding?.levels ?? []).flatMap((level) =>
    level[key] === null ? [] : [[level.altitudeM, level[key]]],
  );
  if (points.length === 0) return null;
  return (altitudeM) => {
    const upper = points.findIndex(([pointM]) => pointM > altitudeM);
    if (upper <= 0) return points[upper < 0 ? points.length - 1 : 0][1];
    const [[lowM, low], [highM, high]] = [points[upper - 1], points[upper]];
    return low + ((altitudeM - lowM) / (highM - lowM)) * (high - low);
  };
}

/** The top of the highest layer above 0 C: snow that has melted does not fall as snow again. */
export function freezingLevelOf(sounding: Ascent | undefined): number | null {
  const temperatureC = profileOf(sounding, 'temperatureC');
  if (!sounding || !temperatureC) return null;
  const levels = sounding.levels.filter((level) => level.temperatureC !== null && level.altitudeM < 10_000);
  const warm = levels.findLastIndex((level) => temperatureC(level.altitudeM) > 0);
  if (warm === levels.length - 1) return null;
  if (warm < 0) return levels[0].altitudeM + temperatureC(levels[0].altitudeM) / LAPSE_K_PER_M;
  const [lowM, highM] = [levels[warm].altitudeM, levels[warm + 1].altitudeM];
  return lowM + (temperatureC(lowM) / (temperatureC(lowM) - temperatureC(highM))) * (highM - lowM);
}

function soundingNotes(sounding: Sounding | undefined, timeMs: number): string[] {
  if (!sounding) return [];
  const apartH = Math.abs((sounding.timeMs ?? timeMs) - timeMs) / 3_600_000;
  const apart = apartH > 48 ? `${Math.round(apartH / 24)} days` : `${Math.round(apartH)} hours`;
  const stale = `The sounding ${sounding.name} was made ${apart} from this scan, and may not describe its air.`;
  return [...sounding.warnings, ...(timeMs !== 0 && apartH > STALE_SOUNDING_H ? [stale] : [])];
}

/** What the user gives goes first, then the sounding, the model over the site, and the radar's own `melting` level. */
export function buildAtmosphere(
  settings: Settings,
  sounding: Sounding | undefined,
  groundM: number,
  timeMs: number,
  melting: MeltingLevel | null = null,
  model?: ModelAir,
): Atmosphere {
  const assumptions: string[] = [];
  const column = model && middleColumn(model);
  const measuredC = profileOf(sounding, 'temperatureC') ?? profileOf(column, 'temperatureC');
  const measuredPercent = profileOf(sounding, 'humidityPercent');
  const wantsModel = settings.modelEvaporation === 'on';
  const modelledPercent = wantsModel ? profileOf(column, 'humidityPercent') : null;
  const { humidity, cloudBase, freezingLevel } = settings;
  const soundedM = freezingLevelOf(sounding);
  const modelledM = freezingLevelOf(column);
  const freezingLevelM = freezingLevel ?? soundedM ?? modelledM ?? melting?.freezingLevelM ?? null;
  const percent = humidity === null ? (measuredPercent ?? modelledPercent) : (): number => humidity;
  const fromModel = {
    freezingLevel: (freezingLevel ?? soundedM) === null && modelledM !== null,
    humidity: percent !== null && percent === modelledPercent,
  };
  const groundK =
    freezingLevelM === null ? USUAL_GROUND_K : ZERO_CELSIUS_K + LAPSE_K_PER_M * (freezingLevelM - groundM);

  if (freezingLevelM === null) assumptions.push('No freezing level is given, so everything falls as rain.');
  else if (freezingLevel === null) {
    const source = fromModel.freezingLevel ? 'model' : soundedM === null ? "radar's echo" : 'sounding';
    const where = fromModel.freezingLevel ? ' in the middle of the map' : '';
    assumptions.push(
      `The ${source} puts the freezing level at ${Math.round(freezingLevelM / 10) * 10} m${where}.`,
    );
  }
  if (fromModel.humidity) assumptions.push("Rain evaporates in the model's humidity, as was asked.");
  else if (!percent && model && !wantsModel)
    assumptions.push("No rain evaporates; --model-evaporation on would use the model's humidity.");
  else if (!percent) assumptions.push('No humidity is given, so no rain evaporates.');
  if (humidity !== null && cloudBase === null) {
    assumptions.push(
      `No cloud base is given, so the air is at ${humidity}% humidity all the way from the beam to the ground.`,
    );
  }
  if (percent && !measuredC && freezingLevelM === null)
    assumptions.push('Evaporation takes the ground as 20 C, cooling by 6.5 K a kilometre.');

  return {
    at: (altitudeM) => ({
      temperatureK: measuredC
        ? ZERO_CELSIUS_K + measuredC(altitudeM)
        : groundK - LAPSE_K_PER_M * (altitudeM - groundM),
      pressurePa: standardPressurePa(altitudeM),
      humidity: percent ? Math.min(1, percent(altitudeM) / 100) : 1,
    }),
    freezingLevelM,
    evaporates: percent !== null,
    fromModel,
    warnings: [...soundingNotes(sounding, timeMs), ...(wantsModel && !percent ? [NO_MODEL_HUMIDITY] : [])],
    assumptions,
  };
}
