import { encodeCsv } from '../../../src-core/export/csv.ts';
import type { CsvCell } from '../../../src-core/export/csv.ts';
import { roundedSteps } from '../../../src-core/model/account.ts';
import type { Account, GaugesBesideRadar } from '../../../src-core/model/account.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { Selection } from '../../api/contract.ts';
import { selectionName } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import { rounded } from './review.ts';

export interface Answered<Answer> {
  selection: Selection;
  answer: Answer;
}

/** Each row gets its storm's name, and a storm's first row its warnings. */
async function emitTable<Answer extends Account | GaugesBesideRadar>(
  exporter: Exporter,
  storms: Answered<Answer>[],
  what: string,
  header: string[],
  rowsOf: (answer: Answer) => CsvCell[][],
): Promise<void> {
  const rows = storms.flatMap(({ selection, answer }) => {
    exporter.note(answer);
    const { name } = exporter.context.library.storms.get(selection.stormId);
    return rowsOf(answer).map((row, k) => [name, ...row, k === 0 ? answer.warnings.join(' | ') : null]);
  });
  await exporter.emit({
    name: selectionName(exporter, storms[0].selection, what, 'csv'),
    bytes: encodeCsv(['storm', ...header, 'warnings'], rows),
  });
}

/** A row for each storm, place and step. */
export function exportAccounts(exporter: Exporter, storms: Answered<Account>[]): Promise<void> {
  const ofPlace = ['window_start_utc', 'window_end_utc', 'place', 'total_mm', 'quality'];
  const ofStep = ['step', 'state', 'change_mm', 'so_far_mm', 'coverage', 'note'];
  return emitTable(exporter, storms, 'steps', [...ofPlace, ...ofStep], ({ window, places }) =>
    places.flatMap(({ name, totalMm, quality, steps }) =>
      roundedSteps(steps, 3).map(({ step, state, changeMm, depthMm, coverage, note }) => [
        ...[isoTime(window.fromMs), isoTime(window.toMs), name, rounded(totalMm, 3), rounded(quality, 2)],
        ...[step, state, changeMm, depthMm, rounded(coverage, 4), note],
      ]),
    ),
  );
}

/** A row for each storm, gauge and step; a gauge that shares no time with the radar has one, without depths. */
export function exportGaugeSeries(exporter: Exporter, storms: Answered<GaugesBesideRadar>[]): Promise<void> {
  const header = ['gauge', 'start_utc', 'end_utc', 'gauge_mm', 'radar_mm'];
  return emitTable(exporter, storms, 'gauge-series', header, ({ gauges }) =>
    gauges.flatMap(({ name, steps }): CsvCell[][] =>
      steps.length === 0
        ? [[name, null, null, null, null]]
        : steps.map(({ fromMs, toMs, gaugeMm, radarMm }) => [
            ...[name, isoTime(fromMs), isoTime(toMs)],
            ...[rounded(gaugeMm, 4), rounded(radarMm, 4)],
          ]),
    ),
  );
}
