import { Command, Help } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { defineAccumulate } from './commands/accumulate.ts';
import { defineCompare } from './commands/compare.ts';
import { defineCorrect } from './commands/correct.ts';
import { defineExport } from './commands/export.ts';
import { defineImport } from './commands/import.ts';
import { defineInfo } from './commands/info.ts';
import { defineList } from './commands/list.ts';
import { defineOpen } from './commands/open.ts';
import { defineReview } from './commands/review.ts';
import { defineSample } from './commands/sample.ts';
import { defineSection } from './commands/section.ts';
import { defineServe } from './commands/serve.ts';
import { defineStorm } from './commands/storm.ts';
import { defineVerify } from './commands/verify.ts';
import { defineWind } from './commands/wind.ts';
import { addExamples } from './options.ts';
import { resolveArea } from './side-files.ts';
import { printError } from './terminal.ts';

const COMMANDS = {
  'The window:': [defineOpen, defineServe],
  'Straight from files:': [
    defineInfo,
    defineWind,
    defineCorrect,
    defineSection,
    defineAccumulate,
    defineVerify,
    defineSample,
  ],
  'The library:': [defineImport, defineList, defineReview, defineCompare, defineExport, defineStorm],
};

const CONVENTIONS = `
INPUT is files or folders, recognised by content. Times are ISO 8601, in UTC
unless they carry an offset. The exit code is 0 on success, 1 on failure and
2 on wrong usage. "fallstreak COMMAND --help" lists a command's options.`;

/** A few long flags would otherwise push every description off the screen. */
const TERM_WIDTH = 31;

function formatItem(this: Help, term: string, width: number, description: string, helper: Help): string {
  const format = (start: string): string =>
    Help.prototype.formatItem.call(this, start, Math.min(width, TERM_WIDTH), description, helper);
  return term.length > TERM_WIDTH ? `  ${term}\n${format('')}` : format(term);
}

export function createProgram(): Command {
  const program = new Command('fallstreak')
    .description(`${manifest.description}.`)
    .version(manifest.version)
    .configureHelp({ formatItem })
    .exitOverride()
    .hook('preAction', (_, command) => resolveArea(command))
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '').trim()) })
    .addHelpText('after', CONVENTIONS);
  for (const [group, definitions] of Object.entries(COMMANDS)) {
    program.commandsGroup(group);
    for (const define of definitions) define(program);
  }
  program.commandsGroup('Help:').helpCommand('help [COMMAND]', "show a command's options and examples");
  addExamples(program, 'correct radar/ -o rain.tif', 'accumulate radar/ -o total.tif', 'import radar/');
  return program;
}
