import { InputError } from '../../../model/errors.ts';
import { isOptional } from '../../../model/scan.ts';
import type { MomentName, Site, Sweep, Volume } from '../../../model/scan.ts';
import type { Outline, ReadOptions } from '../../format.ts';
import { encodeMoment } from '../../containers/arrays/coding.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import {
  beamWidthDeg,
  bySweepOrder,
  elevationOf,
  checkVolumeSize,
  ONE_FILL_WARNING,
  radarPosition,
  refuseVertical,
  RHI_REFUSAL,
  unfilteredWarning,
} from '../polar.ts';
import { azimuthsDeg, gateGeometry } from './geometry.ts';
import {
  chooseMoments,
  codingOf,
  hasSwappedSentinels,
  isUnfolded,
  readStored,
  UNFILTERED,
} from './moments.ts';
import { numberedNodes, quantityOf } from './node.ts';
import type { OdimNode } from './node.ts';
import { nyquistMs, statedNyquistMs, wavelengthM } from './nyquist.ts';
import { readOptional } from './optional.ts';
import { siteNames } from './source.ts';
import { nominalTimeMs, rayTimesS, statedTimeMs } from './times.ts';

const FORMAT = 'ODIM HDF5';

/** A sweep as far as its attributes tell. */
interface SweepHeader extends Pick<Sweep, 'elevationDeg' | 'startMs' | 'timed'> {
  dataset: OdimNode;
  chosen: [MomentName, OdimNode][];
}

interface Reading {
  file: Hdf5File;
  version: number;
  warnings: string[];
  /** Settled by the lowest reflectivity sweep. */
  swappedSentinels?: boolean;
}

/** A flag on the root holds for every sweep, whatever the sweep says of itself. */
function withoutFaulty(root: OdimNode, datasets: OdimNode[], warnings: string[]): OdimNode[] {
  const faulty = datasets.filter((dataset) => [root, dataset].some(({ how }) => how.flag('malfunc')));
  if (faulty.length === 0) return datasets;
  if (faulty.length === datasets.length)
    throw new InputError('the radar reports a malfunction (how/malfunc) throughout it, so it is left out');
  const tilts = faulty.map(({ where }) => `${where.number('elangle')?.toFixed(1) ?? '?'}°`).join(', ');
  warnings.push(`The radar reports a malfunction (how/malfunc) at ${tilts}, which is left out.`);
  return datasets.filter((dataset) => !faulty.includes(dataset));
}

function sweepHeaders(
  file: Hdf5File,
  root: OdimNode,
  fileName: string,
  options: ReadOptions,
  warnings: string[],
): SweepHeader[] {
  const datasets = numberedNodes(file, root, 'dataset');
  checkVolumeSize(datasets.map(() => ({ rays: 0, gates: 0, moments: 0 })));
  const sweeps = datasets.filter((dataset) => dataset.what.text('product') !== 'RHI');
  if (datasets.length > 0 && sweeps.length === 0) throw new InputError(RHI_REFUSAL);
  const quantities = new Set<string>();
  const headers = withoutFaulty(root, sweeps, warnings).flatMap((dataset): SweepHeader[] => {
    const nodes = numberedNodes(file, dataset, 'data');
    for (const node of nodes) quantities.add(quantityOf(node));
    const chosen = chooseMoments(nodes, options).filter(([, data]) => {
      const exists = file.exists(`${data.path}/data`);
      if (!exists) warnings.push('A sweep lacks data that it lists; the volume is partial.');
      return exists;
    });
    if (chosen.length === 0) return [];
    const elevationDeg = elevationOf(dataset.where.number('elangle'));
    const startMs = statedTimeMs(dataset, 'start');
    const timed = startMs !== undefined;
    return [
      { dataset, chosen, elevationDeg, timed, startMs: startMs ?? nominalTimeMs(root, fileName, warnings) },
    ];
  });
  if (headers.length === 0) {
    const held = [...quantities].filter(Boolean).join(', ') || 'no data';
    throw new InputError(`it holds ${held}, but no reflectivity, velocity or RhoHV; use the file with DBZH`);
  }
  refuseVertical(headers.map((header) => header.elevationDeg));
  // Converters that know no sweep times give every sweep the volume's.
  const isOneTime = headers.every(({ startMs }) => startMs === headers[0].startMs);
  const isOneTilt = headers.every(({ elevationDeg }) => elevationDeg === headers[0].elevationDeg);
  return headers
    .map((header) => ({ ...header, timed: header.timed && (isOneTilt || !isOneTime) }))
    .sort(bySweepOrder);
}

function sweepSize(file: Hdf5File, header: SweepHeader): { rays: number; gates: number; moments: number } {
  const shapes = header.chosen
    .filter(([name], index) => index === 0 || !isOptional(name))
    .map(([, data]) => file.shape(`${data.path}/data`));
  const [rays] = shapes[0];
  if (shapes.some((shape) => shape.length !== 2 || shape[0] !== rays || shape.includes(0))) {
    throw new InputError(`the arrays of its ${header.elevationDeg} degree sweep are not rays by gates`);
  }
  const { where } = header.dataset;
  if (
    rays !== where.number('nrays') &&
    rays === where.number('nbins') &&
    shapes[0][1] === where.number('nrays')
  ) {
    throw new InputError('its arrays are stored as gates by rays, against the ODIM standard');
  }
  return { rays, gates: Math.max(...shapes.map((shape) => shape[1])), moments: header.chosen.length };
}

function readSweep(reading: Reading, header: SweepHeader, size: { rays: number; gates: number }): Sweep {
  const { rays } = size;
  const { file, warnings } = reading;
  const { dataset, elevationDeg, startMs, timed } = header;
  const sweep: Sweep = {
    elevationDeg,
    startMs,
    timed,
    azimuthsDeg: azimuthsDeg(dataset, rays),
    rayTimesS: timed ? rayTimesS(dataset, rays, startMs) : new Float32Array(rays),
    nyquistMs: null,
    moments: {},
  };
  for (const [name, data] of header.chosen) {
    if (isOptional(name)) {
      const moment = readOptional(reading, [name, data], size);
      if (moment) sweep.moments[name] = moment;
      continue;
    }
    const quantity = quantityOf(data);
    const stored = readStored(file, data);
    let coding = codingOf(data, stored, warnings);
    if (name === 'reflectivity' && (reading.swappedSentinels ??= hasSwappedSentinels(stored, coding))) {
      coding = { ...coding, noEcho: coding.unknown, unknown: coding.noEcho };
      warnings.push(
        'The file swaps its codes for "no echo" and "not measured"; they are read as it uses them.',
      );
    }
    if (name === 'reflectivity' && coding.noEcho.some((code) => coding.unknown.includes(code)))
      warnings.push(ONE_FILL_WARNING);
    if (UNFILTERED.includes(quantity)) warnings.push(unfilteredWarning(quantity));
    if (name === 'velocity' && stored.BYTES_PER_ELEMENT <= 2) {
      const span = Math.abs(coding.gain) * 2 ** (8 * stored.BYTES_PER_ELEMENT);
      const scale = span < 2.2 ? statedNyquistMs(data) : 1;
      if (scale === undefined)
        throw new InputError('its velocities are fractions of a Nyquist velocity that it omits');
      if (scale !== 1) warnings.push('Velocities are read as fractions of the Nyquist velocity.');
      coding = { ...coding, gain: coding.gain * scale, offset: coding.offset * scale };
    }
    const moment = {
      quantity,
      gates: stored.length / rays,
      ...gateGeometry(data, reading.version, warnings),
      ...encodeMoment(stored, coding, name),
    };
    sweep.moments[name] = moment;
    if (name === 'velocity' && !isUnfolded(data)) sweep.nyquistMs = nyquistMs(data, moment, warnings);
  }
  return sweep;
}

function odimVersion(file: Hdf5File, root: OdimNode): number {
  const text = file.attributes('').text('Conventions') ?? root.what.text('version') ?? '';
  const [, major = 2, minor = 0] = /(\d+)[_.](\d+)\s*$/.exec(text) ?? [];
  return 100 * Number(major) + Number(minor);
}

function siteOf(root: OdimNode, { where }: OdimNode, options: ReadOptions, warnings: string[]): Site {
  const stated = { lat: where.number('lat'), lon: where.number('lon'), altitudeM: where.number('height') };
  const position = radarPosition(stated, options, warnings);
  return { ...siteNames(root, position), ...position };
}

export function readVolume(file: Hdf5File, root: OdimNode, fileName: string, options: ReadOptions): Volume {
  const warnings: string[] = [];
  const headers = sweepHeaders(file, root, fileName, options, warnings);
  const site = siteOf(root, headers[0].dataset, options, warnings);
  const sizes = headers.map((header) => sweepSize(file, header));
  checkVolumeSize(sizes);
  const reading = { file, version: odimVersion(file, root), warnings };
  const sweeps = headers.map((header, i) => readSweep(reading, header, sizes[i]));
  const widthsDeg = ['beamwV', 'beamwidth', 'beamwH'].map((name) => headers[0].dataset.how.number(name));
  return {
    kind: 'volume',
    format: FORMAT,
    site,
    timeMs: headers[0].startMs,
    beamWidthDeg: beamWidthDeg(widthsDeg),
    wavelengthM: wavelengthM(headers[0].chosen[0][1]),
    sweeps,
    warnings: [...new Set(warnings)],
    ...(root.how.flag('simulated') && { simulated: true }),
  };
}

export function outlineVolume(
  file: Hdf5File,
  root: OdimNode,
  fileName: string,
  options: ReadOptions,
): Outline {
  const headers = sweepHeaders(file, root, fileName, options, []);
  return {
    kind: 'sweeps',
    format: FORMAT,
    site: siteOf(root, headers[0].dataset, options, []),
    timeMs: headers[0].startMs,
    sweeps: headers.map(({ elevationDeg, startMs, chosen }) => ({
      elevationDeg,
      startMs,
      moments: chosen.map(([name]) => name),
    })),
  };
}
