// From readings at instants to depths over intervals. Time without a reading stays unknown.

import { InputError } from '../../../model/errors.ts';
import { askFor } from '../../../model/reader-options.ts';
import { HOUR_MS, MINUTE_MS } from '../../../model/time.ts';
import { isGapCode } from '../text/numbers.ts';
import { quoted } from '../text/reading.ts';
import type { Table } from '../text/table.ts';
import { risesOf } from './counters.ts';
import type { GaugeReading } from './gauge-reading.ts';
import { meaningOf } from './meaning.ts';
import { rollingSums, routineReports } from './overlapping-sums.ts';
import { measured, oneForEachTime, samplesOf } from './samples.ts';
import type { Log, Span } from './samples.ts';
import type { Interval, Series } from './series.ts';
import type { Meaning } from './sources/source.ts';
import { declaredIntervalMs, givenIntervalMs, ownIntervals, sinceLastRow } from './spacing.ts';
import type { Stamps } from './stamps.ts';
import { inEvenSteps, TIP_STEP_MS } from './tips.ts';
import { isInNorthAmerica, rainUnit, statedIntervalMs } from './units.ts';

/** The envelope of the world's greatest point rainfalls, 422 D^0.475 mm for D in hours. */
const recordMm = (lengthMs: number): number => 422 * (lengthMs / HOUR_MS) ** 0.475;

const tipSteps = (tips: Span[], log: Log): Span[] =>
  inEvenSteps(tips, givenIntervalMs(log.reading) ?? TIP_STEP_MS, log);

function counter(log: Log, resets: boolean): Span[] {
  const isAtEachTip =
    log.reading.source?.logsTips && measured(log.samples).some(({ timeMs }) => timeMs % MINUTE_MS);
  return isAtEachTip
    ? tipSteps(risesOf(log.samples, resets, log), log)
    : risesOf(oneForEachTime(log), resets, log);
}

function periodMs(log: Log, usualMs?: number): number {
  const period =
    declaredIntervalMs(log) ?? givenIntervalMs(log.reading) ?? statedIntervalMs(log.series.label) ?? usualMs;
  if (!period) throw askFor('interval', 'it does not say how long a time each rolling sum covers');
  return period;
}

const MEANINGS: Record<Meaning, { words: string; spans(log: Log): Span[] }> = {
  'per-interval': { words: 'the rain in each interval', spans: ownIntervals },
  rate: { words: 'the mean rate in each interval', spans: ownIntervals },
  'since-last-row': { words: 'the rain since the row before', spans: sinceLastRow },
  'running-total': { words: 'a running total', spans: (log) => counter(log, false) },
  'resetting-total': { words: 'a running total that resets', spans: (log) => counter(log, true) },
  'rolling-sum': { words: 'a rolling sum', spans: (log) => rollingSums(oneForEachTime(log), periodMs(log)) },
  'since-report': {
    words: 'the sum since the last routine report',
    spans: (log) => routineReports(oneForEachTime(log), periodMs(log, HOUR_MS)),
  },
  tips: {
    words: 'one row a tip',
    spans: (log) =>
      tipSteps(
        log.samples.map((tip) => ({ ...tip, startMs: tip.timeMs, endMs: tip.timeMs })),
        log,
      ),
  },
};

/** `readAs` says how the column was understood. */
export function intervalsOf(
  series: Series,
  table: Table,
  stamps: Stamps,
  reading: GaugeReading,
): { intervals: Interval[]; readAs: string } {
  const log = { series, samples: samplesOf(series, stamps, reading), table, stamps, reading };
  const unit = rainUnit(series, table, reading);
  const meaning = MEANINGS[meaningOf(log, unit)];
  const isSilent =
    reading.source?.isZeroAbroad && !isInNorthAmerica(series) && !series.values.some((value) => value > 0);
  if (isSilent)
    reading.warn(
      'stations outside North America that read only zero send no rain, and count as not measured',
    );
  const intervals = (isSilent ? [] : meaning.spans(log)).flatMap(({ startMs, endMs, value, row }) => {
    if (endMs <= startMs)
      throw new InputError(`line ${table.rows[row].line}: its interval does not end after it starts`);
    const depthMm = value * unit.mm * (unit.perMs ? (endMs - startMs) / unit.perMs : 1);
    const isCode = value > 99 && isGapCode(value);
    if (isCode) reading.assume(`${value} marks a reading that is missing`);
    else if (depthMm > recordMm(endMs - startMs))
      reading.warn(
        'readings above the world record for their interval were taken as not measured',
        'rainUnit',
      );
    return !isCode && depthMm <= recordMm(endMs - startMs) ? [{ startMs, endMs, depthMm }] : [];
  });
  const source = reading.source ? ` (${reading.source.name})` : '';
  return { intervals, readAs: `${quoted(series.heading)}${source}: ${meaning.words}, in ${unit.name}` };
}
