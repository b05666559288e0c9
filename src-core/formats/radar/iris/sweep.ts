import { InputError } from '../../../model/errors.ts';
import type { Moment, Sweep } from '../../../model/scan.ts';
import { turnDegrees, wrapDegrees } from '../polar.ts';
import { isRadarEra } from '../../containers/arrays/time-text.ts';
import { isWanted } from '../../format.ts';
import type { ReadOptions } from '../../format.ts';
import { chooseTypes, EXTENDED_HEADER } from './data-types.ts';
import type { DataType } from './data-types.ts';
import { readTimeMs, STRUCTURE, viewOf } from './headers.ts';
import type { Task } from './headers.ts';
import { RAY_HEADER_WORDS, RayStream } from './rays.ts';

const DATA_HEADER_BYTES = 76;
const DEGREES_PER_COUNT = 360 / 65536;
/** Room for an extended header, which may be longer than a short ray. */
const MAX_RAY_OVERRUN_WORDS = 2048;
const SAME_RAY_DEG = 0.3;
const LONGEST_SWEEP_S = 900;

interface Column {
  type: DataType;
  codes: Moment['codes'];
}

/** The data type of each of the sweep's ingest_data_headers; null where they are damaged. */
function recordedTypes(view: DataView, count: number): number[] | null {
  if (view.byteLength < count * DATA_HEADER_BYTES) return null;
  const starts = Array.from({ length: count }, (_, index) => index * DATA_HEADER_BYTES);
  if (starts.some((at) => view.getInt16(at, true) !== STRUCTURE.ingestDataHeader)) return null;
  return starts.map((at) => view.getUint16(at + 38, true));
}

function copyBins(ray: Uint16Array, { type, codes }: Column, row: number, gates: number): void {
  const bins = Math.min(ray[4], gates);
  const source =
    type.bits === 8
      ? new Uint8Array(ray.buffer, RAY_HEADER_WORDS * 2, bins)
      : ray.subarray(RAY_HEADER_WORDS, RAY_HEADER_WORDS + bins);
  codes.set(source, row * gates);
}

/** `bytes` is one sweep's records without their own headers, in a buffer of its own. Null unless it is whole. */
export function readSweep(
  bytes: Uint8Array,
  task: Task,
  options: ReadOptions,
  claimGates: (rays: number, gates: number) => void,
): Sweep | null {
  const view = viewOf(bytes);
  const recorded = recordedTypes(view, task.typeCount);
  if (!recorded) return null;
  const startMs = readTimeMs(view, 12, task.minutesWest);
  const slots = view.getInt16(30, true);
  const written = view.getInt16(32, true);
  const elevationDeg = view.getInt16(34, true) * DEGREES_PER_COUNT;
  if (!isRadarEra(startMs) || slots <= 0 || elevationDeg < -10 || elevationDeg > 91) return null;

  const { gates, firstGateM, gateSpacingM } = task;
  const types = chooseTypes(recorded, task.nyquistMs).filter(({ moment }) => isWanted(moment, options));
  if (types.length === 0) throw new InputError('it is an IRIS RAW file without reflectivity or velocity');
  const columns = types.map((type): Column => {
    claimGates(slots, gates);
    const codes = type.bits === 8 ? new Uint8Array(slots * gates) : new Uint16Array(slots * gates);
    return { type, codes: codes.fill(type.unknownCode) };
  });
  const columnOfSlot = recorded.map((code) => columns.find((column) => column.type.code === code));

  const words = new Uint16Array(bytes.buffer, 0, bytes.length >> 1);
  const stream = new RayStream(words, (task.typeCount * DATA_HEADER_BYTES) / 2);
  const ray = new Uint16Array(RAY_HEADER_WORDS + gates);
  const azimuthsDeg = new Float32Array(slots);
  const rayTimesS = new Float32Array(slots);
  let rays = 0;
  let ended = false;
  for (let slot = 0; slot < slots && !ended; slot++) {
    let present = false;
    let exactTimeS: number | null = null;
    for (let index = 0; index < recorded.length && !ended; index++) {
      const column = columnOfSlot[index];
      const extended = recorded[index] === EXTENDED_HEADER;
      const length = stream.next(column || extended ? ray : null);
      if (length > 2 * ray.length + MAX_RAY_OVERRUN_WORDS) return null;
      ended = length < 0;
      if (length <= 0) continue;
      if (extended) exactTimeS = (ray[RAY_HEADER_WORDS] + ray[RAY_HEADER_WORDS + 1] * 65536) / 1000;
      if (!column || ray[4] === 0) continue;
      const fromDeg = ray[0] * DEGREES_PER_COUNT;
      const azimuthDeg = wrapDegrees(fromDeg + turnDegrees(fromDeg, ray[2] * DEGREES_PER_COUNT) / 2);
      const timeS = (ray[5] << 16) >> 16;
      // The format has no checksum, but damage soon puts the data types out of step with each other.
      const outOfStep = present && Math.abs(turnDegrees(azimuthsDeg[rays], azimuthDeg)) > SAME_RAY_DEG;
      if (outOfStep || Math.abs(timeS) > LONGEST_SWEEP_S) return null;
      copyBins(ray, column, rays, gates);
      azimuthsDeg[rays] = azimuthDeg;
      rayTimesS[rays] = timeS;
      present = true;
    }
    if (!present || ended) continue;
    // Sites may define an extended header of their own, which need not start with the time.
    if (exactTimeS !== null && Math.abs(exactTimeS - rayTimesS[rays]) < 2) rayTimesS[rays] = exactTimeS;
    rays++;
  }
  if (rays === 0 || (ended && rays < written)) return null;

  const moments: Sweep['moments'] = {};
  for (const { type, codes } of columns) {
    const table = type.table(task);
    const { quantity } = type;
    const kept = rays === slots ? codes : codes.slice(0, rays * gates);
    moments[type.moment] = { quantity, gates, firstGateM, gateSpacingM, codes: kept, table };
  }
  return {
    elevationDeg,
    startMs,
    azimuthsDeg: azimuthsDeg.slice(0, rays),
    rayTimesS: rayTimesS.slice(0, rays),
    timed: true,
    nyquistMs: types.some((type) => type.unfolded) ? null : task.nyquistMs,
    moments,
  };
}
