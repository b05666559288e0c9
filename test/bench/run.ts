// Prints the tables of docs/performance.md. Name parts to run those, in that order. Run it on a machine that is otherwise idle.

import { existsSync, readFileSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { job } from './job.ts';
import { builds, commands, day, manyScans, memory } from './scale.ts';
import { advection, series, volumes } from './side-by-side.ts';

const PARTS: Record<string, () => unknown> = {
  volumes,
  series,
  job,
  advection,
  commands,
  day,
  builds,
  memory,
  library: manyScans,
  window: () => import('./window.ts'),
};

/** Linux counts the time for which a virtual machine's host kept it waiting. */
function cpuTicks() {
  if (!existsSync('/proc/stat')) return null;
  const [user, nice, system, , , , , stolen] = readFileSync('/proc/stat', 'utf8')
    .split(/\s+/)
    .slice(1)
    .map(Number);
  return { wanted: user + nice + system + stolen, stolen };
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = asked.find((name) => !(name in PARTS));
if (unknown)
  throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);

const memoryGb = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus().length} x ${cpus()[0].model}, ${memoryGb} GB, Node ${process.version}, load ${loadavg()[0].toFixed(1)}\n`,
);
for (const name of asked) {
  console.log(`## ${name}\n`);
  const before = cpuTicks();
  await PARTS[name]();
  const after = cpuTicks();
  if (before && after)
    console.log(
      `The host withheld ${Math.round((100 * (after.stolen - before.stolen)) / (after.wanted - before.wanted))}% of the CPU time.\n`,
    );
}
