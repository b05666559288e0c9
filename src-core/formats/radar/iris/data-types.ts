import { linearTable } from '../../../model/moment.ts';
import type { MomentName } from '../../../model/scan.ts';
import type { Task } from './headers.ts';

export interface DataType {
  code: number;
  quantity: string;
  moment: MomentName;
  bits: 8 | 16;
  /** The code that stands for gates past the end of a short ray. */
  unknownCode: number;
  /** True for velocities that the processor has unfolded. */
  unfolded?: boolean;
  table(task: Task): Float32Array;
}

type Coding = Omit<DataType, 'code' | 'quantity'>;

function reflectivity(bits: 8 | 16, gain: number, offset: number): Coding {
  const notScanned = 2 ** bits - 1;
  const coding = { bits, gain, offset, noEchoCodes: [0], unknownCodes: [notScanned] };
  return { moment: 'reflectivity', bits, unknownCode: notScanned, table: () => linearTable(coding) };
}

/** One byte spans plus and minus `spanMs`, or the Nyquist interval. */
function shortVelocity(spanMs?: number): Coding {
  const table = ({ nyquistMs }: Task): Float32Array => {
    const gain = (spanMs ?? nyquistMs ?? NaN) / 127;
    return linearTable({ bits: 8, gain, offset: -128 * gain, noEchoCodes: [], unknownCodes: [0] });
  };
  return { moment: 'velocity', bits: 8, unknownCode: 0, table };
}

function long(moment: MomentName, gain: number, offset: number): Coding {
  const table = (): Float32Array =>
    linearTable({ bits: 16, gain, offset, noEchoCodes: [], unknownCodes: [0, 65535] });
  return { moment, bits: 16, unknownCode: 0, table };
}

function short(moment: MomentName, gain: number, offset: number): Coding {
  const table = (): Float32Array =>
    linearTable({ bits: 8, gain, offset, noEchoCodes: [], unknownCodes: [0, 255] });
  return { moment, bits: 8, unknownCode: 0, table };
}

/** One byte holds KDP times the wavelength in centimetres, in steps that grow away from 128. */
function shortKdpTable({ wavelengthM = NaN }: Task): Float32Array {
  return Float32Array.from({ length: 256 }, (_, code) => {
    const size = 0.25 * 600 ** ((Math.abs(code - 128) - 1) / 126);
    return code === 0 || code === 255 ? NaN : (Math.sign(code - 128) * size) / (100 * wavelengthM);
  });
}

/** One byte spans the Nyquist velocity of a single pulse rate, however many are in use. */
function shortWidthTable({ wavelengthM = NaN, prfHz }: Task): Float32Array {
  const gain = (wavelengthM * prfHz) / 4 / 256;
  return linearTable({ bits: 8, gain, offset: 0, noEchoCodes: [], unknownCodes: [0, 255] });
}

const SHORT_DBZ = reflectivity(8, 0.5, -32);
const LONG_DBZ = reflectivity(16, 0.01, -327.68);
const LONG_VELOCITY = long('velocity', 0.01, -327.68);
const SHORT_RHOHV = Float32Array.from({ length: 256 }, (_, code) =>
  code === 255 ? NaN : Math.sqrt((code - 1) / 253),
);

/** For each moment, the best first: reflectivity filtered for clutter, and velocity as measured. */
const DATA_TYPES: readonly DataType[] = [
  { code: 9, quantity: 'DBZ2', ...LONG_DBZ },
  { code: 2, quantity: 'DBZ', ...SHORT_DBZ },
  { code: 21, quantity: 'DBZC2', ...LONG_DBZ },
  { code: 7, quantity: 'DBZC', ...SHORT_DBZ },
  { code: 8, quantity: 'DBT2', ...LONG_DBZ },
  { code: 1, quantity: 'DBT', ...SHORT_DBZ },
  { code: 10, quantity: 'VEL2', ...LONG_VELOCITY },
  { code: 3, quantity: 'VEL', ...shortVelocity() },
  { code: 22, quantity: 'VELC2', ...LONG_VELOCITY, unfolded: true },
  { code: 17, quantity: 'VELC', ...shortVelocity(75), unfolded: true },
  { code: 20, quantity: 'RHOHV2', ...long('correlation', 1 / 65533, -1 / 65533) },
  { code: 19, quantity: 'RHOHV', moment: 'correlation', bits: 8, unknownCode: 0, table: () => SHORT_RHOHV },
  { code: 24, quantity: 'PHIDP2', ...long('phase', 360 / 65534, -360 / 65534) },
  { code: 16, quantity: 'PHIDP', ...short('phase', 180 / 254, -180 / 254) },
  { code: 15, quantity: 'KDP2', ...long('specificPhase', 0.01, -327.68) },
  { code: 14, quantity: 'KDP', moment: 'specificPhase', bits: 8, unknownCode: 0, table: shortKdpTable },
  { code: 12, quantity: 'ZDR2', ...long('differentialReflectivity', 0.01, -327.68) },
  { code: 5, quantity: 'ZDR', ...short('differentialReflectivity', 1 / 16, -8) },
  { code: 11, quantity: 'WIDTH2', ...long('spectrumWidth', 0.01, 0) },
  { code: 4, quantity: 'WIDTH', moment: 'spectrumWidth', bits: 8, unknownCode: 0, table: shortWidthTable },
];

export const EXTENDED_HEADER = 0;

/** The best type for each moment among those recorded. One-byte velocity means nothing without a Nyquist. */
export function chooseTypes(recorded: number[], nyquistMs: number | null): DataType[] {
  const usable = DATA_TYPES.filter(
    (type) => recorded.includes(type.code) && (nyquistMs !== null || type.quantity !== 'VEL'),
  );
  return usable.filter((type) => type === usable.find((other) => other.moment === type.moment));
}
