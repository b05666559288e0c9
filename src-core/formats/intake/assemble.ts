import type { Moment, MomentName, Sweep, Volume } from '../../model/scan.ts';
import { bySweepOrder, isVertical, turnDegrees, unfilteredWarning } from '../radar/polar.ts';
import { mayBeSameTurn, sameTurn } from './cycles.ts';

const SAME_AZIMUTH_DEG = 0.2;
/** Such as UVRADH, uPhiDP and Vu: from before the radar's own filters. Reflectivity says so in a warning. */
const RAW = /^u(?!nfolded)|u$/i;

function sameRays(a: Sweep, b: Sweep): boolean {
  return (
    a.azimuthsDeg.length === b.azimuthsDeg.length &&
    a.azimuthsDeg.every((deg, ray) => Math.abs(turnDegrees(deg, b.azimuthsDeg[ray])) < SAME_AZIMUTH_DEG)
  );
}

function momentsOf({ sweeps }: Volume): Moment[] {
  return sweeps.flatMap((sweep) => Object.values(sweep.moments));
}

/** By its first moment: 0 for the filtered horizontal channel, which laws of rain are made for, and more for worse. */
function demerit(volume: Volume): number {
  const { quantity } =
    volume.sweeps.find(({ moments }) => moments.reflectivity)?.moments.reflectivity ?? momentsOf(volume)[0];
  const isRaw = RAW.test(quantity) || volume.warnings.includes(unfilteredWarning(quantity));
  return 2 * Number(isRaw) + Number(isVertical(quantity));
}

function gateCount(volume: Volume): number {
  return momentsOf(volume).reduce((sum, { codes }) => sum + codes.length, 0);
}

/** Adds the moments that `earlier` sweeps lack, and tells whether there were any. */
function addSweep(sweeps: Sweep[], earlier: Sweep[], sweep: Sweep): boolean {
  const twins = earlier.filter((other) => mayBeSameTurn(other, sweep));
  const entries = Object.entries(sweep.moments) as [MomentName, Moment][];
  const fresh = Object.fromEntries(entries.filter(([name]) => twins.every((twin) => !twin.moments[name])));
  if (Object.keys(fresh).length === 0) return false;
  const host = twins.find((twin) => sameTurn(twin, sweep) && sameRays(twin, sweep));
  if (!host) sweeps.push({ ...sweep, moments: fresh });
  else {
    Object.assign(host.moments, fresh);
    if (fresh.velocity) host.nyquistMs = sweep.nyquistMs;
  }
  return true;
}

/**
 * Joins the parts of one cycle, which are left as they were. The first gives the site and the time. Where
 * several hold the same measurement, the filtered one wins, then the horizontal channel, then the one with most gates.
 */
export function assembleVolume(parts: Volume[]): Volume {
  if (parts.length === 1) return parts[0];
  const sweeps: Sweep[] = [];
  const warnings = new Set<string>();
  const ranked = parts.toSorted((a, b) => demerit(a) - demerit(b) || gateCount(b) - gateCount(a));
  for (const part of ranked) {
    const earlier = [...sweeps];
    const added = part.sweeps.map((sweep) => addSweep(sweeps, earlier, sweep));
    if (added.includes(true)) for (const warning of part.warnings) warnings.add(warning);
  }
  sweeps.sort(bySweepOrder);
  const simulated = parts.some((part) => part.simulated);
  const wavelengthM = parts.find((part) => part.wavelengthM)?.wavelengthM;
  return { ...parts[0], wavelengthM, sweeps, warnings: [...warnings], ...(simulated && { simulated }) };
}
