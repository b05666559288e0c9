// Pixels of a TIFF image. The library's own reader lacks 64-bit integers and several predictors,
// and takes an absent tile for zeros.

import type { GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Patch } from '../../containers/arrays/patch.ts';
import { inflate } from '../../containers/codecs.ts';
import { unpackLzw } from './lzw.ts';

const COMPRESSION = { none: 1, lzw: 5, deflate: 8, oldDeflate: 32946, packBits: 32773, zstd: 50000 };
const PREDICTOR = { differences: 2, floatingPoint: 3 };

type SampleReader = (view: DataView, at: number, little: boolean) => number;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size = exponent === 31 ? NaN : exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
  return bits >> 15 ? -size : size;
}

/** By TIFF sample format (1 unsigned, 2 signed, 3 float) and bits. */
const READERS: Record<string, SampleReader | undefined> = {
  '1/8': (view, at) => view.getUint8(at),
  '1/16': (view, at, little) => view.getUint16(at, little),
  '1/32': (view, at, little) => view.getUint32(at, little),
  '1/64': (view, at, little) => Number(view.getBigUint64(at, little)),
  '2/8': (view, at) => view.getInt8(at),
  '2/16': (view, at, little) => view.getInt16(at, little),
  '2/32': (view, at, little) => view.getInt32(at, little),
  '2/64': (view, at, little) => Number(view.getBigInt64(at, little)),
  '3/16': (view, at, little) => halfFloat(view.getUint16(at, little)),
  '3/32': (view, at, little) => view.getFloat32(at, little),
  '3/64': (view, at, little) => view.getFloat64(at, little),
};

/** For samples that are not whole bytes, `at` has a fraction. */
function sampleReader(format: number, bits: number): SampleReader {
  const reader = READERS[`${format}/${bits}`];
  if (reader) return reader;
  if (format !== 1 || !(bits >= 1 && bits < 32)) throw new InputError('its cells are not plain numbers');
  return (view, at) => {
    let value = 0;
    for (let bit = at * 8; bit < at * 8 + bits; bit++) {
      value = value * 2 + ((view.getUint8(Math.floor(bit / 8)) >> (7 - (bit % 8))) & 1);
    }
    return value;
  };
}

async function unpack(packed: Uint8Array, compression: number, length: number): Promise<Uint8Array> {
  if (compression === COMPRESSION.none) return new Uint8Array(packed);
  if (compression === COMPRESSION.lzw) return unpackLzw(packed, length);
  if (compression === COMPRESSION.deflate || compression === COMPRESSION.oldDeflate) {
    try {
      return inflate(packed, length);
    } catch {
      // A block that overflows is damaged, like one that falls short; it is not too large.
      return new Uint8Array();
    }
  }
  if (compression === COMPRESSION.zstd) {
    const decoder = new (await import('zstddec')).ZSTDDecoder();
    await decoder.init();
    // Without the length it streams, and never ends on damage.
    return decoder.decode(packed, length);
  }
  if (compression !== COMPRESSION.packBits) {
    throw new InputError(`its TIFF compression (${compression}) cannot be read; save it with DEFLATE or LZW`);
  }
  const { getDecoder } = await import('geotiff');
  const decoder = await getDecoder(compression, {} as Parameters<typeof getDecoder>[1]);
  return new Uint8Array(await decoder.decodeBlock(new Uint8Array(packed).buffer));
}

/** Adds to each sample the one `stride` before it, byte by byte so that any size and byte order will do. */
function undoDifferences(row: Uint8Array, size: number, stride: number, little: boolean): void {
  for (let at = stride * size; at < row.length; at += size) {
    let carry = 0;
    for (let k = 0; k < size; k++) {
      const byte = at + (little ? k : size - 1 - k);
      carry += row[byte] + row[byte - stride * size];
      row[byte] = carry;
      carry >>= 8;
    }
  }
}

/** The floating-point predictor stores a row's first bytes, then its second bytes, and so on. */
function undoFloatingPoint(row: Uint8Array, size: number, stride: number, little: boolean): void {
  undoDifferences(row, 1, stride, little);
  const planes = row.slice();
  const count = row.length / size;
  for (let k = 0; k < size; k++) {
    for (let i = 0; i < count; i++) row[i * size + (little ? size - 1 - k : k)] = planes[k * count + i];
  }
}

/** A patch of one band as stored, row by row, with NaN for `noData` and for tiles that the file leaves out. */
export async function readSamples(
  bytes: Uint8Array,
  image: GeoTIFFImage,
  band: number,
  noData: number,
  patch: Patch,
): Promise<Float32Array> {
  const { fileDirectory: tags, littleEndian: little, isTiled } = image;
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const [blockColumns, blockRows] = [image.getTileWidth(), image.getTileHeight()];
  const [format, bits] = [image.getSampleFormat(), image.getBitsPerSample() || 1];
  const read = sampleReader(format, bits);
  const planar = image.planarConfiguration === 2;
  const stride = planar ? 1 : image.getSamplesPerPixel();
  const rowBytes = Math.ceil((blockColumns * stride * bits) / 8);
  if (!(rowBytes > 0 && blockRows > 0 && rowBytes * blockRows <= LIMITS.fileBytes))
    throw new RangeError('block size');
  const predictor = Number((await tags.loadValue('Predictor')) ?? 1);
  const undo = { [PREDICTOR.differences]: undoDifferences, [PREDICTOR.floatingPoint]: undoFloatingPoint }[
    predictor
  ];
  const missing = format === 3 && bits === 32 ? Math.fround(noData) : noData;
  const [across, down] = [Math.ceil(columns / blockColumns), Math.ceil(rows / blockRows)];
  const values = new Float32Array(patch.columns * patch.rows).fill(NaN);
  for (let block = 0; block < across * down; block++) {
    const [left, top] = [
      (block % across) * blockColumns - patch.left,
      Math.floor(block / across) * blockRows - patch.top,
    ];
    const [width, height] = [
      Math.min(blockColumns, patch.columns - left),
      Math.min(blockRows, patch.rows - top),
    ];
    if (width <= Math.max(0, -left) || height <= Math.max(0, -top)) continue;
    const index = block + (planar ? band * across * down : 0);
    const offset = Number(await tags.loadValueIndexed(isTiled ? 'TileOffsets' : 'StripOffsets', index));
    const length = Number(await tags.loadValueIndexed(isTiled ? 'TileByteCounts' : 'StripByteCounts', index));
    if (length === 0) continue;
    if (!(offset + length <= bytes.length)) throw new RangeError('past the end');
    const packed = bytes.subarray(offset, offset + length);
    const data = await unpack(packed, tags.getValue('Compression') ?? 1, rowBytes * blockRows);
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    for (let row = Math.max(0, -top); row < height; row++) {
      undo?.(data.subarray(row * rowBytes, (row + 1) * rowBytes), bits / 8, stride, little);
      for (let column = Math.max(0, -left); column < width; column++) {
        const value = read(
          view,
          row * rowBytes + ((column * stride + (planar ? 0 : band)) * bits) / 8,
          little,
        );
        // The lowest float is the usual no-data value, and its text in the tag is often rounded.
        const isMissing = value === missing || (value < -1e38 && value > -Infinity);
        if (!isMissing) values[(top + row) * patch.columns + left + column] = value;
      }
    }
  }
  return values;
}
