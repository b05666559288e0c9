import type { Command } from 'commander';
import { strongestEcho } from '../../../src-core/model/section.ts';
import type { Section } from '../../../src-core/model/section.ts';
import { Destination } from '../destination.ts';
import { loadStorm, mosaicOption } from '../mosaic.ts';
import type { MosaicOptions } from '../mosaic.ts';
import { addExamples, addReaderOptions, addSettingOptions, jsonOption } from '../options.ts';
import { addInput, findInput, leftOutText, onlyStormId, scanLabel } from '../scan-input.ts';
import { farScanCaveats } from '../scan-output.ts';
import { asScannedOption, lineOption, requireCsv, sectionJson, writeSection } from '../section-output.ts';
import type { SectionOptions } from '../section-output.ts';
import { withScratch } from '../session.ts';
import { fixed, printJson, printLines, printNotes } from '../terminal.ts';
import { parseTime } from '../values.ts';

type Options = MosaicOptions & SectionOptions & { output?: string; at?: number };

function summary(section: Section): string[] {
  const { line, lengthM, lean } = section;
  const km = (metres: number): string => `${fixed(metres / 1000, 1)} km`;
  const ends = [line.from, line.to].map(({ lat, lon }) => `${fixed(lat, 4)},${fixed(lon, 4)}`);
  const peak = strongestEcho(section);
  return [
    `Line ${ends.join()}, ${km(lengthM)} long`,
    peak
      ? `Strongest echo ${fixed(peak.dbz, 1)} dBZ, ${km(peak.alongM)} along and ${km(peak.altitudeM)} above sea level`
      : 'No echo',
    ...(lean
      ? [
          `Streaks lean ${km(Math.hypot(lean.alongM, lean.acrossM))} towards ${fixed(lean.towardDeg, 0)} degrees`,
        ]
      : []),
  ];
}

async function section(inputs: string[], options: Options): Promise<void> {
  const destination = options.output === undefined ? null : new Destination(options.output);
  if (destination) requireCsv(destination);
  const input = await findInput(inputs, options);
  destination?.check(input.readPaths);

  await withScratch(options, async (scratch) => {
    const { at = 'last', line, asScanned } = options;
    const { scans, rejected } = await loadStorm(scratch, input, options, { need: 'analysis', at });
    onlyStormId(scans);
    const [scan] = scans;
    const made = await scratch.api.scanSection({ scanId: scan.id, line, asScanned });
    const caveats = [...farScanCaveats(scans, options.at), ...rejected.map(leftOutText)];
    const files = destination ? await writeSection(scratch, destination, scan, made, caveats) : [];
    if (!destination) printNotes({ ...made, warnings: [...caveats, ...made.warnings] });
    if (options.json) printJson({ files, ...sectionJson(made), rejected });
    else printLines(...(destination ? files : [scanLabel(scan), ...summary(made)]));
  });
}

export function defineSection(program: Command): void {
  const command = program
    .command('section')
    .summary('cut a vertical cross-section, with its fall streaks')
    .description(
      'Give the reflectivity over a line, beam by beam, with the ground, the freezing level and the computed fall streaks.',
    )
    .addOption(lineOption('its two ends (default: through heavy rain, along its lean)'))
    .option('-o, --output <OUT.csv|DIR>', 'write it as CSV')
    .option('--at <TIME>', 'take the scan nearest this time (default: the last)', parseTime)
    .addOption(asScannedOption())
    .addOption(jsonOption())
    .action(section);
  addInput(command);
  command.addOption(mosaicOption());
  addSettingOptions(command);
  addReaderOptions(command, 'sounding', 'terrain');
  addExamples(command, 'section radar/ --json', 'section radar/ --line 38.9,-77.1,38.9,-76.5 -o section.csv');
}
