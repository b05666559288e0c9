import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Sweep, Volume } from '../../../model/scan.ts';
import { radarPosition, refuseVertical, unfilteredWarning } from '../polar.ts';
import type { Format, ReadOptions } from '../../format.ts';
import { gateBudget, polarVolume } from '../polar-volume.ts';
import { namingFile } from '../../refusal.ts';
import { readTask, RECORD_BYTES, STRUCTURE, viewOf } from './headers.ts';
import { readSweep } from './sweep.ts';

const NAME = 'IRIS RAW';
const RECORD_HEADER_BYTES = 12;
const PAYLOAD_BYTES = RECORD_BYTES - RECORD_HEADER_BYTES;
const INGEST_CONFIGURATION_BYTES = 4884;

function sniff(bytes: Uint8Array): boolean {
  if (bytes.length < 28) return false;
  const view = viewOf(bytes);
  const structure = view.getInt16(0, true);
  if (structure === STRUCTURE.ingestHeader) return view.getInt32(4, true) === INGEST_CONFIGURATION_BYTES;
  return structure === STRUCTURE.product && view.getInt16(12, true) === STRUCTURE.productConfiguration;
}

/** The payloads of the data records, sweep by sweep. Each sweep starts on a new record. */
function recordsBySweep(bytes: Uint8Array): Uint8Array[][] {
  const view = viewOf(bytes);
  const sweeps = new Map<number, Uint8Array[]>();
  for (let at = 2 * RECORD_BYTES; at + RECORD_HEADER_BYTES <= bytes.length; at += RECORD_BYTES) {
    const number = view.getInt16(at + 2, true);
    if (number <= 0) continue;
    const records = sweeps.get(number) ?? [];
    records.push(bytes.subarray(at + RECORD_HEADER_BYTES, at + RECORD_BYTES));
    sweeps.set(number, records);
  }
  if (sweeps.size > LIMITS.sweepsPerVolume)
    throw new InputError(`it holds more than the limit of ${LIMITS.sweepsPerVolume} sweeps`);
  return [...sweeps.values()];
}

/** Always a copy, so that it can be read as 16-bit words wherever the file lies in memory. */
function joinRecords(records: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array((records.length - 1) * PAYLOAD_BYTES + records[records.length - 1].length);
  records.forEach((record, index) => joined.set(record, index * PAYLOAD_BYTES));
  return joined;
}

function readVolume(bytes: Uint8Array, options: ReadOptions): Volume {
  const task = readTask(bytes);
  const warnings: string[] = [];
  const site = { ...task.site, ...radarPosition(task.site, options, warnings) };
  const claimGates = gateBudget();
  const found = recordsBySweep(bytes).map((records) =>
    readSweep(joinRecords(records), task, options, claimGates),
  );
  const sweeps = found.filter((sweep): sweep is Sweep => sweep !== null);
  // A task may be stored as a file per sweep, so fewer sweeps than it planned is no sign of a cut.
  const cutOff = bytes.length <= task.fileBytes - RECORD_BYTES;
  const expected = cutOff ? Math.max(task.sweepCount, found.length) : found.length;
  if (sweeps.length > 0) refuseVertical(sweeps.map((sweep) => sweep.elevationDeg));
  const quantity = sweeps.at(0)?.moments.reflectivity?.quantity;
  if (quantity?.startsWith('DBT')) warnings.push(unfilteredWarning(quantity));
  const { beamWidthDeg, wavelengthM } = task;
  return polarVolume(
    { site, format: NAME, beamWidthDeg, wavelengthM, sweeps, warnings },
    expected - sweeps.length,
  );
}

export const iris: Format = {
  name: NAME,
  sniff,
  read: (file, options) => namingFile(file.name, () => [readVolume(file.bytes, options)]),
};
