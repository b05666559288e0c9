// The two records that open an IRIS RAW file: product_hdr and ingest_header. All is little-endian.

import { InputError } from '../../../model/errors.ts';
import type { Site } from '../../../model/scan.ts';
import { beamWidthDeg, plausibleWavelengthM, RHI_REFUSAL } from '../polar.ts';

export const RECORD_BYTES = 6144;
export const STRUCTURE = { ingestHeader: 23, ingestDataHeader: 24, productConfiguration: 26, product: 27 };

const RAW_PRODUCT = 15;
const RHI_MODE = 2;
const PRODUCT_NAMES = (
  'NULL PPI RHI CAPPI CROSS TOPS TRACK RAIN1 RAINN VVP VIL SHEAR WARN CATCH RTI RAW MAX USER USERV OTHER ' +
  'STATUS SLINE WIND BEAM TEXT FCAST NDOP IMAGE COMP TDWR GAGE DWELL SRI BASE HMAX VAD THICK SATELLITE ' +
  'LAYER SWS MLHGT'
).split(' ');

export interface Task {
  site: Site;
  /** The size that the whole file should have. */
  fileBytes: number;
  sweepCount: number;
  /** How many data types each ray has, the extended header included. */
  typeCount: number;
  gates: number;
  firstGateM: number;
  gateSpacingM: number;
  prfHz: number;
  nyquistMs: number | null;
  beamWidthDeg: number;
  wavelengthM?: number;
  /** Of the standard time that the file is stamped in, where that is not UTC. */
  minutesWest: number;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function text(bytes: Uint8Array, at: number, length: number): string {
  const [name] = new TextDecoder('latin1').decode(bytes.subarray(at, at + length)).split('\0');
  return name.replace(/\p{Cc}/gu, '').trim();
}

function signedAngleDeg(view: DataView, at: number): number {
  return (view.getInt32(at, true) * 360) / 2 ** 32;
}

/** A ymds_time. Its flags say whether it is UTC and, if not, whether it is summer time. */
export function readTimeMs(view: DataView, at: number, minutesWest: number): number {
  const seconds = view.getInt32(at, true);
  const flagged = view.getUint16(at + 4, true);
  const [year, month, day] = [6, 8, 10].map((offset) => view.getInt16(at + offset, true));
  if (year < 1970 || month < 1 || month > 12 || day < 1 || day > 31 || seconds < 0 || seconds > 86_400)
    return NaN;
  const minutes = flagged & 0x800 ? 0 : minutesWest - (flagged & 0x400 ? 60 : 0);
  return Date.UTC(year, month - 1, day, 0, minutes, seconds, flagged & 0x3ff);
}

function readSite(ingest: Uint8Array): Site {
  const view = viewOf(ingest);
  const towerM = view.getInt16(190, true);
  // Old versions leave the altitude in centimetres blank, and give only ground and tower.
  const altitudeM = view.getInt32(200, true) / 100 || view.getInt16(188, true) + towerM;
  return {
    id: text(ingest, 162, 16) || text(ingest, 144, 16) || 'IRIS',
    lat: signedAngleDeg(view, 180),
    lon: signedAngleDeg(view, 184),
    altitudeM,
    ...(towerM > 0 && towerM < 300 && { towerM }),
  };
}

const readWavelengthM = (ingest: DataView): number => ingest.getInt32(1744, true) / 10_000;
const readPrfHz = (ingest: DataView): number => ingest.getInt32(760, true);

function readNyquistMs(ingest: DataView): number | null {
  // 1, 2 and 3 are the PRF ratios 2:3, 3:4 and 4:5.
  const multiPrf = ingest.getUint16(768, true);
  const nyquistMs = ((readWavelengthM(ingest) * readPrfHz(ingest)) / 4) * (multiPrf <= 3 ? multiPrf + 1 : 1);
  return nyquistMs > 0.5 && nyquistMs < 300 ? nyquistMs : null;
}

function countTypes(ingest: DataView): number {
  const masks = [628, 636, 640, 644, 648].map((at) => ingest.getUint32(at, true).toString(2));
  return masks.join('').replaceAll('0', '').length;
}

function refuseOtherProducts(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  if (view.getInt16(0, true) === STRUCTURE.ingestHeader)
    throw new InputError(
      'it is an IRIS ingest summary, which holds no rays; use the RAW product of the task',
    );
  const code = view.getUint16(24, true);
  if (code === RAW_PRODUCT) return;
  const name = PRODUCT_NAMES[code] ?? `type ${code}`;
  throw new InputError(
    `it is an IRIS ${name} product, not a radar scan; use the RAW product of the same task`,
  );
}

export function readTask(bytes: Uint8Array): Task {
  refuseOtherProducts(bytes);
  if (bytes.length < 2 * RECORD_BYTES) throw new InputError('it is an IRIS RAW file cut off in its headers');
  const record = bytes.subarray(RECORD_BYTES, 2 * RECORD_BYTES);
  const ingest = viewOf(record);
  if (ingest.getUint16(1424, true) === RHI_MODE) throw new InputError(RHI_REFUSAL);
  if (ingest.getUint16(1284, true) !== 0)
    throw new InputError('it is an IRIS RAW file with unevenly spaced range bins, which cannot be read');
  const firstGateM = ingest.getInt32(1264, true) / 100;
  const gateSpacingM = ingest.getInt32(1280, true) / 100;
  const typeCount = countTypes(ingest);
  const sane = gateSpacingM >= 1 && gateSpacingM <= 10_000 && Math.abs(firstGateM) < 500_000;
  if (ingest.getInt16(0, true) !== STRUCTURE.ingestHeader || !sane || typeCount === 0)
    throw new InputError('it is an IRIS RAW file whose ingest header is damaged');
  return {
    site: readSite(record),
    fileBytes: viewOf(bytes).getInt32(4, true),
    sweepCount: ingest.getInt16(1430, true),
    typeCount,
    gates: ingest.getInt16(1274, true),
    // No gate can be centred on the antenna, so a range of zero is the first gate's near edge.
    firstGateM: firstGateM || gateSpacingM / 2,
    gateSpacingM,
    prfHz: readPrfHz(ingest),
    nyquistMs: readNyquistMs(ingest),
    beamWidthDeg: beamWidthDeg([signedAngleDeg(ingest, 1812)]),
    wavelengthM: plausibleWavelengthM(readWavelengthM(ingest)),
    minutesWest: ingest.getInt16(178, true),
  };
}
