// Walls that stand in the beam. The beam is Gaussian here, where amounts/ takes it for an even disc.

export interface Obstacle {
  /** Clockwise, and not across north. */
  fromDeg: number;
  toDeg: number;
  distanceM: number;
  /** The elevation of its top, from the antenna. */
  topDeg: number;
}

const SLICES = 200;
const REACH_SIGMAS = 4;

/** The share of the echo that comes from over the obstacle's top. `sigmaDeg` is the two-way pattern's. */
export function shareOver({ topDeg }: Obstacle, elevationDeg: number, sigmaDeg: number): number {
  let [over, all] = [0, 0];
  for (let slice = 0.5; slice < SLICES; slice++) {
    const sigmas = REACH_SIGMAS * ((2 * slice) / SLICES - 1);
    const power = Math.exp((-sigmas * sigmas) / 2);
    all += power;
    if (elevationDeg + sigmas * sigmaDeg > topDeg) over += power;
  }
  return over / all;
}
