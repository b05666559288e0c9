// From the values that a file gives at each level to a sounding.

import { InputError } from '../../../model/errors.ts';
import { askFor } from '../../../model/reader-options.ts';
import { velocityFrom } from '../../../model/wind.ts';
import type { Sounding, SoundingLevel } from '../../../model/wind.ts';
import { isGapCode, parseSmallNumber } from '../text/numbers.ts';
import { quoted } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';

/** What the air can hold, with a margin. */
const RANGES = {
  altitudeM: [-500, 60_000],
  pressureHpa: [0.1, 1100],
  temperatureC: [-120, 60],
  dewPointC: [-150, 45],
  humidityPercent: [0, 110],
  fromDeg: [0, 360],
  speedMs: [0, 160],
  uMs: [-160, 160],
  vMs: [-160, 160],
} as const;

type Quantity = keyof typeof RANGES;
/** NaN or absent where not measured. */
export type RawLevel = Partial<Record<Quantity, number>>;
type Level = Record<Quantity, number>;

export interface Ascent {
  name: string;
  timeMs: number | null;
  levels: RawLevel[];
}

const KELVIN = 273.15;
/** The gas constant of dry air over gravity. */
const SCALE_HEIGHT_M_PER_K = 29.27;

/** Magnus's formula over water, with Bolton's coefficients, to within a constant factor. */
const vapourPressure = (temperatureC: number): number =>
  Math.exp((17.67 * temperatureC) / (temperatureC + 243.5));

export function standardAltitudeM(pressureHpa: number): number {
  return 44_331 * (1 - (pressureHpa / 1013.25) ** 0.1903);
}

/** Codes for a gap are negative or too great for their quantity, so 999.9 hPa and 999 m stand. */
export function withoutGapCode(value: number): number {
  return value < 0 && isGapCode(value) && value !== -99 ? NaN : value;
}

export function launchAltitudeM({ options }: Reading): number | undefined {
  if (!options.launchAltitude) return undefined;
  const altitudeM = parseSmallNumber(options.launchAltitude);
  if (!(altitudeM > -500 && altitudeM < 9000))
    throw askFor('launchAltitude', `${quoted(options.launchAltitude)} is not an altitude in metres`);
  return altitudeM;
}

function plausible(raw: RawLevel, reading: Reading): Level {
  const entries = Object.entries(RANGES).map(([quantity, [low, high]]) => {
    const value = raw[quantity as Quantity] ?? NaN;
    if (value < low || value > high)
      reading.warn('values that the air cannot have were taken as not measured');
    return [quantity, value >= low && value <= high ? value : NaN];
  });
  return Object.fromEntries(entries) as Level;
}

/** Levels that give a pressure but no height get one by the hypsometric equation, from the level next to them. */
function fillAltitudes(levels: Level[], reading: Reading): void {
  const byPressure = levels
    .filter(({ pressureHpa }) => pressureHpa > 0)
    .sort((a, b) => b.pressureHpa - a.pressureHpa);
  if (!byPressure.length) return;
  let anchor = byPressure.findIndex(({ altitudeM }) => !Number.isNaN(altitudeM));
  if (anchor < 0) {
    const given = launchAltitudeM(reading);
    anchor = 0;
    byPressure[0].altitudeM = given ?? standardAltitudeM(byPressure[0].pressureHpa);
    if (given === undefined)
      reading.warn(
        'it has no heights, so the lowest level was placed by the standard atmosphere, which may be 200 m out',
        'launchAltitude',
      );
  }
  const kelvinAt = ({ temperatureC, pressureHpa }: Level): number =>
    KELVIN +
    (Number.isNaN(temperatureC)
      ? Math.max(-56.5, 15 - 0.0065 * standardAltitudeM(pressureHpa))
      : temperatureC);
  const step = (level: Level, from: Level): void => {
    const thicknessM =
      SCALE_HEIGHT_M_PER_K *
      ((kelvinAt(level) + kelvinAt(from)) / 2) *
      Math.log(from.pressureHpa / level.pressureHpa);
    if (Number.isNaN(level.altitudeM)) level.altitudeM = from.altitudeM + thicknessM;
  };
  for (let index = anchor + 1; index < byPressure.length; index++)
    step(byPressure[index], byPressure[index - 1]);
  for (let index = anchor - 1; index >= 0; index--) step(byPressure[index], byPressure[index + 1]);
}

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

function soundingLevel(level: Level): SoundingLevel {
  const { altitudeM, temperatureC, dewPointC, speedMs, fromDeg, uMs, vMs } = level;
  const humidity =
    orNull(level.humidityPercent) ?? (100 * vapourPressure(dewPointC)) / vapourPressure(temperatureC);
  const polar = speedMs === 0 ? { uMs: 0, vMs: 0 } : velocityFrom(speedMs, fromDeg);
  return {
    altitudeM,
    pressureHpa: orNull(level.pressureHpa),
    temperatureC: orNull(temperatureC),
    humidityPercent: orNull(Math.min(100, humidity)),
    wind: [{ uMs, vMs }, polar].find((wind) => !Number.isNaN(wind.uMs + wind.vMs)) ?? null,
  };
}

const isMeasured = (level: SoundingLevel): boolean =>
  (level.temperatureC ?? level.humidityPercent ?? level.wind) !== null;

/** Null for an ascent with fewer than two usable levels. */
export function soundingFrom(
  { name, timeMs, levels: raw }: Ascent,
  reading: Reading,
): Omit<Sounding, 'warnings'> | null {
  // Standard levels below the ground are listed with a height and nothing else.
  const measured = raw
    .map((level) => plausible(level, reading))
    .filter((level) => isMeasured(soundingLevel(level)));
  fillAltitudes(measured, reading);
  const placed = measured
    .filter(({ altitudeM }) => !Number.isNaN(altitudeM))
    .sort((a, b) => a.altitudeM - b.altitudeM);
  if (placed.length < measured.length) reading.warn('levels without a height or a pressure were left out');

  const pressures = placed.map(({ pressureHpa }) => pressureHpa).filter((pressure) => pressure > 0);
  if (pressures.some((pressure, index) => pressure > pressures[index - 1] + 20))
    throw new InputError(
      'its pressure rises with height, so a height or a pressure is wrong, or two ascents are mixed',
    );

  const levels: SoundingLevel[] = [];
  for (const level of placed.map(soundingLevel)) {
    const last = levels.at(-1);
    if (last?.altitudeM !== level.altitudeM) levels.push(level);
    else {
      last.pressureHpa ??= level.pressureHpa;
      last.temperatureC ??= level.temperatureC;
      last.humidityPercent ??= level.humidityPercent;
      last.wind ??= level.wind;
    }
  }
  return levels.length > 1 ? { name, timeMs, levels } : null;
}
