import type { Command } from 'commander';
import { repeated } from './values.ts';

export function addGaugeChoices(command: Command): void {
  command
    .option(
      '--leave-out <NAME>',
      'a gauge that is neither to adjust nor to score; may be repeated',
      repeated(String),
    )
    .option(
      '--put-back <NAME>',
      'a flagged gauge that is to adjust all the same; may be repeated',
      repeated(String),
    );
}
