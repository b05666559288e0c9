// Start-up, a day of radar, and a large library, through the built program.

import { readdirSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import Database from 'better-sqlite3';
import { median } from '../../src-core/model/quantile.ts';
import { MINUTE_MS } from '../../src-core/model/time.ts';
import { appWindow } from '../e2e/support/app-window.ts';
import { startHost } from '../e2e/support/host.ts';
import { apiAt } from '../support/api-client.ts';
import { findBrowser } from '../support/browser.ts';
import { printTable } from '../support/markdown-table.ts';
import { dataPath } from '../support/real-data.ts';
import { KHTX, KLBB } from '../support/real-scans.ts';
import { fallstreak, fallstreakOf, inScratchFolder, python, ROOT, run, seconds } from './measure.ts';

const DAY = 288;
/** Nobody drops a file on a window sooner after it opens. */
const DRAGGING_MS = 3000;
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const sizeMb = (...paths: string[]) => paths.reduce((sum, path) => sum + statSync(path).size, 0) / 2 ** 20;

async function withHost<T>(
  library: string,
  work: (api: ReturnType<typeof apiAt>['api'], address: string) => Promise<T>,
) {
  const host = await startHost(library);
  try {
    return await work(apiAt(new URL(host.address)).api, host.address);
  } finally {
    await host.stop();
  }
}

export async function commands() {
  const help = await seconds(() => run(process.execPath, [join(ROOT, 'bin/fallstreak.js'), '--help']), 11, 1);
  const rows = [['--help', help.toFixed(3), '']];
  for (const input of [KLBB, 'odim/vara', 'nexrad2/KLOT20210625_075154_V06']) {
    let peakMb = 0;
    const time = await inScratchFolder((folder) =>
      seconds(
        () =>
          (peakMb = Math.max(peakMb, fallstreak('correct', dataPath(input), '-o', join(folder, 'rain.tif')))),
        5,
      ),
    );
    rows.push([`correct ${input}`, time.toFixed(2), peakMb.toFixed(0)]);
  }
  printTable(['Command, cold', 'Seconds', 'Peak MB'], rows);
}

/** Windows that no one has asked for before, each over most of the storm. */
async function newWindows(library: string) {
  const time = async (api: ReturnType<typeof apiAt>['api'], k: number) => {
    const [{ id, startMs, endMs }] = (await api.overview()).storms;
    const window = { fromMs: startMs + 13 * k * MINUTE_MS, toMs: endMs - 17 * k * MINUTE_MS };
    return seconds(() => api.total({ selection: { stormId: id, window }, products: ['surface'] }), 1);
  };
  const cold = await withHost(library, (api) => time(api, 13));
  return withHost(library, async (api) => {
    // As in the window, whose Totals view opens on the whole storm.
    await time(api, 0);
    await pause(1000);
    const times: number[] = [];
    for (let k = 1; k <= 12; k++) times.push(await time(api, k));
    return [
      ['A new window, as the first request after a start', cold],
      ['The first new window after the whole day is shown', times[0]],
      ['Later new windows, median', median(times.slice(1))],
      ['Later new windows, worst', Math.max(...times.slice(1))],
    ] as const;
  });
}

async function duringImport(library: string, folder: string) {
  return withHost(library, async (api) => {
    await pause(DRAGGING_MS);
    const starting = api.startImport({ paths: [folder] });
    const firstScan = await seconds(async () => {
      while ((await api.overview()).storms.length === 0) await pause(20);
      await api.scanLayers({ scanId: (await api.listScans({})).scans[0].id, products: ['surface'] });
    }, 1);
    const job = await starting;
    const answers = [];
    for (let k = 0; k < 100; k++) {
      answers.push(await seconds(() => api.overview(), 1));
      await pause(100);
    }
    const cancel = await seconds(async () => {
      await api.cancelJob({ jobId: job.id });
      while ((await api.overview()).jobs.some(({ id, state }) => id === job.id && state === 'running'))
        await pause(10);
    }, 1);
    return [
      ['The first scan of an import', firstScan],
      ['An answer during the import, worst', Math.max(...answers)],
      ['Cancelling it', cancel],
    ] as const;
  });
}

/** Making the day takes longer than reading it, so it is kept between runs. */
function makeDay(count: number) {
  const folder = join(tmpdir(), 'fallstreak-day');
  python('make_day.py', dataPath(KLBB), folder, `${count}`);
  const files = readdirSync(folder)
    .filter((name) => name.startsWith('volume'))
    .sort()
    .map((name) => join(folder, name));
  return { folder, files: files.slice(0, count) };
}

/** The same volumes on one worker and on two, and through the built checkout in FALLSTREAK_OTHER, if any. */
export async function builds() {
  const { files } = makeDay(DAY);
  const other = process.env.FALLSTREAK_OTHER;
  const runs = [[ROOT, '1'], [ROOT, '2'], ...(other ? [[other, '2']] : [])];
  const rows = [];
  for (const [root, threads] of runs) {
    let peakMb = 0;
    const time = await inScratchFolder((scratch) => {
      const args = ['accumulate', ...files, '--threads', threads, '-o', join(scratch, 'total.tif')];
      return seconds(() => (peakMb = fallstreakOf(root, ...args)), 1);
    });
    rows.push([root === ROOT ? 'This' : 'Other', threads, time.toFixed(1), peakMb.toFixed(0)]);
  }
  printTable([`Build, on ${DAY} volumes`, 'Workers', 'Seconds', 'Peak MB'], rows);
}

/** Ten days of Level II would take an hour, so the volumes and the grid are small. What is kept of each scan is alike. */
export async function memory() {
  const rows = [];
  for (const count of [DAY, 10 * DAY]) {
    const peakMb = await inScratchFolder(async (scratch) => {
      const folder = join(scratch, 'radar');
      python('make_days.py', dataPath('odim/vara'), folder, `${count}`);
      return fallstreak('accumulate', folder, '--cell', '2000', '-o', join(scratch, 'total.tif'));
    });
    rows.push([count, peakMb.toFixed(0)]);
  }
  printTable(['Small volumes', 'Peak MB'], rows);
}

/** From the import of one more file to its map: in a program that has corrected nothing yet, and then again. */
function addedScans(library: string, paths: string[]) {
  return withHost(library, async (api) => {
    const waits = [];
    for (const path of paths) {
      const before = (await api.listScans({})).scans.length;
      await pause(DRAGGING_MS);
      const time = await seconds(async () => {
        await api.startImport({ paths: [path] });
        let scans;
        while ((scans = (await api.listScans({})).scans).length === before) await pause(20);
        await api.scanLayers({ scanId: Math.max(...scans.map(({ id }) => id)), products: ['surface'] });
      }, 1);
      waits.push([waits.length ? 'The next scan added' : 'One scan added to the stored day', time] as const);
    }
    return waits;
  });
}

export async function day() {
  const { folder, files } = makeDay(DAY + 2);
  await inScratchFolder(async (scratch) => {
    const rows = [];
    for (const count of [29, DAY]) {
      const library = join(scratch, `${count}`);
      const peaksMb: number[] = [];
      const timed = (...args: string[]) =>
        seconds(() => peaksMb.push(fallstreak(...args, '--library', library)), 1);
      const times = [
        await timed('import', ...files.slice(0, count)),
        await timed('export', '1', '-o', join(scratch, 'total.tif')),
      ];
      const diskMb = [sizeMb(...files.slice(0, count)), sizeMb(join(library, 'library.sqlite'))];
      rows.push([
        count,
        ...times.map((time) => time.toFixed(1)),
        ((times[0] + times[1]) / count).toFixed(2),
        Math.max(...peaksMb).toFixed(0),
        ...diskMb.map((mb) => (mb / count).toFixed(1)),
      ]);
    }
    printTable(
      ['Volumes', 'Import, s', 'Total, s', 'Each, s', 'Peak MB', 'Copy, MB each', 'Results, MB each'],
      rows,
    );
    const waits = [
      ...(await newWindows(join(scratch, `${DAY}`))),
      ...(await addedScans(join(scratch, `${DAY}`), files.slice(DAY))),
      ...(await duringImport(join(scratch, 'busy'), folder)),
    ];
    printTable(
      ['Wait', 'Seconds'],
      waits.map(([name, time]) => [name, time.toFixed(2)]),
    );
  });
}

/** Adds a hundred earlier storms of a hundred scans, each a copy of the first scan's row. */
function multiplyScans(library: string) {
  const sqlite = new Database(join(library, 'library.sqlite'));
  sqlite.exec(`
    WITH RECURSIVE n(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM n WHERE k < 100)
    INSERT INTO storms (id, radar_id, settings) SELECT 1 + k, radar_id, settings FROM n, storms WHERE id = 1;
    WITH RECURSIVE n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k < 9999)
    INSERT INTO scans (storm_id, radar_id, key, time_ms, content, fullness, summary, sweep_list_id, source)
    SELECT 2 + k / 100, radar_id, k, time_ms - (1 + k / 100) * 86400000 + k % 100 * 300000, content, fullness, summary, sweep_list_id, source
    FROM n, scans WHERE id = 1;
    INSERT OR IGNORE INTO scan_files SELECT id, sha256, name FROM scans, scan_files WHERE scan_id = 1 AND storm_id > 1;`);
  sqlite.close();
}

export async function manyScans() {
  await inScratchFolder(async (library) => {
    fallstreak('import', dataPath(KHTX), '--library', library);
    multiplyScans(library);
    const rows = [];
    for (const flags of [[], ['--json']]) {
      rows.push([
        `\`${['list', ...flags].join(' ')}\`, cold`,
        await seconds(() => fallstreak('list', ...flags, '--library', library), 5, 1),
      ] as const);
    }
    rows.push([
      'The same list from a running program',
      await withHost(library, (api) => seconds(() => api.listScans({}), 5)),
    ] as const);
    const browser = await chromium.launch({ executablePath: findBrowser() });
    const page = await browser.newPage();
    const startMs = performance.now();
    await withHost(library, async (_, address) => {
      await page.goto(address);
      await appWindow(page).settled();
      rows.push(['From starting `serve` to rain on the map', (performance.now() - startMs) / 1000] as const);
    });
    await browser.close();
    printTable(
      ['10,005 scans', 'Seconds'],
      rows.map(([name, time]) => [name, time.toFixed(2)]),
    );
  });
}
