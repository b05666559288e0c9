import type { Command } from 'commander';
import type { GaugeChoices } from '../../../src-core/model/adjustment.ts';
import { CHECK_CANDIDATES } from '../../../src-core/model/correction.ts';
import type { LowerSweepCheck, LowerSweepSummary } from '../../../src-core/model/correction.ts';
import type { GaugeCheck } from '../../../src-core/model/totals.ts';
import type { StoredScan } from '../../api/contract.ts';
import type { Services } from '../../services/index.ts';
import { UsageError } from '../failures.ts';
import { addGaugeChoices } from '../gauge-choices.ts';
import { loadStorm, mosaicOption, printMosaicCheck } from '../mosaic.ts';
import type { MosaicOptions } from '../mosaic.ts';
import {
  addExamples,
  addReaderOptions,
  addSettingOptions,
  addWindowOptions,
  ALL_TIME,
  givenWindow,
  jsonOption,
} from '../options.ts';
import { addInput, findInput, onlyStormId } from '../scan-input.ts';
import { withScratch } from '../session.ts';
import { attachGauges } from '../side-files.ts';
import { fixed, printJson, printLines, printNotes, printTable } from '../terminal.ts';
import { selectTotal } from '../total-output.ts';
import { repeated } from '../values.ts';

type VerifyOptions = MosaicOptions & GaugeChoices & { gauges?: string[]; from?: number; to?: number };

/** Each radar is checked on its own; only the scores are pooled. */
async function checkLowerSweeps({ api }: Services, scans: StoredScan[]): Promise<LowerSweepSummary> {
  const { summariseChecks } = await import('../../../src-core/verify/lower-sweep.ts');
  const checks: LowerSweepCheck[][] = [];
  for (const [stormId, ofStorm] of Map.groupBy(scans, (scan) => scan.stormId)) {
    const times = new Set(ofStorm.map(({ time }) => time));
    checks.push((await api.lowerSweepCheck({ stormId })).scans.filter(({ time }) => times.has(time)));
  }
  return summariseChecks(checks.flat());
}

function printLowerSweeps({ scans, medianGainPercent, verdict }: LowerSweepSummary): void {
  const rows = scans.flatMap(({ site, time, scores }) => {
    if (!scores) return [];
    const cells = CHECK_CANDIDATES.map(
      (name) => `${fixed(scores[name].rmseMmH, 2)} / ${fixed(scores[name].correlation, 3)}`,
    );
    return [[`${site} ${time}`, ...cells]];
  });
  if (medianGainPercent) {
    printLines('The lowest sweep, predicted from the rain aloft: RMSE in mm/h / correlation');
    const gains = CHECK_CANDIDATES.map((name) => `${fixed(medianGainPercent[name], 1)}%`);
    printTable(['Scan', ...CHECK_CANDIDATES], [...rows, ['Median cut in RMSE', ...gains]]);
  }
  printLines(verdict);
}

function printGaugeScores({ scores, verdict, adjustmentVerdict }: GaugeCheck): void {
  printLines('Radar against gauges');
  const rows = scores.map(({ period, method, pairs, biasMm, rmseMm, maeMm, correlation }) => [
    period,
    method,
    pairs,
    ...[biasMm, rmseMm, maeMm, correlation].map((score) => fixed(score, 3)),
  ]);
  printTable(['Period', 'Method', 'Pairs', 'Bias mm', 'RMSE mm', 'MAE mm', 'Correlation'], rows);
  printLines(
    'adjusted (mean field) and adjusted-local are leave-one-out: made without the gauge that scores them.',
  );
  printLines(`${verdict} ${adjustmentVerdict}`.trim());
}

async function verify(inputs: string[], options: VerifyOptions): Promise<void> {
  if (!options.gauges && (options.leaveOut ?? options.putBack))
    throw new UsageError('--leave-out and --put-back need gauges: give --gauges FILE');
  const input = await findInput(inputs, options, options.gauges);
  await withScratch(options, async (scratch) => {
    const gaugesId = options.gauges && (await attachGauges(scratch, options.gauges, options));
    const wanted = {
      need: 'analysis',
      window: givenWindow(options, ALL_TIME),
      forTotal: Boolean(gaugesId),
    } as const;
    const { scans, rejected } = await loadStorm(scratch, input, options, wanted);
    let gauges: GaugeCheck | undefined;
    if (gaugesId) {
      const selection = await selectTotal(
        scratch,
        scratch.context.library.storms.get(onlyStormId(scans)),
        options,
      );
      gauges = await scratch.api.gaugeCheck({ selection, gauges: gaugesId });
      printNotes(gauges);
    }
    if (options.mosaic) {
      const mosaic = await scratch.api.mosaicCheck({ stormId: scans[0].stormId, window: wanted.window });
      if (options.json) return printJson({ mosaic, gauges, rejected });
      printMosaicCheck(mosaic);
      if (gauges) printLines('');
      return gauges && printGaugeScores(gauges);
    }
    // Gridded input has no sweeps, which needs saying only where there is no other check.
    const checked = gauges ? scans.filter(({ sweeps }) => sweeps.length > 0) : scans;
    const summary = await checkLowerSweeps(scratch, checked);
    for (const { site, time, warnings, reason } of summary.scans) {
      printNotes({ warnings: reason ? [`not scored: ${reason}`, ...warnings] : warnings }, `${site} ${time}`);
    }
    if (options.json) return printJson({ ...summary, gauges, rejected });
    if (checked.length > 0) printLowerSweeps(summary);
    if (checked.length > 0 && gauges) printLines('');
    if (gauges) printGaugeScores(gauges);
  });
}

export function defineVerify(program: Command): void {
  const command = program
    .command('verify')
    .summary('score each method on your own storm')
    .description(
      "Score each method, and two controls, by predicting each volume's lowest sweep from the rain aloft. " +
        'With --gauges, also score the totals against gauges. With --mosaic, score each radar against the others instead of its own sweeps.',
    )
    .option('--gauges <FILE>', 'gauge readings as CSV; repeat it for a file of positions', repeated(String))
    .action(verify);
  addGaugeChoices(command);
  addWindowOptions(command);
  command.addOption(jsonOption());
  addInput(command);
  command.addOption(mosaicOption());
  addSettingOptions(command);
  addReaderOptions(command, 'sounding', 'terrain', 'gauges');
  addExamples(
    command,
    'verify radar/',
    'verify north/ south/ --mosaic',
    'verify radar/ --gauges readings.csv --gauges positions.csv --time-zone UTC',
  );
}
