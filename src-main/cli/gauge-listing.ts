// `info` on gauge files.

import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { AmbiguityError, InputError } from '../../src-core/model/errors.ts';
import type { GaugePreview } from '../../src-core/model/gauge-preview.ts';
import { readInput } from '../services/read-input.ts';
import { givenReaderOptions } from './options.ts';
import { fixed, printJson, printLines, printNotes, printTable } from './terminal.ts';

const HEAD_BYTES = 512;

/** Text, a workbook, or text that is packed. It spares radar files a second unpacking. */
function mayBeTable(path: string): boolean {
  const head = Buffer.alloc(HEAD_BYTES);
  try {
    if (!statSync(path).isFile()) return false;
    const descriptor = openSync(path, 'r');
    const start = head.subarray(0, readSync(descriptor, head));
    closeSync(descriptor);
    const isZipOfText = /^PK.*\.(csv|txt|html|xml)/is.test(start.toString('latin1'));
    const isText = !start.some((byte) => byte > 0 && byte < 9);
    return isText || isZipOfText || /\.(xlsx|(csv|txt|tsv|dat)(\.\w+)?)$/i.test(path);
  } catch {
    // Reading it as radar input will say what is wrong.
    return false;
  }
}

function printGauges({ gauges }: GaugePreview): void {
  for (const [about, alike] of Map.groupBy(gauges, ({ file, readAs }) => `${file}: ${readAs}`)) {
    if (alike[0] !== gauges[0]) printLines('');
    printLines(about);
    printTable(
      ['Gauge', 'Lat', 'Lon', 'From', 'To', 'Measured %', 'Total mm'],
      alike.map(({ name, lat, lon, from, to, coverage, totalMm }) => [
        ...[name, fixed(lat, 4), fixed(lon, 4), from, to],
        ...[fixed(100 * coverage, 0), fixed(totalMm, 2)],
      ]),
    );
  }
}

/** False, having printed nothing, where the files are not tables of gauges. */
export async function listGauges(paths: string[], options: { json?: boolean }): Promise<boolean> {
  if (!paths.every(mayBeTable)) return false;
  const { previewGauges } = await import('../../src-core/formats/tables/gauges/preview.ts');
  const given = givenReaderOptions(options, 'gauges');
  const preview = await previewGauges(paths.map(readInput), given);
  const { gauges, tables, warnings, assumptions, fault } = preview;
  const isMeant = Object.keys(given).length > 0 || paths.some((path) => /\.(xlsx|csv|tsv)$/i.test(path));
  if (!tables.length && !fault?.option && !isMeant) return false;
  const rejected = fault ? [{ file: paths.join(', '), reason: fault.message }] : [];
  if (options.json) printJson({ scans: [], gauges, warnings, assumptions, rejected });
  if (fault)
    throw fault.option ? new AmbiguityError(fault.message, fault.option) : new InputError(fault.message);
  if (!options.json) printGauges(preview);
  printNotes(preview);
  return true;
}
