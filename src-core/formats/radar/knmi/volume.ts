import { packValues, unpackValues } from '../../../model/moment.ts';
import type { Moment, MomentName, Site, Sweep } from '../../../model/scan.ts';
import { encodeMoment, PACKING_STEPS } from '../../containers/arrays/coding.ts';
import type { Attributes } from '../../containers/arrays/values.ts';
import type { Hdf5File } from '../../containers/hdf5/file.ts';
import type { Entry } from '../../contents.ts';
import { isWanted } from '../../format.ts';
import type { ReadOptions } from '../../format.ts';
import { pulseNyquist, settleNyquist } from '../folding.ts';
import { elevationOf, radarPosition, unfilteredWarning, wrapDegrees } from '../polar.ts';
import { plannedVolume } from '../planned-volume.ts';
import type { PlannedSweep } from '../planned-volume.ts';
import { scaleOf, timeOf } from './conventions.ts';

/** The files give neither. All three radars are C band. */
const WAVELENGTH_M = 0.0533;
const ALTITUDES_M: Record<string, number | undefined> = { debilt: 44, denhelder: 50, herwijnen: 28 };

/** In order of preference. Horizontal less vertical reflectivity is ZDR. */
const NAMES: [MomentName, string[]][] = [
  ['reflectivity', ['Z', 'uZ']],
  ['velocity', ['V']],
  ['correlation', ['RhoHV']],
  ['phase', ['PhiDP', 'uPhiDP']],
  ['specificPhase', ['KDP']],
  ['differentialReflectivity', ['Zv']],
  ['spectrumWidth', ['W']],
];

function siteOf(file: Hdf5File, options: ReadOptions, warnings: string[]): Site {
  const radar = file.attributes('/radar1');
  const name = radar.text('radar_name')?.replace(/([a-z])_?([A-Z])/g, '$1 $2') ?? 'KNMI';
  const id = /NL\d\d/.exec(file.attributes('/overview').text('product_group_name') ?? '')?.[0] ?? name;
  const [lon, lat] = radar.numbers('radar_location') ?? [];
  const altitudeM = ALTITUDES_M[name.toLowerCase().replace(/[^a-z]/g, '')];
  return { id, name, ...radarPosition({ lat, lon, altitudeM }, options, warnings) };
}

function statedNyquistMs(scan: Attributes): number | undefined {
  const ratesHz = ['high', 'low'].map((which) => scan.number(`scan_${which}_PRF`) ?? 0);
  return pulseNyquist(WAVELENGTH_M, ratesHz);
}

function readMoment(file: Hdf5File, path: string, name: MomentName, quantity: string): Moment {
  const calibration = file.attributes(`${path}/calibration`);
  const data = `${path}/scan_${quantity}_data`;
  const stored = file.numbers(data);
  const { gain, offset } = scaleOf(calibration, `calibration_${quantity}_formulas`);
  const isInRadians = name === 'phase' && gain * 256 ** stored.BYTES_PER_ELEMENT < 7;
  const factor = isInRadians ? 180 / Math.PI : 1;
  // The one code for "missing" fills every gate without echo.
  const noEcho = [calibration.number('calibration_missing_data') ?? 0];
  const gateSpacingM = 1000 * (file.attributes(path).number('scan_range_bin') ?? NaN);
  return {
    quantity,
    gates: file.shape(data)[1],
    firstGateM: gateSpacingM / 2,
    gateSpacingM,
    ...encodeMoment(stored, { gain: factor * gain, offset: factor * offset, noEcho, unknown: [] }, name),
  };
}

function differenceOf(horizontal: Moment, vertical: Moment): Moment {
  const verticalDbz = unpackValues(vertical);
  const values = unpackValues(horizontal).map((dbz, gate) =>
    dbz > -Infinity ? dbz - verticalDbz[gate] : NaN,
  );
  return { ...vertical, quantity: 'Z-Zv', ...packValues(values, PACKING_STEPS.differentialReflectivity) };
}

/** Rays are stored from north, whichever was measured first. */
function planSweep(file: Hdf5File, path: string, options: ReadOptions): PlannedSweep {
  const scan = file.attributes(path);
  const elevationDeg = elevationOf(scan.number('scan_elevation'));
  const startMs = timeOf(scan, 'scan_datetime');
  const chosen = NAMES.filter(([name]) => isWanted(name, options)).flatMap(
    ([name, quantities]): [MomentName, string][] => {
      const quantity = quantities.find((one) => file.exists(`${path}/scan_${one}_data`));
      return quantity && (quantity !== 'Zv' || file.exists(`${path}/scan_Z_data`)) ? [[name, quantity]] : [];
    },
  );
  const read = (rays: number, warnings: string[]): Omit<Sweep, 'elevationDeg' | 'startMs'> => {
    const moments: Sweep['moments'] = {};
    for (const [name, quantity] of chosen) moments[name] = readMoment(file, path, name, quantity);
    const { reflectivity, velocity, differentialReflectivity: vertical } = moments;
    if (reflectivity && vertical) moments.differentialReflectivity = differenceOf(reflectivity, vertical);
    if (reflectivity?.quantity === 'uZ') warnings.push(unfilteredWarning('uZ'));
    const azimuthsDeg = Float32Array.from({ length: rays }, (_, ray) => ((ray + 0.5) * 360) / rays);
    const [firstDeg, degreesPerS] = [
      scan.number('scan_start_azim') ?? 0,
      scan.number('scan_antenna_velocity') || Infinity,
    ];
    return {
      azimuthsDeg,
      rayTimesS: azimuthsDeg.map((azimuthDeg) => wrapDegrees(azimuthDeg - firstDeg) / Math.abs(degreesPerS)),
      timed: true,
      nyquistMs: velocity ? settleNyquist(velocity, { statedMs: statedNyquistMs(scan) }, warnings) : null,
      moments,
    };
  };
  const shapes = chosen.map(([, quantity]) => file.shape(`${path}/scan_${quantity}_data`));
  return { elevationDeg, startMs, moments: chosen.map(([name]) => name), shapes, read };
}

export function volumeEntry(file: Hdf5File, options: ReadOptions): Entry {
  const warnings: string[] = [];
  const site = siteOf(file, options, warnings);
  const scans = file.children('').filter((name) => /^scan\d+$/.test(name));
  const sweeps = scans.map((name) => planSweep(file, `/${name}`, options));
  return plannedVolume(
    { format: 'KNMI HDF5', site, beamWidthDeg: 1, wavelengthM: WAVELENGTH_M, warnings },
    sweeps,
  );
}
