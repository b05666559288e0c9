import type { Command } from 'commander';
import { COMPARISON_PRODUCTS } from '../../../src-core/model/products.ts';
import { oneOf } from '../../../src-core/model/setting-parsers.ts';
import { METHOD_NAMES, parseSettings } from '../../../src-core/model/settings.ts';
import type { MethodName } from '../../../src-core/model/settings.ts';
import type { ComparedStorm } from '../../../src-core/model/totals.ts';
import type { Selection, Storm } from '../../api/contract.ts';
import { Destination } from '../destination.ts';
import { UsageError } from '../failures.ts';
import { addStyleOptions, givenStyle } from '../map-style.ts';
import type { StyleOptions } from '../map-style.ts';
import {
  addExamples,
  addWindowOptions,
  exportCrsOption,
  jsonOption,
  libraryOption,
  threadsOption,
} from '../options.ts';
import { withExistingLibrary } from '../session.ts';
import type { SessionOptions } from '../session.ts';
import { findStorms, STORM_HELP } from '../storm-names.ts';
import { fixed, printJson, printLines, printNotes, printTable } from '../terminal.ts';
import { selectTotal } from '../total-output.ts';
import { asOption } from '../values.ts';
import { requireCorrectedTotal } from '../wind-check.ts';

interface CompareOptions extends StyleOptions, SessionOptions {
  method?: MethodName[];
  output?: string;
  crs?: number;
  from?: number;
  to?: number;
  json?: boolean;
}

/** A storm on its own is set against itself uncorrected. */
function methodsOf(storms: Storm[], given?: MethodName[]): (MethodName | undefined)[] {
  if (storms.length > 1 || (given && given.length > 1)) return given ?? [undefined];
  const method = given?.[0] ?? parseSettings(storms[0].settings).method;
  return ['none', method === 'none' ? 'full' : method];
}

function printComparison(storms: ComparedStorm[]): void {
  const thresholdsMm =
    storms
      .find(({ summary }) => summary.surface)
      ?.summary.surface?.areaAbove.map((area) => area.thresholdMm) ?? [];
  const row = (label: string, cell: (storm: ComparedStorm) => string): string[] => [
    label,
    ...storms.map(cell),
  ];
  printTable(
    row('', ({ label }) => label),
    [
      row('Method', ({ summary }) => summary.method),
      row('Duration, min', ({ durationMinutes }) => fixed(durationMinutes, 0)),
      row('Coverage, %', ({ summary }) => fixed(summary.coverage * 100, 0)),
      row('Mean, mm', ({ summary }) => fixed(summary.surface?.meanMm, 2)),
      row('Maximum, mm', ({ summary }) => fixed(summary.surface?.maxMm, 1)),
      row('Volume, m3', ({ summary }) => fixed(summary.surface?.volumeM3, 0)),
      ...thresholdsMm.map((depthMm) =>
        row(`Area above ${depthMm} mm, km2`, ({ summary }) =>
          fixed(summary.surface?.areaAbove.find((area) => area.thresholdMm === depthMm)?.areaKm2, 0),
        ),
      ),
    ],
  );
}

async function compare(names: string[], options: CompareOptions): Promise<void> {
  const destination = options.output === undefined ? null : new Destination(options.output);
  if (!destination && options.crs) throw new UsageError('--crs is for the maps, which need -o DIR');
  const style = givenStyle(options, destination && COMPARISON_PRODUCTS.difference);
  if (destination) destination.style = style;
  destination?.requireFolder('compare');
  destination?.check([]);

  await withExistingLibrary(options, async (services) => {
    const storms = await findStorms(services, names);
    const selections: Selection[] = [];
    for (const storm of storms) {
      const selection = await selectTotal(services, storm, options);
      selections.push(...methodsOf(storms, options.method).map((method) => ({ ...selection, method })));
    }
    for (const selection of selections) await requireCorrectedTotal(services.context, selection);
    const comparison = await services.api.compare({ selections });
    printNotes(comparison);

    const files = await destination?.write(
      services,
      { stormIds: storms.map(({ id }) => id) },
      async (exporter) => {
        const { exportComparisonMaps, exportComparisonTables } =
          await import('../../services/exports/comparison.ts');
        await exportComparisonTables(exporter, comparison);
        for (const product of ['difference', 'ratio'] as const) {
          await exportComparisonMaps(exporter, comparison, { selections, product, epsg: options.crs });
        }
      },
    );
    if (options.json) {
      const compared = comparison.storms.map((storm, index) => ({
        stormId: selections[index].stormId,
        ...storm,
        total: undefined,
      }));
      const { warnings, assumptions } = comparison;
      return printJson({ storms: compared, files: files ?? [], warnings, assumptions });
    }
    printComparison(comparison.storms);
    if (files) printLines('', ...files);
  });
}

export function defineCompare(program: Command): void {
  const methods = asOption((text) => text.split(',').map((name) => oneOf(METHOD_NAMES)(name.trim())));
  const command = program
    .command('compare')
    .summary('compare storms, or methods on one storm')
    .description(
      'Compare the totals of storms in the library, each against the first. One storm is set against itself uncorrected.',
    )
    .argument('<STORM...>', STORM_HELP)
    .option(
      '--method <A,B>',
      `take each storm under these of ${METHOD_NAMES.join(', ')} (default: its own)`,
      methods,
    )
    .option('-o, --output <DIR>', 'write the table and curves as CSV, and maps of difference and ratio')
    .addOption(exportCrsOption())
    .action(compare);
  addWindowOptions(command);
  command.addOption(libraryOption()).addOption(jsonOption()).addOption(threadsOption());
  addStyleOptions(command);
  addExamples(command, 'compare 1 2 -o comparison/', 'compare 1 --method paper,full --json');
}
