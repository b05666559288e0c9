import type { Group } from 'h5wasm';
import { PACKING_STEPS } from '../formats/containers/arrays/coding.ts';
import { packValues, unpackValues } from '../model/moment.ts';
import { NO_ECHO } from '../model/scan.ts';
import type { Moment, MomentName, Sweep, Volume } from '../model/scan.ts';

type Attributes = Record<string, string | number | bigint | Float64Array | undefined>;

const SCRATCH_PATH = '/volume.h5';
const QUANTITIES: Record<MomentName, string> = {
  reflectivity: 'DBZH',
  velocity: 'VRADH',
  correlation: 'RHOHV',
  phase: 'PHIDP',
  specificPhase: 'KDP',
  differentialReflectivity: 'ZDR',
  spectrumWidth: 'WRADH',
};

/** ODIM asks for fixed-length strings that end in a zero, doubles and 64-bit integers. */
function setAttributes(group: Group, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string')
      group.create_attribute(name, value, null, `S${new TextEncoder().encode(value).length + 1}`);
    else if (typeof value === 'bigint') group.create_attribute(name, Number(value), null, '<q');
    else if (value !== undefined) group.create_attribute(name, value, null, '<d');
  }
}

function describe(parent: Group, groups: Record<string, Attributes>): void {
  for (const [name, attributes] of Object.entries(groups))
    setAttributes(parent.create_group(name), attributes);
}

function stamp(prefix: string, timeMs: number): Attributes {
  const digits = new Date(timeMs).toISOString().replace(/\D/g, '');
  return { [`${prefix}date`]: digits.slice(0, 8), [`${prefix}time`]: digits.slice(8, 14) };
}

/** Null unless the table is a straight line with one code for no echo and one for unknown. */
function linearCoding(table: Float32Array): Attributes | null {
  const undetect = table.indexOf(NO_ECHO);
  const nodata = table.findIndex(Number.isNaN);
  const first = table.findIndex(Number.isFinite);
  const last = table.findLastIndex(Number.isFinite);
  const gain = (table[last] - table[first]) / (last - first);
  const offset = table[first] - gain * first;
  const fits = (value: number, code: number): boolean =>
    code === undetect || code === nodata || Math.abs(value - offset - gain * code) < Math.abs(gain) / 20;
  return undetect >= 0 && nodata >= 0 && table.every(fits) ? { gain, offset, undetect, nodata } : null;
}

function rangeOf({ gates, firstGateM, gateSpacingM }: Moment): Attributes {
  return { nbins: BigInt(gates), rscale: gateSpacingM, rstart: (firstGateM - gateSpacingM / 2) / 1000 };
}

function writeMoment(data: Group, sweep: Sweep, name: MomentName, moment: Moment, rows: number[]): void {
  const { codes, table } = linearCoding(moment.table)
    ? moment
    : packValues(unpackValues(moment), PACKING_STEPS[name]);
  const { gates } = moment;
  const sorted = codes.slice();
  rows.forEach((ray, row) => sorted.set(codes.subarray(ray * gates, (ray + 1) * gates), row * gates));
  const quantity = name === 'velocity' && sweep.nyquistMs === null ? 'VRADDH' : QUANTITIES[name];
  describe(data, { what: { quantity, ...linearCoding(table) }, where: rangeOf(moment) });
  const shape = [rows.length, gates];
  data.create_dataset({ name: 'data', data: sorted, shape, chunks: shape, compression: 1 });
}

function writeSweep(dataset: Group, sweep: Sweep): void {
  const { azimuthsDeg, rayTimesS, startMs } = sweep;
  const rows = [...azimuthsDeg.keys()].sort((a, b) => azimuthsDeg[a] - azimuthsDeg[b]);
  const halfRayDeg = Math.min(180 / rows.length, 0.5);
  const edgesDeg = (shiftDeg: number): Float64Array =>
    Float64Array.from(rows, (ray) => (azimuthsDeg[ray] + shiftDeg + 360) % 360);
  const timesS = Float64Array.from(rows, (ray) => startMs / 1000 + rayTimesS[ray]);
  const moments = Object.entries(sweep.moments) as [MomentName, Moment][];
  const times = { ...stamp('start', startMs), ...stamp('end', 1000 * Math.ceil(Math.max(...timesS))) };
  describe(dataset, {
    what: { product: 'SCAN', ...(sweep.timed && times) },
    where: {
      elangle: sweep.elevationDeg,
      nrays: BigInt(rows.length),
      a1gate: BigInt(timesS.indexOf(Math.min(...timesS))),
      ...rangeOf(moments[0][1]),
    },
    how: {
      NI: sweep.nyquistMs ?? undefined,
      startazA: edgesDeg(-halfRayDeg),
      stopazA: edgesDeg(halfRayDeg),
      ...(sweep.timed && { startazT: timesS, stopazT: timesS }),
    },
  });
  moments.forEach(([name, moment], index) =>
    writeMoment(dataset.create_group(`data${index + 1}`), sweep, name, moment, rows),
  );
}

/** HDF5 notes when each array was written. Blanking that makes equal volumes equal files, which import once. */
function withoutClock(bytes: Uint8Array): Uint8Array {
  // The header of a modification-time message; the oldest file layout has no checksum over it.
  const header = [0x12, 0, 8, 0, 0, 0, 0, 0, 1, 0, 0, 0];
  for (let at = bytes.indexOf(header[0]); at >= 0; at = bytes.indexOf(header[0], at + 1)) {
    if (header.every((byte, i) => bytes[at + i] === byte))
      bytes.fill(0, at + header.length, at + header.length + 4);
  }
  return bytes;
}

/** A volume as an ODIM HDF5 2.2 file, with its rays in order of azimuth. */
export async function encodeOdim(volume: Volume): Promise<Uint8Array> {
  const h5wasm = await import('h5wasm');
  const { FS } = await h5wasm.ready;
  const { site } = volume;
  const pair = (key: string, value?: string): string[] =>
    value ? [`${key}:${value.replace(/[,;:]/g, '')}`] : [];
  const source = [...pair('NOD', site.id), ...pair('PLC', site.name)].join();
  const file = new h5wasm.File(SCRATCH_PATH, 'w', { libver: ['earliest', 'v108'] });
  try {
    setAttributes(file, { Conventions: 'ODIM_H5/V2_2' });
    describe(file, {
      what: { object: 'PVOL', version: 'H5rad 2.2', source, ...stamp('', volume.timeMs) },
      where: { lat: site.lat, lon: site.lon, height: site.altitudeM },
      how: {
        beamwidth: volume.beamWidthDeg,
        wavelength: volume.wavelengthM && 100 * volume.wavelengthM,
        simulated: volume.simulated ? 'True' : 'False',
      },
    });
    volume.sweeps.forEach((sweep, index) => writeSweep(file.create_group(`dataset${index + 1}`), sweep));
  } finally {
    file.close();
  }
  const bytes = FS.readFile(SCRATCH_PATH);
  FS.unlink(SCRATCH_PATH);
  return withoutClock(bytes);
}
