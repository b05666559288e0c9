import type { KernelArguments } from '../kernels/workspace.ts';
import { kernelGates } from '../model/moment.ts';
import type { Moment, Sweep } from '../model/scan.ts';
import type { PolarCells } from './polar-cells.ts';
import { AZIMUTH_BINS, rayIndex } from './ray-index.ts';
import { ringGeometry } from './ring-geometry.ts';
import type { RingGeometry } from './ring-geometry.ts';

/** Reads one moment of one sweep at cells. */
export class SweepSampler {
  readonly sweep: Sweep;
  /** Of the beam's centre above the antenna, per ring. */
  readonly heightM: Float32Array;
  private readonly geometry: RingGeometry;
  private readonly moment: Moment;
  private readonly table: Float32Array;
  private readonly rays: Int16Array;

  /** `table` gives the value to average for each of the moment's codes. */
  constructor(sweep: Sweep, moment: Moment, table: Float32Array, cells: PolarCells) {
    this.sweep = sweep;
    this.geometry = ringGeometry(sweep, moment, cells);
    this.heightM = this.geometry.heightM;
    this.moment = moment;
    this.table = table;
    this.rays = rayIndex(sweep);
  }

  reaches(ring: number): boolean {
    return this.geometry.centreGate[ring] >= 0;
  }

  /** For sweep-sampler.kernel.ts, which averages over cells. Its times count from `scanTimeMs`. */
  forKernel(scanTimeMs: number): KernelArguments<'drawSweep'>['sampler'] {
    return {
      ...this.geometry,
      gates: kernelGates(this.sweep, this.moment, this.table),
      rays: this.rays,
      azimuthBins: AZIMUTH_BINS,
      rayTimesS: this.sweep.rayTimesS,
      startS: (this.sweep.startMs - scanTimeMs) / 1000,
    };
  }

  /** The gate at a cell's centre, for quantities that must not be averaged. */
  nearest(ring: number, azimuthBin: number): number {
    const gate = this.geometry.centreGate[ring];
    const ray = this.rays[azimuthBin];
    return gate < 0 || ray < 0 ? NaN : this.table[this.moment.codes[ray * this.moment.gates + gate]];
  }

  /** When the beam passed, after the sweep's start. */
  timeS(azimuthBin: number): number {
    const ray = this.rays[azimuthBin];
    return ray < 0 ? 0 : this.sweep.rayTimesS[ray];
  }
}
