// A sounding as a table with headings: a plain CSV, or one of Wyoming's listings.

import { InputError } from '../../../model/errors.ts';
import { askFor } from '../../../model/reader-options.ts';
import { MINUTE_MS } from '../../../model/time.ts';
import { anyWord, HEADING, wordsOf } from '../text/headings.ts';
import { isGapCode, readNumbers } from '../text/numbers.ts';
import type { NumberColumn } from '../text/numbers.ts';
import { stemOf, tidyName } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import type { Table } from '../text/table.ts';
import { timeSources } from '../text/time-columns.ts';
import { readTimes } from '../text/times.ts';
import { titleLines } from '../text/title-block.ts';
import { launchAltitudeM, standardAltitudeM, withoutGapCode } from './levels.ts';
import type { Ascent, RawLevel } from './levels.ts';
import * as units from './units.ts';

/** In the order in which they are tried: "dew point temperature" is not the temperature. */
const ROLES = {
  unused:
    anyWord(`ice frost virtual potential theta\\w* wet wetbulb equivalent mixing specific vapou?r gust\\w* flag qc
    quality error vertical ascent rate station (?<!above.)surface`),
  depression: anyWord('depression dpdp dpd spread'),
  dewPoint: anyWord('dew\\w* dwpt dwp[cf] td dp dpt taupunkt\\w* daggpunkt\\w* rosee'),
  humidity: anyWord('rh relh relhum hum humid\\w* \\w*feuchte\\w* \\w*fuktighet humedad'),
  temperature: anyWord('t temp\\w* tmp[cf]? tdry ta tt \\w*temperatur'),
  direction: anyWord(
    'dir direction drct wdir wd dd ddd winddir\\w* \\w*richtung \\w*riktning direccion from wind.deg\\w*',
  ),
  u: /^(wind )?(u|uwind|uwnd|ugrd|ucomp|eastward|zonal)( |$)/,
  v: /^(wind )?(v|vwind|vwnd|vgrd|vcomp|northward|meridional)( |$)/,
  speed: anyWord(
    'speed spd sped sknt wspd ws ff wind windspeed\\w* velocity \\w*geschwindigkeit \\w*hastighet vitesse velocidad',
  ),
  height: anyWord(
    'height hght hgt alt altitude z gph gpm geopot\\w* elev\\w* \\w*ho(e)?he hojd hauteur altura agl msl',
  ),
  pressure: anyWord('p pres press\\w* prs hpa mb \\w*druck \\w*tryck presion'),
};

type Role = keyof typeof ROLES;
type Columns = Partial<Record<Role, NumberColumn>>;

const ABOVE_GROUND = /agl\b|above (the )?(ground|surface|station)|uber grund/;
const ABOVE_SEA = /msl\b|asl\b|sea level|geopot|\bhght\b|\bgp[hm]\b|\balt/;
const NEW_ASCENT_MS = 30 * MINUTE_MS;

const COMPASS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ');

function compassDegrees(cell: string): number | undefined {
  const point = COMPASS.indexOf(cell.toUpperCase());
  return point >= 0 ? point * 22.5 : /^(vrb|var\w*|calm)$/i.test(cell) ? NaN : undefined;
}

function roleOf(words: string): Role | undefined {
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(words));
}

export function isSoundingHeader(cells: string[]): boolean {
  if (cells.some((cell) => /^-?[\d.,]+$/.test(cell))) return false;
  const roles = cells.map((cell) => roleOf(wordsOf(cell)));
  const has = (...wanted: Role[]): boolean => wanted.some((role) => roles.includes(role));
  return has('height', 'pressure') && has('temperature', 'humidity', 'dewPoint', 'direction', 'speed', 'u');
}

/** Codes such as 999.9 are gaps only in quantities that cannot reach them. */
function gapless(column: NumberColumn, role: Role): NumberColumn {
  const reach = { height: 10_000, pressure: 1100, direction: 360, humidity: 110 }[role as string] ?? 99;
  const isPascals = role === 'pressure' && column.values.some((value) => value > 1100 && !isGapCode(value));
  const isGap = (value: number): boolean => value > reach && isGapCode(value) && !isPascals;
  return { ...column, values: column.values.map((value) => (isGap(value) ? NaN : withoutGapCode(value))) };
}

function readColumns(table: Table, reading: Reading): Columns {
  const columns: Columns = {};
  // Heights above the sea go before heights above the ground.
  const ordered = table.columns.toSorted(
    (a, b) => Number(ABOVE_GROUND.test(a.words)) - Number(ABOVE_GROUND.test(b.words)),
  );
  for (const column of ordered) {
    const role = roleOf(column.words);
    if (!role || role === 'unused' || columns[role] || HEADING.time.test(column.words)) continue;
    const numbers = readNumbers(table, column, reading, role === 'direction' ? compassDegrees : undefined);
    const unitText =
      numbers.unitText === column.label ? column.label : `${column.heading} ${numbers.unitText}`;
    if (!numbers.values.every(Number.isNaN)) columns[role] = gapless({ ...numbers, unitText }, role);
  }
  return columns;
}

/** What to add to the table's heights to put them above sea level. */
function heightOffsetM(
  label: string,
  heightsM: Float64Array,
  pressuresHpa: Float64Array | undefined,
  reading: Reading,
): number {
  const words = wordsOf(label);
  const given = launchAltitudeM(reading);
  if (ABOVE_SEA.test(words) && !ABOVE_GROUND.test(words)) return 0;
  if (given !== undefined) return given;
  const lowest = heightsM.reduce(
    (best, height, row) => (height < heightsM[best] || Number.isNaN(heightsM[best]) ? row : best),
    0,
  );
  const shortfallM = standardAltitudeM(pressuresHpa?.[lowest] ?? NaN) - heightsM[lowest];
  if (ABOVE_GROUND.test(words) || (heightsM[lowest] <= 10 && shortfallM > 400))
    throw askFor(
      'launchAltitude',
      "its heights count from the ground, and the ground's altitude is not known",
    );
  if (Number.isNaN(shortfallM) || heightsM[lowest] <= 10)
    reading.assume('its heights are above sea level, not above the station', 'launchAltitude');
  return 0;
}

function rawLevels(table: Table, reading: Reading): RawLevel[] {
  const columns = readColumns(table, reading);
  const { height, pressure, temperature, dewPoint, depression, humidity, direction, speed, u, v } = columns;
  const scaled = (
    column: NumberColumn | undefined,
    factor: (column: NumberColumn) => number,
  ): Float64Array | undefined => {
    const by = column ? factor(column) : NaN;
    return column?.values.map((value) => value * by);
  };
  const pressuresHpa = scaled(pressure, units.pressureFactor);
  const isImperial = (withKnots: boolean): boolean =>
    units.usesImperialUnits([height, temperature, speed], withKnots);
  const heightsM = scaled(height, (column) =>
    units.lengthFactor(column, pressuresHpa, isImperial(true), reading),
  );
  const offsetM = height && heightsM ? heightOffsetM(height.unitText, heightsM, pressuresHpa, reading) : 0;
  const hasPolarWind = speed && direction;
  const speedsMs = scaled(hasPolarWind && speed, (column) => units.speedFactor(column, false, reading));
  const [usMs, vsMs] = [u, v].map((part) =>
    scaled(hasPolarWind ? undefined : part, (column) => units.speedFactor(column, true, reading)),
  );
  const unit = temperature ? units.temperatureUnit(temperature, isImperial(false), reading) : 'C';
  const dewUnit =
    (dewPoint && !reading.options.temperatureUnit && units.statedTemperatureUnit(dewPoint)) || unit;
  const isFraction =
    humidity && !/%|pct|percent/i.test(humidity.unitText) && !humidity.values.some((value) => value > 1.1);
  if (direction && /\b(to|towards?|rad\w*)\b/.test(wordsOf(direction.unitText)))
    throw new InputError('its wind directions must be in degrees, and say where the wind blows from');

  return table.rows.map((_, row) => {
    const at = (values: Float64Array | undefined): number => values?.[row] ?? NaN;
    const dewPointC = dewPoint
      ? units.toCelsius(at(dewPoint.values), dewUnit)
      : units.toCelsius(at(temperature?.values) - at(depression?.values), unit);
    return {
      altitudeM: at(heightsM) + offsetM,
      pressureHpa: at(pressuresHpa),
      temperatureC: units.toCelsius(at(temperature?.values), unit),
      dewPointC,
      humidityPercent: at(humidity?.values) * (isFraction ? 100 : 1),
      fromDeg: at(direction?.values),
      speedMs: at(speedsMs),
      uMs: at(usMs),
      vMs: at(vsMs),
    };
  });
}

/** A table may hold several ascents, told apart by their station or a leap in time. */
export function tableAscents(table: Table, reading: Reading): Ascent[] {
  const levels = rawLevels(table, reading);
  const source = timeSources(table).at(0);
  const timesMs = source && readTimes(table, source, reading, () => null).instantsMs;
  const station = table.columns.find(({ words }) => /^(station|stn|site)( (id|name))?$/.test(words));
  const title = titleLines(table)
    .map((line) => /^\W*(?:station|site)\W+(.+)/i.exec(line)?.[1])
    .find(Boolean);
  const ascents: Ascent[] = [];
  table.rows.forEach(({ cells }, row) => {
    const name = tidyName((station && cells[station.index]) || title || stemOf(reading.file));
    const isLeap = timesMs && Math.abs(timesMs[row] - timesMs[row - 1]) > NEW_ASCENT_MS;
    if (ascents.at(-1)?.name !== name || isLeap)
      ascents.push({ name, timeMs: timesMs?.[row] ?? null, levels: [] });
    ascents[ascents.length - 1].levels.push(levels[row]);
  });
  return ascents;
}
