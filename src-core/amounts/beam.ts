import type { Moment } from '../model/scan.ts';
import { beamHeightM, slantRangeM } from '../rain/beam.ts';
import type { ReflectivitySweep } from '../rain/polar-to-grid.ts';

function unpackRay(
  { codes, table, gates: stride }: Moment,
  ray: number,
  gates: number,
  values: Float32Array,
): void {
  for (let gate = 0; gate < gates; gate++) values[ray * gates + gate] = table[codes[ray * stride + gate]];
}

/** The gates of one sweep that can reach the map. Its arrays run `[ray * gates + gate]`, and are made on first use. */
export class Beam {
  readonly sweep: ReflectivitySweep;
  readonly rays: number;
  /** The nearest so many of the reflectivity's. */
  readonly gates: number;
  readonly firstGateM: number;
  readonly gateSpacingM: number;
  /** The arrays that a step has asked for. */
  readonly made: { dbz?: Float32Array; rateMmH?: Float32Array; trust?: Float32Array } = {};

  constructor(sweep: ReflectivitySweep, groundRangeM: number) {
    const { gates, firstGateM, gateSpacingM } = sweep.moments.reflectivity;
    const needed = Math.ceil((slantRangeM(groundRangeM, sweep.elevationDeg) - firstGateM) / gateSpacingM) + 1;
    this.sweep = sweep;
    this.rays = sweep.azimuthsDeg.length;
    this.gates = Math.min(gates, Math.max(1, needed));
    this.firstGateM = firstGateM;
    this.gateSpacingM = gateSpacingM;
  }

  /** NO_ECHO is dry. Set NaN for unknown, and the next beam up stands in if it can. */
  get dbz(): Float32Array {
    return (this.made.dbz ??= this.#unpack(this.sweep.moments.reflectivity));
  }

  /** Replaces the Z-R relation and the hail cap where it is not 0. */
  get rateMmH(): Float32Array {
    return (this.made.rateMmH ??= new Float32Array(this.rays * this.gates));
  }

  /** A step multiplies these by its own trust, from 0 to 1. */
  get trust(): Float32Array {
    return (this.made.trust ??= new Float32Array(this.rays * this.gates).fill(1));
  }

  /** Along the beam. */
  rangeM(gate: number): number {
    return this.firstGateM + gate * this.gateSpacingM;
  }

  /** Of the beam's centre, above the antenna. */
  heightM(gate: number): number {
    return beamHeightM(this.rangeM(gate), this.sweep.elevationDeg);
  }

  #unpack(moment: Moment): Float32Array {
    const values = new Float32Array(this.rays * this.gates);
    for (let ray = 0; ray < this.rays; ray++) unpackRay(moment, ray, this.gates, values);
    return values;
  }
}
