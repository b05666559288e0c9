// Gauge files and workbooks as test input, and what was read from them in a form that is easy to compare.

import { strToU8, zipSync } from 'fflate';
import { readGauges } from '../../src-core/formats/tables/gauges/index.ts';
import { textFile } from './table-files.ts';

const minute = (ms: number) => new Date(ms).toISOString().slice(5, 16).replace('T', ' ');

/** Each reading as `06-15 20:00..06-15 20:10 1.2`. */
export const readingsOf = ({
  startsMs,
  endsMs,
  depthsMm,
}: Record<'startsMs' | 'endsMs' | 'depthsMm', Float64Array>) =>
  Array.from(depthsMm, (mm, k) => `${minute(startsMs[k])}..${minute(endsMs[k])} ${Number(mm.toFixed(3))}`);

/** One gauge in Germany, read every so many minutes from 20:00. */
export const evenFile = (heading: string, minutes: number, values: (number | string)[]) =>
  textFile([
    `lat,lon,time,${heading}`,
    ...values.map(
      (value, k) => `50,8,${new Date(Date.UTC(2024, 5, 15, 20, k * minutes)).toISOString()},${value}`,
    ),
  ]);

export async function depthsIn(file: ReturnType<typeof textFile>, options = {}) {
  return Array.from((await readGauges([file], options)).gauges[0].depthsMm, (mm) => Number(mm.toFixed(3)));
}

/** `{ date }` and `{ clock }` are a spreadsheet's days, with the format of a date or of a time. */
type Cell = string | number | { date: number } | { clock: number };

function cellXml(cell: Cell, place: string) {
  if (typeof cell === 'string') return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  const [style, value] =
    typeof cell === 'number' ? [0, cell] : 'date' in cell ? [1, cell.date] : [2, cell.clock];
  return `<c r="${place}" s="${style}"><v>${value}</v></c>`;
}

export function workbook(sheets: Record<string, Cell[][]>, firstRow = 1) {
  const names = Object.keys(sheets);
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const rowXml = (cells: Cell[], row: number) =>
    `<row r="${row}">${cells.map((cell, column) => cellXml(cell, 'ABCDEFGH'[column] + row)).join('')}</row>`;
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, k) => `<Relationship Id="r${k}" Type="${relations}/worksheet" Target="worksheets/sheet${k}.xml"/>`).join('')}<Relationship Id="s" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/sheet${k}.xml`,
        `<worksheet><sheetData>${sheets[name].map((cells, row) => rowXml(cells, firstRow + row)).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return {
    name: 'rain.xlsx',
    bytes: zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  };
}
