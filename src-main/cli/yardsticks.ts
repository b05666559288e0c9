// What depths are set against: the user's thresholds, and a table of return periods.

import type { Command } from 'commander';
import { MM_PER_INCH } from '../../src-core/display/colour-scales.ts';
import { minutesOf } from '../../src-core/formats/tables/return-periods/labels.ts';
import { REVIEW_MINUTES } from '../../src-core/model/review.ts';
import type { Threshold, Yardsticks } from '../../src-core/model/review.ts';
import type { Services } from '../services/index.ts';
import { UsageError } from './failures.ts';
import { asOption } from './values.ts';

export interface YardstickOptions {
  returnPeriods?: string;
  threshold?: Threshold[];
}

const parseThreshold = asOption((text): Threshold => {
  const [, duration = '', depth, unit] = /^(.+)=(\d*\.?\d+) ?(mm|in)?$/.exec(text.trim()) ?? [];
  const depthMm = Number(depth) * (unit === 'in' ? MM_PER_INCH : 1);
  const minutes = minutesOf(duration);
  if (REVIEW_MINUTES.includes(minutes) && depthMm > 0) return { minutes, depthMm };
  throw new Error('Expected such as 1h=30 or 3h=2in, for 15min, 30min, 1h, 2h, 3h, 6h, 12h or 24h.');
});

function withThreshold(text: string, earlier: Threshold[] = []): Threshold[] {
  const threshold = parseThreshold(text);
  if (earlier.some(({ minutes }) => minutes === threshold.minutes))
    throw new UsageError('--threshold gives one duration twice');
  return [...earlier, threshold];
}

export function addYardstickOptions(command: Command): void {
  command
    .option('--return-periods <FILE>', 'a NOAA Atlas 14 CSV, or a table of depth, duration and frequency')
    .option('--threshold <DURATION=DEPTH>', 'such as 1h=30 (mm) or 3h=2in; may be repeated', withThreshold);
}

export async function attachYardsticks(
  { api }: Services,
  { returnPeriods, threshold }: YardstickOptions,
): Promise<Yardsticks> {
  const table =
    returnPeriods && (await api.addAttachment({ kind: 'return-periods', paths: [returnPeriods] })).id;
  return { table, thresholds: threshold };
}
