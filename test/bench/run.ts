// Prints the tables of docs/performance.md. Name parts to run only those. Run it on a machine that is otherwise idle.

import { existsSync, readFileSync } from 'node:fs';
import { cpus, loadavg, totalmem } from 'node:os';
import { builds, commands, day, manyScans } from './scale.ts';
import { advection, series, volumes } from './side-by-side.ts';

const PARTS = {
  volumes,
  series,
  advection,
  commands,
  day,
  builds,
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

const memoryGb = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus().length} x ${cpus()[0].model}, ${memoryGb} GB, Node ${process.version}, load ${loadavg()[0].toFixed(1)}\n`,
);
for (const [name, part] of Object.entries(PARTS)) {
  if (process.argv.length > 2 && !process.argv.includes(name)) continue;
  console.log(`## ${name}\n`);
  const before = cpuTicks();
  await part();
  const after = cpuTicks();
  if (before && after)
    console.log(
      `The host withheld ${Math.round((100 * (after.stolen - before.stolen)) / (after.wanted - before.wanted))}% of the CPU time.\n`,
    );
}
