import { HEADING, wordsOf } from './headings.ts';
import { SPACES } from './rows.ts';
import type { Table } from './table.ts';

const KNOWN = Object.values(HEADING);
const isLabel = (cell: string): boolean => !/\d{2}/.test(cell);

export function titleLines({ titleBlock, separator }: Table): string[] {
  return titleBlock.map(({ cells }) =>
    cells.filter(Boolean).join(separator === SPACES ? ' ' : `${separator} `),
  );
}

/** Facts are written as `Key: value`, as a key beside its value, or as a small table of their own. */
function facts(table: Table): [string, string][] {
  const found: [string, string][] = [];
  const rows = table.titleBlock.map(({ cells }) =>
    table.separator === SPACES ? [cells.join(' ')] : cells.filter(Boolean),
  );
  let keys: string[] = [];
  rows.forEach((cells, index) => {
    const follows = index > 0 && table.titleBlock[index].line === table.titleBlock[index - 1].line + 1;
    if (follows && cells.length === keys.length) {
      found.push(...keys.map((key, column): [string, string] => [key, cells[column]]));
      return;
    }
    const isHeader =
      cells.length > 2 ||
      KNOWN.some((known) => known.test(wordsOf(cells[1] ?? '')) && HEADING.lat.test(wordsOf(cells[0])));
    keys = isHeader && cells.every(isLabel) ? cells : [];
    if (keys.length) return;
    if (cells.length === 2 && !/[:=]\s*\S/.test(cells[0])) found.push([cells[0], cells[1]]);
    const line = cells.join(table.separator).slice(0, 1000);
    for (const [, key, value] of line.matchAll(/(\p{L}[^:=,;\t]*)[:=]\s*(.+?)(?=[,;\t ]+\p{L}+\s*[:=]|$)/gu))
      found.push([key, value]);
  });
  return found;
}

/** The values that the title block gives under a key whose words match. */
export function titleFacts(table: Table, key: RegExp): string[] {
  return facts(table)
    .filter(([name]) => key.test(wordsOf(name)))
    .map(([, value]) => value.trim());
}
