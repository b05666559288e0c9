// How melting changes the echo of falling water. It is worked out from the flakes, and shares nothing with the
// profile that the correction learns. Only the radar sees it: the water still falls, and drifts, as rain.

/** The dielectric factor of ice over that of water. */
const ICE_ECHO = 0.208 / 0.93;
/** Of a flake over that of the drop it becomes. */
const FLAKE_SPEED = 0.18;
const MELTING_DEPTH_M = 700;
/** Higher up, the flakes have not yet clumped together. */
const CLUMPING_M = 1100;
const RHOHV_DIP = 0.08;

/** Each against the same water as rain. */
export interface MeltingEffect {
  echo: number;
  speed: number;
  rhohvLoss: number;
}

export const ALL_RAIN: MeltingEffect = { echo: 1, speed: 1, rhohvLoss: 0 };

/** A flake is wet long before it collapses and speeds up, and slow flakes crowd together: hence the bright band. */
function effectAt(belowFreezingM: number): MeltingEffect {
  const melted = Math.max(0, Math.min(1, belowFreezingM / MELTING_DEPTH_M));
  const speed = FLAKE_SPEED + (1 - FLAKE_SPEED) * melted ** 5;
  const wetness = 1 - (1 - melted) ** 4;
  const clumping = Math.exp(Math.min(0, belowFreezingM) / CLUMPING_M);
  return {
    echo: (clumping * (ICE_ECHO + (1 - ICE_ECHO) * wetness)) / speed,
    speed,
    rhohvLoss: RHOHV_DIP * 4 * melted * (1 - melted),
  };
}

/** Over a Gaussian beam, whose centre lies `belowFreezingM` under the level of 0 C. */
export function meltingInBeam(belowFreezingM: number, sigmaM: number): MeltingEffect {
  let [power, echo, speed, rhohvLoss] = [0, 0, 0, 0];
  for (let offset = -3; offset <= 3; offset += 0.125) {
    const gain = Math.exp(-(offset ** 2) / 2);
    const effect = effectAt(belowFreezingM + offset * sigmaM);
    power += gain;
    echo += gain * effect.echo;
    speed += gain * effect.echo * effect.speed;
    rhohvLoss += gain * effect.echo * effect.rhohvLoss;
  }
  return { echo: echo / power, speed: speed / echo, rhohvLoss: rhohvLoss / echo };
}
