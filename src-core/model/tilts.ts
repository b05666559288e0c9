// One moment of one sweep, as measured: a PPI.

import type { Field } from './grid.ts';
import { SCAN_PRODUCTS } from './products.ts';
import type { ProductInfo, ScanProduct } from './products.ts';
import type { MomentName } from './scan.ts';

/** The products that can be had of any tilt, and their moments. */
export const TILT_MOMENTS: Partial<Record<ScanProduct, MomentName>> = {
  reflectivity: 'reflectivity',
  'radial-velocity': 'velocity',
  'spectrum-width': 'spectrumWidth',
  zdr: 'differentialReflectivity',
  correlation: 'correlation',
  phidp: 'phase',
  kdp: 'specificPhase',
};

/** A scan's summary leaves out spectrum width, which is read only on demand. It is measured with the velocity. */
export const listedAs = (moment: MomentName): MomentName =>
  moment === 'spectrumWidth' ? 'velocity' : moment;

/** What the gate over a cell holds. Outside the sweep's cover a cell has none of these, and is NaN. */
export const GATE = { measured: 0, noEcho: 1, noData: 2 } as const;
export const GATE_NAMES = ['measured', 'no echo', 'range folded or no data'] as const;

export interface Tilt {
  elevationDeg: number;
  /** Where a volume repeats the elevation; from 1, in order of time. */
  pass?: number;
}

/** The sweep that a map shows. */
export interface ShownTilt extends Required<Tilt> {
  /** The file's name for the moment. */
  quantity: string;
  /** Null where the file gives no time for the sweep. */
  startMs: number | null;
  nyquistMs: number | null;
  /** Per cell, as in `GATE`. */
  gates: Field;
}

/** Sweeps closer than this are repeats of one elevation. */
const SAME_DEG = 0.15;

/** Numbers the passes of sweeps that are in order of time within each elevation. */
export function withPasses<T extends Tilt>(sweeps: T[]): (T & { pass: number })[] {
  return sweeps.map((sweep, index) => {
    const isRepeat = ({ elevationDeg }: T): boolean => Math.abs(elevationDeg - sweep.elevationDeg) < SAME_DEG;
    return { ...sweep, pass: 1 + sweeps.slice(0, index).filter(isRepeat).length };
  });
}

/** The nearest elevation, and of its passes the nearest. With none wanted, the lowest. */
export function nearestTilt<T extends Required<Tilt>>(tilts: T[], wanted?: Tilt | null): T | undefined {
  const { elevationDeg = -90, pass = 1 } = wanted ?? {};
  const missDeg = (tilt: Tilt): number => Math.abs(tilt.elevationDeg - elevationDeg);
  const nearest = tilts.toSorted((a, b) => missDeg(a) - missDeg(b));
  return nearest
    .filter((tilt) => Math.abs(tilt.elevationDeg - nearest[0].elevationDeg) < SAME_DEG)
    .sort((a, b) => Math.abs(a.pass - pass) - Math.abs(b.pass - pass))
    .at(0);
}

export function tiltText({ elevationDeg, pass = 1 }: Tilt): string {
  // By way of the hundredths that a scan's summary keeps, so that a sweep has one name everywhere.
  const tenths = Math.round(Math.round(100 * elevationDeg) / 10);
  return `${(tenths / 10).toFixed(1)}°${pass > 1 ? `, pass ${pass}` : ''}`;
}

/** With the tilt in its name, as "Reflectivity at 1.5°, as measured". */
export function tiltProductInfo(product: ScanProduct, tilt: Tilt | undefined): ProductInfo {
  const info = SCAN_PRODUCTS[product];
  return tilt ? { ...info, label: info.label.replace(',', ` at ${tiltText(tilt)},`) } : info;
}
