// The means of rain-rings.ts, as they are stored with each scan and read back.

/** Means are taken of Z to this power, which goes as the rain rate. */
export const RATE_POWER = 1 / 1.6;

/** One beam on one ring. */
export interface RingMean {
  groundM: number;
  /** Above the antenna. */
  heightM: number;
  /** The share of the ring that holds widespread rain. */
  cover: number;
  dbz: number;
  /** Medians; NaN where they were not measured. */
  correlation: number;
  fallMs: number;
}

export interface RainRings {
  beamWidthDeg: number;
  packed: Int16Array;
}

const STEPS: [keyof RingMean, number][] = [
  ['groundM', 10],
  ['heightM', 1],
  ['cover', 1e-4],
  ['dbz', 0.01],
  ['correlation', 1e-4],
  ['fallMs', 0.01],
];
const UNKNOWN = -32768;

export function packRings(means: RingMean[], beamWidthDeg: number): RainRings {
  const codes = means.flatMap((mean) =>
    STEPS.map(([field, step]) =>
      Number.isNaN(mean[field]) ? UNKNOWN : Math.max(UNKNOWN + 1, Math.round(mean[field] / step)),
    ),
  );
  return { beamWidthDeg, packed: Int16Array.from(codes) };
}

/** Ring by ring, each with its lowest beam first. */
export function unpackRings({ packed }: RainRings): RingMean[][] {
  const rings: RingMean[][] = [];
  for (let at = 0; at < packed.length; at += STEPS.length) {
    const mean = {} as RingMean;
    STEPS.forEach(
      ([field, step], k) => (mean[field] = packed[at + k] === UNKNOWN ? NaN : step * packed[at + k]),
    );
    if (rings.at(-1)?.[0].groundM !== mean.groundM) rings.push([]);
    rings[rings.length - 1].push(mean);
  }
  return rings;
}
