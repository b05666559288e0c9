import type { Lattice } from './lattice.ts';

/** Towards true east and north. */
export interface Velocity {
  uMs: number;
  vMs: number;
}

export interface WindLevel extends Velocity {
  /** Above the antenna. */
  heightM: number;
  /** From 0, barely usable, to 1. */
  quality: number;
  /** Estimated error of the vector. */
  errorMs: number;
}

/** In the order in which they are tried. */
export const WIND_SOURCES = ['given', 'doppler', 'neighbour', 'model', 'sounding', 'echo-motion'] as const;
export type WindSource = (typeof WIND_SOURCES)[number] | 'none';

export type MotionSource = 'scans' | 'sweeps' | 'mean-wind' | 'none';

/** The echo's motion in grid axes, at the nodes of a lattice. */
export interface GridMotion extends Lattice {
  columnsPerS: Float32Array;
  /** Rows count southwards. */
  rowsPerS: Float32Array;
}

export interface SoundingLevel {
  /** Above sea level. */
  altitudeM: number;
  pressureHpa: number | null;
  temperatureC: number | null;
  /** 0 to 100, over water. */
  humidityPercent: number | null;
  wind: Velocity | null;
}

export interface Sounding {
  name: string;
  /** Null where the file does not say. */
  timeMs: number | null;
  /** Lowest first. */
  levels: SoundingLevel[];
  warnings: string[];
}

/** A wind as forecasters give it: `fromDeg` is where it blows from. */
export function velocityFrom(speedMs: number, fromDeg: number): Velocity {
  const fromRad = (fromDeg * Math.PI) / 180;
  return { uMs: -speedMs * Math.sin(fromRad), vMs: -speedMs * Math.cos(fromRad) };
}

export function speedAndDirection({ uMs, vMs }: Velocity): { speedMs: number; fromDeg: number } {
  return { speedMs: Math.hypot(uMs, vMs), fromDeg: ((Math.atan2(-uMs, -vMs) * 180) / Math.PI + 360) % 360 };
}
