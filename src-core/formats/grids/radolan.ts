// The German Weather Service's binary composites: a line of text, then the cells from the south-west.

import { crsFromProj4, projector } from '../../geo/crs.ts';
import { InputError } from '../../model/errors.ts';
import type { Crs, Field } from '../../model/grid.ts';
import type { Scan } from '../../model/scan.ts';
import { DAY_MS, MINUTE_MS } from '../../model/time.ts';
import { isRadarEra, utcMs } from '../containers/arrays/time-text.ts';
import { formatOf } from '../contents.ts';
import type { Entry } from '../contents.ts';
import type { ReadOptions } from '../format.ts';
import { chooseCells } from './chosen-area.ts';
import { composite } from './composite.ts';
import type { Content } from './composite.ts';
import type { Layout } from './layout.ts';

const FORMAT = 'RADOLAN';
/** The product, the day, hour and minute, the station, the month and year. */
const START = /^([A-Z%][A-Z\d])(\d\d)(\d\d)(\d\d)\d{5}(\d\d)(\d\d)BY/;
const END_OF_TEXT = 3;
const MOST_HEADER_BYTES = 4096;

const REFLECTIVITY = /^(RX|WX|EX|WN)$/;
const DEPTH = /^([RE][WYZHB]|R[LUV]|YW|S[FHQ23]|D[23]|W[1-4])$/;
/** Of two-byte cells. The fourth flag marks a value from the gauges, which counts like any other. */
const UNKNOWN_FLAGS = { missing: 0x2000, negative: 0x4000, clutter: 0x8000 };
const VALUE_BITS = 0x0fff;
/** One-byte cells from here on are clutter or missing. */
const FIRST_UNKNOWN_BYTE = 249;

const ANCHOR = { lat: 51, lon: 9 };
/** By rows and columns: how many km the south-west corner lies west and south of the anchor, and a cell's side. */
const GRIDS: Record<string, number[] | undefined> = {
  '450x450': [450, 450, 2],
  '460x460': [460, 460, 2],
  '900x900': [450, 450, 1],
  '1100x900': [370, 550, 1],
  '1200x1100': [470, 600, 1],
  '1500x1400': [600, 800, 1],
  '4800x4400': [470, 600, 0.25],
};
const FIRST_VERSION_ON_WGS84 = 5;

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 19));
const cutOff = (): InputError =>
  new InputError('it is a RADOLAN composite that is cut off or damaged; fetch or copy it again');

function placeOf(header: string): { layout: Layout; crs: Crs } {
  const [, rows, columns] = (/GP *(\d+)x *(\d+)/.exec(header) ?? []).map(Number);
  const known = GRIDS[`${rows}x${columns}`];
  if (!known)
    throw rows ? new InputError(`its RADOLAN grid of ${rows} x ${columns} cells is not known`) : cutOff();
  const [westM, southM, step] = known.map((km) => 1000 * km);
  const version = Number(/VS *(\d+)/.exec(header)?.[1]);
  const earth = version >= FIRST_VERSION_ON_WGS84 ? '+ellps=WGS84' : '+R=6370040';
  const crs = crsFromProj4(`+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 ${earth}`);
  const [x, y] = projector(crs).toXy(ANCHOR);
  return {
    crs,
    layout: { x: { edge: x - westM, step, length: columns }, y: { edge: y - southM, step, length: rows } },
  };
}

/** A depth is stamped with the end of its period. */
function contentOf(product: string, header: string, timeMs: number): Content {
  if (REFLECTIVITY.test(product)) return { unit: 'dBZ', timeMs };
  const [, count, inDays] = /INT *(\d+)(U1)?/.exec(header) ?? [];
  // A week's minutes overflow the field's four digits, so W1 to W4 count in tens.
  const unitMs = inDays ? DAY_MS : product.startsWith('W') ? 10 * MINUTE_MS : MINUTE_MS;
  return { unit: 'mm', fromMs: timeMs - Number(count) * unitMs, toMs: timeMs };
}

function valuesOf(data: Uint8Array, count: number, product: string, precision: number): Field {
  const isReflectivity = REFLECTIVITY.test(product);
  const isWide = !product.endsWith('X');
  if (data.length < count * (isWide ? 2 : 1)) throw cutOff();
  const unknownFlags = UNKNOWN_FLAGS.missing | UNKNOWN_FLAGS.negative | UNKNOWN_FLAGS.clutter;
  const values = new Float32Array(count);
  for (let cell = 0; cell < count; cell++) {
    const code = isWide ? data[2 * cell] | (data[2 * cell + 1] << 8) : data[cell];
    const value = (code & VALUE_BITS) * precision;
    if (isWide ? code & unknownFlags : code >= FIRST_UNKNOWN_BYTE) values[cell] = NaN;
    else values[cell] = isReflectivity ? value / 2 - 32.5 : value;
  }
  return values;
}

function entryOf(bytes: Uint8Array, options: ReadOptions): Entry {
  const [, product, day, hour, minute, month, year] = START.exec(startOf(bytes)) ?? [];
  if (!REFLECTIVITY.test(product) && !DEPTH.test(product))
    throw new InputError(
      `it is the RADOLAN product ${product}, which is not read; use RW, RY, YW, SF, RX or WN`,
    );
  const end = bytes.subarray(0, MOST_HEADER_BYTES).indexOf(END_OF_TEXT);
  const header = String.fromCharCode(...bytes.subarray(0, Math.max(end, 0)));
  const timeMs = utcMs([`20${year}`, month, day, hour, minute]);
  const precision = Number(`1${/PR *(E[-+]\d\d)/.exec(header)?.[1]}`);
  if (!isRadarEra(timeMs) || !(precision > 0)) throw cutOff();
  const leadMinutes = Number(/VV *(\d+)/.exec(header)?.[1]);
  if (leadMinutes > 0) {
    const reason = `it is a forecast for ${leadMinutes} minutes ahead; use the file for 0 minutes, which was measured`;
    return {
      outline: () => ({ kind: 'aside', reason }),
      read() {
        throw new InputError(reason);
      },
    };
  }
  const { layout, crs } = placeOf(header);
  const cells = chooseCells(layout, crs, options, `${FORMAT} ${product}`);
  const { outline, scanOf } = composite(FORMAT, cells, contentOf(product, header, timeMs));
  const warnings = product === 'YW' ? ["The file's time is taken as the end of its 5 minutes."] : [];
  const read = (): Scan =>
    scanOf(
      cells.cut(valuesOf(bytes.subarray(end + 1), layout.x.length * layout.y.length, product, precision)),
      warnings,
    );
  return { outline, read };
}

export const radolan = formatOf(
  FORMAT,
  (bytes) => START.test(startOf(bytes)),
  async ({ bytes }, options, use) => use([entryOf(bytes, options)]),
);
