import { InputError } from '../../../model/errors.ts';
import { linearTable } from '../../../model/moment.ts';
import type { Moment, MomentName, Sweep } from '../../../model/scan.ts';
import { elevationOf, turnDegrees, wrapDegrees } from '../polar.ts';
import { isRadarEra } from '../../containers/arrays/time-text.ts';
import type { RainbowDocument, XmlElement } from './document.ts';

const MOMENTS: [RegExp, MomentName][] = [
  [/^dBu?Zv?$/, 'reflectivity'],
  [/^Vv?u?$/, 'velocity'],
  [/^u?RhoHVu?$/, 'correlation'],
  [/^u?PhiDPu?$/, 'phase'],
  [/^u?KDPu?$/, 'specificPhase'],
  [/^u?ZDRu?$/, 'differentialReflectivity'],
];

export function momentOf(type = ''): MomentName | undefined {
  return MOMENTS.find(([pattern]) => pattern.test(type))?.[1];
}

export interface Reading {
  document: RainbowDocument;
  scan: XmlElement;
  claimGates(rays: number, gates: number): void;
}

function timeMsOf(element: XmlElement): number | undefined {
  const timeMs = Date.parse(`${element.text('date')}T${element.text('time')}Z`);
  return isRadarEra(timeMs) ? timeMs : undefined;
}

function angles(document: RainbowDocument, data: XmlElement, refid: string, rays: number): number[] | null {
  const info = data.children('rayinfo').find((entry) => (entry.text('refid') ?? 'startangle') === refid);
  const codes = info && document.values(info, rays);
  return codes ? Array.from(codes, (code) => (code * 360) / 256 ** codes.BYTES_PER_ELEMENT) : null;
}

/** Negative where the antenna turns anticlockwise. */
function typicalStepDeg(startsDeg: number[]): number {
  const stepsDeg = startsDeg.slice(1).map((startDeg, ray) => turnDegrees(startsDeg[ray], startDeg));
  return stepsDeg.sort((a, b) => a - b)[stepsDeg.length >> 1] ?? 0;
}

/** Code 0 is reserved; the others run from `min` to `max`. */
function tableOf(raw: XmlElement, name: MomentName, bits: 8 | 16): Float32Array | null {
  const min = raw.number('min') ?? NaN;
  const gain = ((raw.number('max') ?? NaN) - min) / (2 ** bits - 2);
  if (!(gain > 0)) return null;
  const dry = name === 'reflectivity';
  return linearTable({
    bits,
    gain,
    offset: min - gain,
    noEchoCodes: dry ? [0] : [],
    unknownCodes: dry ? [] : [0],
  });
}

/** Null where the slice's data are cut off or damaged. */
export function readSlice({ document, scan, claimGates }: Reading, slice: XmlElement): Sweep | null {
  // A slice gives only the settings in which it differs from the first, or from the scan's defaults.
  const setting = (name: string): number | undefined =>
    slice.number(name) ?? scan.child('slice').number(name) ?? scan.child('pargroup').number(name);
  const data = slice.child('slicedata');
  const raw = data.children('rawdata').find((entry) => momentOf(entry.text('type')));
  const quantity = raw?.text('type') ?? '';
  const name = momentOf(quantity);
  if (!raw || !name) return null;
  const [rays, gates] = [raw.number('rays') ?? 0, raw.number('bins') ?? 0];
  claimGates(rays, gates);
  const startsDeg = angles(document, data, 'startangle', rays);
  const codes = document.values(raw, rays * gates);
  const table = codes && tableOf(raw, name, codes instanceof Uint8Array ? 8 : 16);
  if (!startsDeg || !codes || !table) return null;

  const gateSpacingM = 1000 * (setting('rangestep') ?? NaN);
  if (!(gateSpacingM >= 1 && gateSpacingM <= 20_000)) throw new InputError('it gives no valid gate spacing');
  const firstGateM = 1000 * (setting('start_range') ?? setting('startrange') ?? 0) + gateSpacingM / 2;
  const moment: Moment = { quantity, gates, firstGateM, gateSpacingM, codes, table };

  const ownStartMs = timeMsOf(data);
  const startMs = ownStartMs ?? timeMsOf(scan);
  if (startMs === undefined) throw new InputError('it gives no valid date and time');
  const stepDeg = typicalStepDeg(startsDeg);
  const stopsDeg = angles(document, data, 'stopangle', rays);
  const speedDegS = setting('antspeed') ?? 0;
  const rayS = ownStartMs !== undefined && speedDegS >= 0.5 ? Math.abs(stepDeg) / speedDegS : 0;
  return {
    elevationDeg: elevationOf(slice.number('posangle')),
    startMs,
    azimuthsDeg: Float32Array.from(startsDeg, (startDeg, ray) =>
      wrapDegrees(startDeg + (stopsDeg ? turnDegrees(startDeg, stopsDeg[ray]) : stepDeg) / 2),
    ),
    rayTimesS: Float32Array.from(startsDeg, (_, ray) => (ray + 0.5) * rayS),
    timed: ownStartMs !== undefined,
    // Velocities are scaled to span the interval that they fold in.
    nyquistMs: name === 'velocity' ? (raw.number('max') ?? null) : null,
    moments: { [name]: moment },
  };
}
