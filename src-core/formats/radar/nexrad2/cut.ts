import { InputError } from '../../../model/errors.ts';
import { LIMITS } from '../../../model/limits.ts';
import { linearTable } from '../../../model/moment.ts';
import type { Moment, MomentName, Sweep } from '../../../model/scan.ts';
import { median } from '../median.ts';
import { QUANTITIES, STATUS } from './radial.ts';
import type { GateRow, Radial } from './radial.ts';

const BELOW_THRESHOLD = 0;
/** Range folded. It also marks the gates that a radial lacks. */
const UNKNOWN = 1;
/** A turn often overlaps itself. */
const SPARE_RAYS = 8;
const WIDEST_RAY_DEG = 2;
const SAME_NYQUIST_MS = 1;
const MOMENT_NAMES = Object.keys(QUANTITIES) as MomentName[];

/** Called with each size before it is allocated. */
type Reserve = (rays: number, gates: number) => void;

function readWords(bytes: Uint8Array, count: number, words: Uint16Array, start: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < count; at++) words[start + at] = view.getUint16(2 * at);
}

/** One moment's codes, ray by ray. The first radial that has the moment sets its geometry and coding. */
class GateRows {
  readonly #layout: GateRow;
  readonly #reserve: Reserve;
  readonly #turnRays: number;
  #codes: Uint8Array | Uint16Array = new Uint8Array(0);
  #gates = 0;
  #rays = 0;

  constructor(layout: GateRow, usualRays: number, reserve: Reserve) {
    this.#turnRays = usualRays + SPARE_RAYS;
    this.#layout = layout;
    this.#reserve = reserve;
  }

  /** False where the row is laid out differently, and so left unknown. */
  set(ray: number, row: GateRow): boolean {
    const { firstGateM, gateSpacingM, bits, scale, offset } = this.#layout;
    const sameGates = row.firstGateM === firstGateM && row.gateSpacingM === gateSpacingM;
    if (!sameGates || row.bits !== bits || row.scale !== scale || row.offset !== offset) return false;
    this.#makeRoom(ray + 1, row.gates);
    const start = ray * this.#gates;
    if (bits === 8) this.#codes.set(row.bytes, start);
    else readWords(row.bytes, row.gates, this.#codes as Uint16Array, start);
    return true;
  }

  moment(name: MomentName, rays: number): Moment {
    this.#makeRoom(rays, this.#gates);
    const { firstGateM, gateSpacingM, bits, scale, offset } = this.#layout;
    const coding = { bits, gain: 1 / scale, offset: -offset / scale };
    return {
      quantity: QUANTITIES[name],
      gates: this.#gates,
      firstGateM,
      gateSpacingM,
      codes: this.#codes.subarray(0, rays * this.#gates),
      table: linearTable({ ...coding, noEchoCodes: [BELOW_THRESHOLD], unknownCodes: [UNKNOWN] }),
    };
  }

  #makeRoom(rays: number, gates: number): void {
    if (rays <= this.#rays && gates <= this.#gates) return;
    const roomRays = rays <= this.#rays ? this.#rays : Math.ceil(rays / this.#turnRays) * this.#turnRays;
    const roomGates = Math.max(gates, this.#gates);
    this.#reserve(Math.min(roomRays, LIMITS.raysPerSweep), roomGates);
    const codes = new (this.#layout.bits === 8 ? Uint8Array : Uint16Array)(roomRays * roomGates).fill(
      UNKNOWN,
    );
    for (let ray = 0; ray < this.#rays; ray++) {
      codes.set(this.#codes.subarray(ray * this.#gates, (ray + 1) * this.#gates), ray * roomGates);
    }
    [this.#codes, this.#rays, this.#gates] = [codes, roomRays, roomGates];
  }
}

/** The radials of one turn of the antenna, gathered as they come. */
export class Cut {
  readonly number: number;
  readonly startMs: number;
  lastStatus: number = STATUS.cutStart;
  /** The radar flagged it as the volume's last. */
  isLast = false;
  lostRows = 0;
  readonly #reserve: Reserve;
  readonly #rows: Partial<Record<MomentName, GateRows>> = {};
  readonly #azimuthsDeg: number[] = [];
  readonly #elevationsDeg: number[] = [];
  readonly #timesS: number[] = [];
  readonly #nyquistsMs: number[] = [];

  constructor(first: Radial, reserve: Reserve) {
    this.number = first.cut;
    this.startMs = first.timeMs;
    this.#reserve = reserve;
  }

  get rays(): number {
    return this.#azimuthsDeg.length;
  }

  get measuredElevationDeg(): number {
    return median(this.#elevationsDeg);
  }

  /** The share of the circle that lies in no gap between its rays. */
  get coverage(): number {
    const sorted = this.#azimuthsDeg.toSorted((a, b) => a - b);
    const steps = sorted.map((deg, ray) => (sorted[ray + 1] ?? sorted[0] + 360) - deg);
    const usual = Math.min(median(steps), WIDEST_RAY_DEG);
    return 1 - steps.reduce((sum, step) => sum + (step > 2.5 * usual ? step - usual : 0), 0) / 360;
  }

  get ended(): boolean {
    return this.lastStatus === STATUS.cutEnd || this.lastStatus === STATUS.volumeEnd;
  }

  add(radial: Radial): void {
    if (this.rays >= LIMITS.raysPerSweep) {
      throw new InputError(`a sweep has more than the limit of ${LIMITS.raysPerSweep} rays`);
    }
    for (const name of MOMENT_NAMES) {
      const row = radial.rows[name];
      if (
        row &&
        !(this.#rows[name] ??= new GateRows(row, radial.usualRays, this.#reserve)).set(this.rays, row)
      )
        this.lostRows++;
    }
    this.#azimuthsDeg.push(radial.azimuthDeg % 360);
    this.#elevationsDeg.push(radial.elevationDeg);
    this.#timesS.push((radial.timeMs - this.startMs) / 1000);
    this.#nyquistsMs.push(radial.rows.velocity ? radial.nyquistMs : 0);
    this.lastStatus = radial.status;
    this.isLast ||= radial.status === STATUS.lastCutStart || radial.status === STATUS.volumeEnd;
  }

  sweep(elevationDeg: number): Sweep {
    const moments: Sweep['moments'] = {};
    for (const name of MOMENT_NAMES) {
      const rows = this.#rows[name];
      if (rows) moments[name] = rows.moment(name, this.rays);
    }
    const stated = this.#nyquistsMs.filter((speedMs) => speedMs > 0);
    const nyquistMs = stated.length > 0 ? median(stated) : null;
    const { velocity } = moments;
    // Operators can give sectors of a sweep their own pulse rate. Their folds would be undone wrongly.
    this.#nyquistsMs.forEach((speedMs, ray) => {
      if (!velocity || !nyquistMs || speedMs <= 0 || Math.abs(speedMs - nyquistMs) <= SAME_NYQUIST_MS) return;
      velocity.codes.fill(UNKNOWN, ray * velocity.gates, (ray + 1) * velocity.gates);
    });
    return {
      elevationDeg,
      startMs: this.startMs,
      azimuthsDeg: Float32Array.from(this.#azimuthsDeg),
      rayTimesS: Float32Array.from(this.#timesS),
      timed: true,
      nyquistMs,
      moments,
    };
  }
}
