// GAMIC's HDF5 layout: a group for each sweep, with a dataset for each moment and a table of its rays.

import { InputError } from '../../model/errors.ts';
import type { Moment, MomentName, Sweep } from '../../model/scan.ts';
import { encodeMoment } from '../containers/arrays/coding.ts';
import { isRadarEra, parseTimeMs } from '../containers/arrays/time-text.ts';
import { Attributes } from '../containers/arrays/values.ts';
import type { Hdf5File } from '../containers/hdf5/file.ts';
import type { Entry } from '../contents.ts';
import { isWanted } from '../format.ts';
import type { ReadOptions } from '../format.ts';
import { plausibleNyquist, settleNyquist } from './folding.ts';
import { plannedVolume } from './planned-volume.ts';
import type { PlannedSweep } from './planned-volume.ts';
import {
  beamWidthDeg,
  elevationOf,
  idAt,
  plausibleWavelengthM,
  radarPosition,
  RHI_REFUSAL,
  unfilteredWarning,
  turnDegrees,
  wrapDegrees,
} from './polar.ts';

const UNFILTERED = ['UH', 'UZH', 'UZ', 'UV', 'UZV'];
/** In order of preference. */
const NAMES: [MomentName, string[]][] = [
  ['reflectivity', ['ZH', 'Z', 'ZV', ...UNFILTERED]],
  ['velocity', ['VH', 'V', 'VV', 'UVH']],
  ['correlation', ['RHOHV', 'URHOHV']],
  ['phase', ['PHIDP', 'UPHIDP']],
  ['specificPhase', ['KDP']],
  ['differentialReflectivity', ['ZDR', 'UZDR']],
  ['spectrumWidth', ['WH', 'W', 'WV']],
];
const LONGEST_SWEEP_S = 600;

const quantityOf = (file: Hdf5File, path: string): string =>
  file.attributes(path).text('moment')?.toUpperCase() ?? '';

/** Code 0 is no echo, and the rest span the stated range. Floats are the values themselves. */
function readMoment(file: Hdf5File, path: string, name: MomentName, how: Attributes): Moment {
  const stored = file.numbers(path);
  const [least = NaN, most = NaN] = ['min', 'max'].map((end) =>
    file.attributes(path).number(`dyn_range_${end}`),
  );
  const gain = (most - least) / (256 ** stored.BYTES_PER_ELEMENT - 2);
  const isFloat = stored instanceof Float32Array || stored instanceof Float64Array;
  if (!isFloat && !(gain > 0)) throw new InputError(`its ${quantityOf(file, path)} data have no valid range`);
  const coding = isFloat
    ? { gain: 1, offset: 0, noEcho: [NaN] }
    : { gain, offset: least - gain, noEcho: [0] };
  const gateSpacingM = (how.number('range_step') ?? NaN) * (how.number('range_samples') ?? 1);
  return {
    quantity: quantityOf(file, path),
    gates: file.shape(path)[1],
    firstGateM: (how.number('range_start') ?? 0) + gateSpacingM / 2,
    gateSpacingM,
    ...encodeMoment(stored, { ...coding, unknown: [] }, name),
  };
}

function raysOf(
  file: Hdf5File,
  path: string,
  rays: number,
  startMs: number,
): Pick<Sweep, 'azimuthsDeg' | 'rayTimesS'> {
  const table = file.exists(`${path}/ray_header`) ? file.columns(`${path}/ray_header`) : {};
  const { azimuth_start: fromDeg, azimuth_stop: toDeg, timestamp: timesUs } = table;
  if (fromDeg?.length !== rays || !toDeg)
    throw new InputError('it is damaged: a sweep does not list its rays');
  const timesS = Float32Array.from(timesUs ?? [], (timeUs) => (timeUs / 1000 - startMs) / 1000);
  const areTimed = timesUs && timesS.every((timeS) => Math.abs(timeS) < LONGEST_SWEEP_S);
  return {
    azimuthsDeg: Float32Array.from(fromDeg, (deg, ray) =>
      wrapDegrees(deg + turnDegrees(deg, toDeg[ray]) / 2),
    ),
    rayTimesS: areTimed ? timesS : new Float32Array(rays),
  };
}

function planSweep(file: Hdf5File, path: string, options: ReadOptions): PlannedSweep {
  const how = Attributes.nearest([file.attributes(`${path}/how`), file.attributes(`${path}/how/extended`)]);
  if (file.attributes(`${path}/what`).text('scan_type') === 'RHI') throw new InputError(RHI_REFUSAL);
  const elevationDeg = elevationOf(how.number('elevation'));
  const startMs = parseTimeMs(how.text('timestamp'));
  if (!isRadarEra(startMs)) throw new InputError('a sweep has no valid time');
  const datasets = file
    .children(path)
    .flatMap((name) => (name.startsWith('moment_') ? `${path}/${name}` : []));
  const chosen = NAMES.filter(([name]) => isWanted(name, options)).flatMap(
    ([name, quantities]): [MomentName, string][] => {
      const [found] = quantities.flatMap((quantity) =>
        datasets.filter((one) => quantityOf(file, one) === quantity),
      );
      return found ? [[name, found]] : [];
    },
  );
  const read: PlannedSweep['read'] = (rays, warnings) => {
    const moments: Sweep['moments'] = {};
    let nyquistMs: number | null = null;
    for (const [name, dataset] of chosen) {
      const moment = (moments[name] = readMoment(file, dataset, name, how));
      if (UNFILTERED.includes(moment.quantity)) warnings.push(unfilteredWarning(moment.quantity));
      if (name !== 'velocity') continue;
      const statedMs = how.number('nyquist_velocity') ?? file.attributes(dataset).number('dyn_range_max');
      nyquistMs = settleNyquist(moment, { statedMs: plausibleNyquist(statedMs) }, warnings);
    }
    return { ...raysOf(file, path, rays, startMs), timed: true, nyquistMs, moments };
  };
  const shapes = chosen.map(([, dataset]) => file.shape(dataset));
  return { elevationDeg, startMs, moments: chosen.map(([name]) => name), shapes, read };
}

export function isGamic(file: Hdf5File): boolean {
  return file.exists('/scan0');
}

export function gamicEntries(file: Hdf5File, options: ReadOptions): Entry[] {
  const scans = file.children('').filter((name) => /^scan\d+$/.test(name));
  const sweeps = scans.map((name) => planSweep(file, `/${name}`, options));
  const [how, where] = [file.attributes('/how'), file.attributes('/where')];
  const warnings: string[] = [];
  const stated = { lat: where.number('lat'), lon: where.number('lon'), altitudeM: where.number('height') };
  const position = radarPosition(stated, options, warnings);
  const id = how.text('site_name') ?? idAt(position);
  const head = {
    format: 'GAMIC HDF5',
    site: { id, ...position },
    beamWidthDeg: beamWidthDeg([how.number('elevation_beam'), how.number('azimuth_beam')]),
    wavelengthM: plausibleWavelengthM(file.attributes('/scan0/how').number('radar_wave_length')),
    warnings,
  };
  return [plannedVolume(head, sweeps)];
}
