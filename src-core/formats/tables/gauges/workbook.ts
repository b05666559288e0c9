// An xlsx workbook's sheets as text, which is then read like any other table.

import { zipSync } from 'fflate';
import Papa from 'papaparse';
import { InputError } from '../../../model/errors.ts';
import { askFor } from '../../../model/reader-options.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { DAY_MS } from '../../../model/time.ts';
import { isZip, zipEntries } from '../../containers/archives/zip.ts';
import { refusalOf } from '../../refusal.ts';
import { quoted, someOf } from '../text/reading.ts';

const MAX_XML_BYTES = 128 * 1024 ** 2;
const MAX_CELLS = 5_000_000;
/** A time of day alone is stored as a time on this date. */
const DAY_ZERO_MS = Date.UTC(1899, 11, 30);

export function isWorkbook({ bytes }: NamedBytes): boolean {
  try {
    return isZip(bytes) && [...zipEntries(bytes)].some(({ path }) => path === 'xl/workbook.xml');
  } catch {
    // Opening it as an archive meets the same fault, and reports it.
    return false;
  }
}

/** The library fills in every cell up to the last, however empty the sheet. */
function cellsSpanned(xml: Uint8Array): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, row] of new TextDecoder().decode(xml).matchAll(/\sr=["']([A-Z]*)(\d+)/g)) {
    const column = [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  return rows * columns;
}

/** Unpacked here, where sizes are checked, and handed on without compression. */
function withinLimits(bytes: Uint8Array): ArrayBuffer {
  const entries = [...zipEntries(bytes)].filter(({ path }) => /\.(xml|rels)$/.test(path));
  const tooLarge = (limit: string): InputError =>
    new InputError(`it is over the limit of ${limit} for a workbook: keep only the days needed`);
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_XML_BYTES)
    throw tooLarge(`${MAX_XML_BYTES / 1024 ** 2} MB unpacked`);
  const parts = entries.map((entry) => [entry.path, entry.open()] as const);
  if (parts.reduce((sum, [, xml]) => sum + cellsSpanned(xml), 0) > MAX_CELLS)
    throw tooLarge(`${MAX_CELLS} cells`);
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer;
}

function cellText(cell: unknown): string {
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  if (!(cell instanceof Date)) return String(cell ?? '').replace(/\s+/g, ' ');
  const ms = Math.round(cell.getTime() / 1000) * 1000;
  const [date, clock] = new Date(ms).toISOString().slice(0, 19).split('T');
  if (ms - DAY_ZERO_MS === DAY_MS) return '24:00:00';
  return ms - DAY_ZERO_MS < DAY_MS ? clock : `${date} ${clock}`;
}

/** Those that are not empty, or the one that is `wanted`. */
export async function workbookSheets(
  file: NamedBytes,
  wanted?: string,
): Promise<{ name: string; text: string }[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    const filled = (await readWorkbook(withinLimits(file.bytes))).filter(({ data }) => data.length);
    const chosen = filled.filter(({ sheet }) => !wanted || sheet.toLowerCase() === wanted.toLowerCase());
    if (!filled.length) throw new InputError('it is empty');
    if (wanted && !chosen.length)
      throw askFor(
        'sheet',
        `it has no sheet ${quoted(wanted)}, only ${someOf(filled.map(({ sheet }) => sheet))}`,
      );
    return chosen.map(({ sheet, data }) => {
      const rows = data.map((row) => row.map(cellText));
      return {
        name: filled.length > 1 ? `${file.name}/${sheet}` : file.name,
        text: `${Papa.unparse(rows, { delimiter: '\t', newline: '\n' })}\n`,
      };
    });
  } catch (error) {
    throw refusalOf(file.name, error);
  }
}
