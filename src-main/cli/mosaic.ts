// `--mosaic`: one storm from all the radars of a one-off command's input.

import { Option } from 'commander';
import type { Rejection } from '../../src-core/model/errors.ts';
import { TWO_RADAR_CANDIDATES } from '../../src-core/model/mosaic.ts';
import type { MosaicCheck, TwoRadarScores } from '../../src-core/model/mosaic.ts';
import { MINUTE_MS } from '../../src-core/model/time.ts';
import type { StoredScan } from '../api/contract.ts';
import type { Scratch } from '../services/index.ts';
import { spanning } from '../services/provenance.ts';
import { loadScans } from './scan-input.ts';
import type { InputOptions, ScanInput, Wanted } from './scan-input.ts';
import { nearestScan } from './scan-output.ts';
import { fixed, printLines, printTable } from './terminal.ts';

export type MosaicOptions = InputOptions & { mosaic?: boolean };

/** The scans lent to the common times at a window's ends lie within this of them; levelling looks further. */
const MARGIN_MS = { off: 30 * MINUTE_MS, on: 120 * MINUTE_MS };

export const mosaicOption = (): Option =>
  new Option('--mosaic', 'blend all the radars given into one storm').conflicts('radar');

/** As `loadScans`; with `--mosaic`, the scans are the mosaic's. */
export async function loadStorm(
  scratch: Scratch,
  input: ScanInput,
  options: MosaicOptions,
  wanted: Wanted,
): Promise<{ scans: StoredScan[]; rejected: Rejection[] }> {
  if (!options.mosaic) return loadScans(scratch, input, options, wanted);
  const { at, window } = wanted;
  const marginMs = MARGIN_MS[input.settings.levelRadars?.trim().toLowerCase() === 'on' ? 'on' : 'off'];
  const span = typeof at === 'number' ? { fromMs: at, toMs: at } : window;
  const { rejected } = await loadScans(scratch, input, options, {
    need: 'analysis',
    forTotal: true,
    ...(span ? { window: { fromMs: span.fromMs - marginMs, toMs: span.toMs + marginMs } } : { at }),
  });
  const { storms, scans } = scratch.context.library;
  const members = storms.list();
  const all = scans.list(
    storms.createMosaic(
      members.map(({ id }) => id),
      members[0].settings,
    ).id,
  );
  if (at === undefined) return { scans: spanning(all, window), rejected };
  return { scans: at === 'last' ? all.slice(-1) : [nearestScan(all, at)], rejected };
}

export function printMosaicCheck({ calibration, cases, meanCorrelation, verdict }: MosaicCheck): void {
  if (calibration.pairs.length === 0)
    printLines('No two radars see enough of the same rain at like heights to compare their calibration.');
  else {
    printLines('Relative calibration, in the same rain at like heights: the first radar minus the second');
    printTable(
      ['Radars', 'dB', 'Error', 'Scans'],
      calibration.pairs.map(({ radars, offsetDb, errorDb, scans }) => [
        radars.join(' - '),
        fixed(offsetDb, 1),
        fixed(errorDb, 1),
        scans,
      ]),
    );
  }
  printLines('');
  if (meanCorrelation) {
    const cells = (scores: TwoRadarScores): string[] =>
      TWO_RADAR_CANDIDATES.map((name) => fixed(scores[name], 3));
    printLines(
      "One radar's low beam, predicted from another's high one: correlation of the root of the rate",
    );
    printTable(
      ['Far radar', 'Near radar', 'Range km', 'Scans', ...TWO_RADAR_CANDIDATES],
      [
        ...cases.map(({ far, near, rangeKm, scans, correlation }) => [
          far,
          near,
          rangeKm.join('-'),
          scans,
          ...cells(correlation),
        ]),
        ['Mean', '', '', '', ...cells(meanCorrelation)],
      ],
    );
  }
  printLines(verdict);
}
