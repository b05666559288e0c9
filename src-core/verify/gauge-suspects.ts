// Gauges whose file was probably misread, as the radar shows: the wrong unit, or the wrong clock.

import { firstFew } from '../model/errors.ts';
import type { ReadGauge } from '../model/gauge-preview.ts';
import { isWet } from './gauge-bias.ts';
import type { BiasPair } from './gauge-bias.ts';
import {
  clockShiftH,
  FOR_A_FILE,
  FOR_A_LONE_GAUGE,
  FOR_ONE_OF_MANY,
  matchAt,
  pooled,
  SHIFTS_H,
} from './gauge-clock.ts';
import type { RadarSeries } from './gauge-clock.ts';

/** A radar's own error seldom reaches this factor, and a tenfold slip seldom shows as less. */
const SUSPECT_FACTOR = 6;
/** Midway between 10 and 25.4, as factors go. */
const INCH_FACTOR = 16;
/** Beyond this, with one of the two all but dry, a shower has missed the gauge. */
const MISS_FACTOR = 60;
const LEAST_MM = 2;

const CAUSES = {
  high: [
    'tenths of a millimetre were read as millimetres, or a running total was added up',
    'millimetres were read as inches',
  ],
  low: ['centimetres were read as millimetres, or millimetres as tenths', 'inches were read as millimetres'],
};

function unitDoubt(pair: BiasPair): string | null {
  const [lessMm, moreMm] = [pair.gaugeMm, pair.radarMm].sort((a, b) => a - b);
  const factor = moreMm / lessMm;
  if (moreMm < LEAST_MM || factor < SUSPECT_FACTOR || (factor > MISS_FACTOR && !isWet(pair))) return null;
  const isHigh = pair.gaugeMm > pair.radarMm;
  const [tenfold, inches] = CAUSES[isHigh ? 'high' : 'low'];
  const [usual, likely, other] = factor < INCH_FACTOR ? [10, tenfold, inches] : [25.4, inches, tenfold];
  const size = `${factor > MISS_FACTOR ? 'well over' : 'roughly'} ${usual} times ${isHigh ? 'more' : 'less'}`;
  return `${size} rain than the radar, as if ${likely}; or else ${other}. Check --rain-unit and --readings`;
}

function clockDoubt(shiftH: number): string {
  const hours = `${Math.abs(shiftH)} ${Math.abs(shiftH) === 1 ? 'hour' : 'hours'}`;
  const zone = `UTC${shiftH > 0 ? '-' : '+'}${Math.abs(shiftH)}`;
  const stamp = Math.abs(shiftH) === 1 ? ', and --stamp for hourly readings' : '';
  return `a better match with the radar when moved ${hours} ${shiftH > 0 ? 'later' : 'earlier'}, as if the time zone were wrong (${zone} read as UTC). Check --time-zone${stamp}`;
}

/** For each gauge, what the radar holds against it; null for nothing. */
export function doubtsAbout(gauges: readonly ReadGauge[], radar: readonly RadarSeries[]): (string | null)[] {
  const matches = gauges.map((gauge, index) =>
    SHIFTS_H.map((shiftH) => matchAt(gauge, radar[index], shiftH)),
  );
  const doubts = gauges.map((): string | null => null);
  for (const members of Map.groupBy(gauges.keys(), (index) => gauges[index].file).values()) {
    const ofFile = SHIFTS_H.map((_, shift) => pooled(members.map((index) => matches[index][shift])));
    const fileShiftH = clockShiftH(ofFile, members.length > 1 ? FOR_A_FILE : FOR_A_LONE_GAUGE);
    const units = members.map((index) => unitDoubt(matches[index][0]));
    // A unit is the whole file's: where most of its gauges show the slip, so do those with too little rain to tell.
    const telling = members.filter(
      (index) => Math.max(matches[index][0].gaugeMm, matches[index][0].radarMm) >= LEAST_MM,
    );
    const fileUnit = units.filter(Boolean).length * 2 >= telling.length ? unitDoubt(ofFile[0]) : null;
    members.forEach((index, member) => {
      const shiftH = fileShiftH || clockShiftH(matches[index], FOR_ONE_OF_MANY);
      doubts[index] = shiftH ? clockDoubt(shiftH) : (fileUnit ?? units[member]);
    });
  }
  return doubts;
}

/** One for each kind of doubt. */
export function doubtWarnings(
  gauges: readonly { name: string }[],
  doubts: readonly (string | null)[],
): string[] {
  const suspects = gauges
    .map(({ name }, index) => ({ name, doubt: doubts[index] }))
    .filter(({ doubt }) => doubt);
  return [...Map.groupBy(suspects, ({ doubt }) => doubt)].map(([doubt, alike]) => {
    const names = firstFew(alike.map(({ name }) => `"${name}"`));
    return `${alike.length === 1 ? `The gauge ${names} shows` : `The gauges ${names} show`} ${doubt}.`;
  });
}
