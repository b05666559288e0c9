import { CommanderError } from 'commander';
import { describeFault } from '../faults.ts';
import { AlreadyReported, UsageError } from './failures.ts';
import { interruption, watchSignals } from './interruption.ts';
import { createProgram } from './program.ts';
import { printError } from './terminal.ts';

function exitCodeFor(error: unknown): number {
  if (interruption.aborted) {
    printError('cancelled');
    return interruption.reason as number;
  }
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof AlreadyReported) return 1;
  if (process.env.FALLSTREAK_DEBUG) console.error(error);
  printError(error instanceof UsageError ? error.message : describeFault(error).fault.message);
  return error instanceof UsageError ? 2 : 1;
}

watchSignals();
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early.
    if (error.code !== 'EPIPE') process.exitCode = 1;
  });
}

const args = process.argv.slice(2);
if (args.length === 0 || /^--(library|sample)\b/.test(args[0])) args.unshift('open');

try {
  await createProgram().parseAsync(args, { from: 'user' });
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
