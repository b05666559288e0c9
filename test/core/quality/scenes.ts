// Volumes painted from a function of place, on a flat map in km.
import { packValues, unpackValues } from '../../../src-core/model/moment.ts';
import { NO_ECHO } from '../../../src-core/model/scan.ts';
import type { Moment, MomentName, Sweep, Volume } from '../../../src-core/model/scan.ts';
import { cleanVolume } from '../../../src-core/quality/clean.ts';

export interface Place {
  xKm: number;
  yKm: number;
  rangeKm: number;
  heightKm: number;
  azimuthDeg: number;
  elevationDeg: number;
  /** Of unit variance, and the same for the same gate. */
  noise: number;
}

export type Painter = (place: Place) => number;
export type Scene = Partial<Record<MomentName, Painter>>;

export function noiseAt(seed: number) {
  let sum = 0;
  for (let draw = 0, state = seed; draw < 3; draw++) {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 1;
    state = Math.imul(state ^ (state >>> 13), 0x297a2d39);
    sum += ((state ^ (state >>> 16)) >>> 0) / 2 ** 31 - 1;
  }
  return sum;
}

function placeOf(elevationDeg: number, azimuthDeg: number, rangeKm: number): Place {
  const [turn, tilt] = [azimuthDeg, elevationDeg].map((deg) => (deg * Math.PI) / 180);
  const groundKm = rangeKm * Math.cos(tilt);
  return {
    xKm: groundKm * Math.sin(turn),
    yKm: groundKm * Math.cos(turn),
    rangeKm,
    heightKm: rangeKm * Math.sin(tilt) + rangeKm ** 2 / 17_000,
    azimuthDeg,
    elevationDeg,
    noise: noiseAt(elevationDeg * 1e8 + azimuthDeg * 1e4 + rangeKm * 8),
  };
}

export function paintSweep(scene: Scene, elevationDeg: number, gateSpacingM = 1000, reachKm = 130): Sweep {
  const gates = (1000 * reachKm) / gateSpacingM;
  const azimuthsDeg = Float32Array.from({ length: 360 }, (_, ray) => (ray + 100.5) % 360);
  const moments = Object.entries(scene).map(([name, paint]): [string, Moment] => {
    const values = new Float32Array(360 * gates).map((_, at) =>
      paint(
        placeOf(
          elevationDeg,
          azimuthsDeg[Math.floor(at / gates)],
          (((at % gates) + 0.5) * gateSpacingM) / 1000,
        ),
      ),
    );
    return [
      name,
      { quantity: name, gates, gateSpacingM, firstGateM: gateSpacingM / 2, ...packValues(values, 1 / 128) },
    ];
  });
  const rayTimesS = new Float32Array(360);
  return {
    elevationDeg,
    startMs: 0,
    azimuthsDeg,
    rayTimesS,
    timed: true,
    nyquistMs: 25,
    moments: Object.fromEntries(moments),
  };
}

export function volumeOf(sweeps: Sweep[], timeMs = Date.UTC(2020, 6, 1)): Volume {
  const site = { id: 'painted', lat: 45, lon: 5, altitudeM: 100 };
  return { kind: 'volume', site, timeMs, format: 'painted', warnings: [], beamWidthDeg: 1, sweeps };
}

export const paint = (scene: Scene, elevationsDeg = [0.5, 1.5, 3, 8]) =>
  volumeOf(elevationsDeg.map((deg) => paintSweep(scene, deg)));

/** Every gate of the lowest sweep that held echo, with what became of it. */
export function outcome(volume: Volume, within: (place: Place) => boolean = () => true) {
  const { elevationDeg, azimuthsDeg, moments } = volume.sweeps[0];
  const { gates, gateSpacingM } = moments.reflectivity!;
  const cleaned = cleanVolume(volume);
  const after = unpackValues(cleaned.volume.sweeps[0].moments.reflectivity!);
  const echoes = [...unpackValues(moments.reflectivity!)].flatMap((before, at) => {
    if (!(before > NO_ECHO)) return [];
    const place = placeOf(
      elevationDeg,
      azimuthsDeg[Math.floor(at / gates)],
      (((at % gates) + 0.5) * gateSpacingM) / 1000,
    );
    return within(place) ? [{ before, after: after[at], verdict: cleaned.removed[0]![at] }] : [];
  });
  const share = (holds: (gate: (typeof echoes)[number]) => boolean) =>
    echoes.filter(holds).length / echoes.length;
  return { share, untouched: share(({ before, after, verdict }) => before === after && verdict === 0) };
}
