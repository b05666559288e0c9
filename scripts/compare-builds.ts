// node scripts/run.js scripts/compare-builds.ts OTHER_CHECKOUT [PATTERN] [-- FLAG...]
// Runs both builds' command lines on the real files, and compares maps cell by cell and reports figure by figure.
// PATTERN chooses among the cases by name. The flags go to both. The other build's results are kept for next time.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { PACKAGE_ROOT } from '../src-main/paths.ts';
import { dataPath } from '../test/support/real-data.ts';

const INPUTS = [
  ...['vara', 'montancy', 'captains-flat', 'helchteren', 'avesnes', 'bollene', 'vantaa'].map(
    (name) => `odim/${name}`,
  ),
  'nexrad2/khtx',
  'nexrad2/KLBB20160601_150025_V06',
  'nexrad2/KLIX20050828_180149.gz',
  'nexrad2/KLOT20210625_075154_V06',
  'cfradial/MLL2217907250U.003.nc',
  'switzerland/albis',
  'iris',
];
const COMMANDS = {
  surface: ['correct'],
  verdicts: ['correct', '--product', 'removed'],
  paper: ['correct', '--method', 'paper'],
  total: ['accumulate'],
};
/** Sums may be taken in another order. Maps get no such allowance. */
const FIGURE_TOLERANCE = 1e-9;
const CACHE = join(tmpdir(), 'fallstreak-compare');

interface Result {
  report: unknown;
  bands: ArrayLike<number>[];
}

async function resultOf(root: string, args: string[], keep: boolean): Promise<Result> {
  const builtMs = statSync(join(root, 'dist')).mtimeMs;
  const key = createHash('sha256')
    .update(JSON.stringify([root, builtMs, keep, args]))
    .digest('hex');
  const folder = join(CACHE, key);
  const [reportPath, mapPath] = [join(folder, 'report.json'), join(folder, 'map.tif')];
  if (!existsSync(reportPath)) {
    mkdirSync(folder, { recursive: true });
    const command = [join(root, 'bin/fallstreak.js'), ...args, '--json', '-o', 'map.tif'];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, {
      cwd: folder,
      encoding: 'utf8',
    });
    if (status === null) throw new Error(`${command.join(' ')} was stopped`);
    writeFileSync(reportPath, status === 0 ? stdout : JSON.stringify({ status, refusal: stderr }));
  }
  const report: unknown = JSON.parse(readFileSync(reportPath, 'utf8').replaceAll(key, ''));
  const tiff = existsSync(mapPath) && (await fromArrayBuffer(new Uint8Array(readFileSync(mapPath)).buffer));
  const bands = tiff ? [...(await (await tiff.getImage()).readRasters())] : [];
  if (!keep) rmSync(folder, { recursive: true });
  return { report, bands };
}

/** A field that only the newer report has is no difference, and nor is the method's version. */
function reportDifferences(was: unknown, is: unknown, path: string): string[] {
  if (
    typeof was === 'number' &&
    typeof is === 'number' &&
    Math.abs(was - is) <= FIGURE_TOLERANCE * Math.max(1, Math.abs(was))
  )
    return [];
  if (path.endsWith('.methodVersion')) return [];
  if (Array.isArray(was) && Array.isArray(is) && was.length !== is.length)
    return [`${path}: ${was.length} items, now ${is.length}`];
  if (was && is && typeof was === 'object' && typeof is === 'object')
    return Object.entries(was).flatMap(([name, value]) =>
      reportDifferences(value, Reflect.get(is, name), `${path}.${name}`),
    );
  return was === is ? [] : [`${path}: ${JSON.stringify(was)}, now ${JSON.stringify(is)}`];
}

function bandDifferences(was: ArrayLike<number>, is: ArrayLike<number> | undefined, band: number): string[] {
  if (was.length !== is?.length) return [`band ${band + 1}: ${was.length} cells, now ${is?.length ?? 0}`];
  let [cells, worst] = [0, 0];
  for (let cell = 0; cell < was.length; cell++) {
    if (was[cell] === is[cell] || Object.is(was[cell], is[cell])) continue;
    cells++;
    worst = Math.max(worst, Math.abs(was[cell] - is[cell]));
  }
  return cells > 0 ? [`band ${band + 1}: ${cells} cells differ, by up to ${worst}`] : [];
}

const [own, flags = []] = process.argv.includes('--')
  ? [process.argv.slice(2, process.argv.indexOf('--')), process.argv.slice(process.argv.indexOf('--') + 1)]
  : [process.argv.slice(2)];
const [other, pattern = ''] = own;
const cases = INPUTS.flatMap((input) =>
  Object.entries(COMMANDS).map(([name, command]) => ({
    name: `${input} ${name}`,
    args: [...command, dataPath(input), ...flags],
  })),
).filter(({ name }) => new RegExp(pattern).test(name));
if (!other || cases.length === 0)
  throw new Error('Give a built checkout, and a pattern that matches a case.');

for (const { name, args } of cases) {
  const was = await resultOf(resolve(other), args, true);
  const is = await resultOf(PACKAGE_ROOT, args, false);
  const differences = [
    ...was.bands.flatMap((values, band) => bandDifferences(values, is.bands[band], band)),
    ...reportDifferences(was.report, is.report, 'report'),
  ];
  const verdict = differences.length > 0 ? 'DIFFERS' : was.bands.length > 0 ? 'same' : 'refused by both';
  console.log([`${name}: ${verdict}`, ...differences.slice(0, 8)].join('\n  '));
  if (differences.length > 0) process.exitCode = 1;
}
