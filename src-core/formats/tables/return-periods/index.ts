// NOAA Atlas 14's tables, and plain tables of depth, duration and frequency.

import { InputError } from '../../../model/errors.ts';
import type { Notes } from '../../../model/errors.ts';
import type { LatLon } from '../../../model/grid.ts';
import type { DepthTable } from '../../../model/review.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { isWorkbook, workbookSheets } from '../gauges/workbook.ts';
import { decodeText } from '../text/decode.ts';
import { parseSmallNumber } from '../text/numbers.ts';
import { quoted, startReading, stemOf, tidyName } from '../text/reading.ts';
import type { Reading } from '../text/reading.ts';
import { likelySeparators, splitRows, withoutOuterCells } from '../text/rows.ts';
import { findBlocks } from './blocks.ts';
import type { Block } from './blocks.ts';
import { unitNamed } from './labels.ts';

const MOST_CHARACTERS = 200_000;
/** An hour's design depth is over 8 mm and under 8 inches nearly everywhere. Near that, size tells no unit. */
const HOURLY = { mostInches: 6, leastMm: 10, powerOfDuration: 0.3 };

const ascending = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function blocksIn(text: string): Block[] {
  if (text.length > MOST_CHARACTERS) throw new InputError('it is too long for a table of return periods');
  const inner = withoutOuterCells(text);
  for (const separator of likelySeparators(inner)) {
    const blocks = findBlocks(splitRows(inner, separator));
    if (blocks.length > 0) return blocks;
  }
  throw new InputError(
    'it holds no table of return periods. Give a NOAA Atlas 14 CSV, or a header such as "Duration (mm),2,10,100" over rows such as "1 h,18,27,41"; every heading after the first must be a number of years',
  );
}

function valuesOf({ entries }: Block, { minutes, years }: Pick<DepthTable, 'minutes' | 'years'>): number[][] {
  return minutes.map((duration) =>
    years.map((period) => {
      const found = entries.filter((entry) => entry.minutes === duration && entry.years === period);
      const what = `${duration} minutes and ${period} years`;
      if (found.length === 0) throw new InputError(`it has no value for ${what}`);
      const value = parseSmallNumber(found[0].text.replace(/ ?(mm|in)$/, ''));
      if (!(value > 0))
        throw new InputError(`line ${found[0].line}: ${quoted(found[0].text)} is no depth, for ${what}`);
      const other = found.find(({ text }) => text !== found[0].text);
      if (other) throw new InputError(`line ${other.line}: it gives a second value for ${what}`);
      return value;
    }),
  );
}

function unitBySize(values: number[][], minutes: number[], reading: Reading): number {
  const hourly = Math.max(...values[0]) * (60 / minutes[0]) ** HOURLY.powerOfDuration;
  if (hourly > HOURLY.mostInches && hourly < HOURLY.leastMm)
    throw new InputError('it names no unit: write (mm) or (inches) in its first heading');
  const isMm = hourly >= HOURLY.leastMm;
  reading.warn(`it names no unit, and by their size its depths were taken as ${isMm ? 'mm' : 'inches'}`);
  return isMm ? 1 : 25.4;
}

/** Rates that are rounded to three figures can make a longer duration's depth a little less. */
function requireGrowing({ minutes, years, depthsMm }: DepthTable): void {
  depthsMm.forEach((row, duration) =>
    row.forEach((depthMm, period) => {
      const where = `at ${minutes[duration]} minutes and ${years[period]} years`;
      if (depthMm < row[period - 1])
        throw new InputError(`${where}, its depth is less than for a shorter period`);
      if (depthMm < 0.97 * depthsMm[duration - 1]?.[period])
        throw new InputError(
          `${where}, its depth is less than for a shorter duration; if the values are rates, write (mm/h) in its first heading`,
        );
    }),
  );
}

function fact(title: string[], name: string): string | undefined {
  const pattern = new RegExp(`^#? ?${name}[^:,]*[:,][ ,]*(.+)`, 'i');
  return title.map((line) => pattern.exec(line)?.[1]).find((text) => text && text !== '-');
}

function positionIn(title: string[]): LatLon | null {
  const [lat, lon] = ['lat', 'lon'].map((name) => {
    const text = (fact(title, name) ?? '').replace(/(\d), (\d)/, '$1.$2');
    return (
      parseSmallNumber(/^[-−]?[\d.,]+/.exec(text)?.[0] ?? '') * (/^\d.*[^a-z][SW]$/i.test(text) ? -1 : 1)
    );
  });
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : null;
}

function tableOf(blocks: Block[], reading: Reading): DepthTable {
  const boundOf = ({ title }: Block): string | undefined =>
    /(upper|lower) (bound|limit)/i.exec(title.join(' '))?.[1].toLowerCase();
  // A heading that is repeated, or a remark between rows, starts no new table.
  const byBound = new Map<string | undefined, Block>();
  let bound: string | undefined;
  for (const block of blocks) {
    bound = boundOf(block) ?? bound;
    const earlier = byBound.get(bound);
    if (earlier) earlier.entries.push(...block.entries);
    else byBound.set(bound, block);
  }
  const main = byBound.get(undefined);
  if (!main) throw new InputError('it holds the bounds of the estimates, but not the estimates themselves');
  const { title, entries } = main;
  const axes = {
    minutes: ascending(entries.map(({ minutes }) => minutes)),
    years: ascending(entries.map(({ years }) => years)),
  };
  const { mmPerUnit, isRate } = unitNamed(`${title.join('\n')} ${entries[0].text}`);
  const amountsOf = (block: Block): number[][] =>
    valuesOf(block, axes).map((row, k) => row.map((value) => value * (isRate ? axes.minutes[k] / 60 : 1)));
  const factor = mmPerUnit ?? unitBySize(amountsOf(main), axes.minutes, reading);
  const inMm = (block: Block): number[][] =>
    amountsOf(block).map((row) => row.map((value) => value * factor));
  const [upper, lower] = [byBound.get('upper'), byBound.get('lower')];
  const table = {
    name: tidyName(fact(title, 'location') ?? fact(title, 'station') ?? stemOf(reading.file)),
    at: positionIn(title),
    ...axes,
    depthsMm: inMm(main),
    ...(upper && lower && { upperMm: inMm(upper), lowerMm: inMm(lower) }),
  };
  requireGrowing(table);
  return table;
}

export async function readDepthTable(file: NamedBytes): Promise<{ table: DepthTable } & Notes> {
  const notes: Notes = { warnings: [], assumptions: [] };
  // For text that is not Unicode. It bears only on the degree sign and the name, so it is not asked for.
  const reading = startReading(file.name, { encoding: 'windows-1252' }, notes);
  const [sheet] = isWorkbook(file) ? await workbookSheets(file) : [];
  const text = (): string => sheet?.text ?? decodeText(file.bytes, reading);
  return { table: reading.run(() => tableOf(blocksIn(text()), reading)), ...notes };
}
