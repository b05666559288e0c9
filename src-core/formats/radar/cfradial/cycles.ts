import { SAME_TILT_DEG, sameTilt } from '../polar.ts';

interface Tilted {
  elevationDeg: number;
}

function distinct<T extends Tilted>(sweeps: T[]): T[] {
  return sweeps.filter((sweep, i) => sweeps.findIndex((other) => sameTilt(sweep, other)) === i);
}

/** Whether `run` scans the cycle's tilts afresh, as opposed to revisiting the lowest on its way up. */
function startsAfresh(cycle: Tilted[], run: Tilted[], climbs: boolean): boolean {
  const [before, now] = [distinct(cycle), distinct(run)];
  const shared = now.filter((sweep) => before.some((other) => sameTilt(sweep, other))).length;
  const topDeg = Math.max(...before.map((sweep) => sweep.elevationDeg));
  const higher = now.filter((sweep) => sweep.elevationDeg > topDeg + SAME_TILT_DEG).length;
  const resumes = climbs && higher > 0 && shared + higher === now.length && shared <= before.length / 2;
  return !resumes && 2 * shared >= Math.min(before.length, now.length) && 2 * now.length >= before.length;
}

/** Splits sweeps, in the order of scanning, into volumes. */
export function splitCycles<T extends Tilted>(sweeps: T[]): T[][] {
  const steps = sweeps.map((sweep, i) =>
    i === 0 || sameTilt(sweep, sweeps[i - 1])
      ? 0
      : Math.sign(sweep.elevationDeg - sweeps[i - 1].elevationDeg),
  );
  // One tilt over and over is a series of scans, but twice may be a split cut.
  if (steps.every((step) => step === 0))
    return sweeps.length === 2 ? [sweeps] : sweeps.map((sweep) => [sweep]);
  const direction = Math.sign(steps.reduce((sum, step) => sum + step)) || 1;
  const runs: T[][] = [];
  sweeps.forEach((sweep, i) => {
    if (i === 0 || steps[i] === -direction) runs.push([]);
    runs[runs.length - 1].push(sweep);
  });
  const cycles: T[][] = [];
  for (const run of runs) {
    const cycle = cycles.at(-1);
    if (!cycle || startsAfresh(cycle, run, direction > 0)) cycles.push(run);
    else cycle.push(...run);
  }
  return cycles;
}
