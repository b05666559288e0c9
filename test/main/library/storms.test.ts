import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { Site } from '../../../src-core/model/scan.ts';
import { openLibrary } from '../../../src-main/library/library.ts';
import type { Library } from '../../../src-main/library/library.ts';
import { Janitor } from '../../../src-main/services/janitor.ts';
import { recipeFor } from '../../../src-main/services/recipe.ts';
import { minute, NORTH, SOUTH } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
let library: Library;
beforeEach(() => void (library = openLibrary(newFolder())));
afterEach(() => void library.db.sqlite.close());

function add(minutes: number, site: Site = NORTH, simulated = false) {
  const timeMs = minute(minutes);
  const key = `${site.id}|${timeMs}`;
  const source = { plan: { key, siteId: site.id, timeMs, parts: [] }, options: { site: null }, content: key };
  const summary = { site, time: isoTime(timeMs), format: 'test', sweeps: [], warnings: [], simulated };
  return library.scans.save(
    { source, summary, timeMs, fullness: 1, quantities: '', absorbs: [], regrouped: false },
    {},
  ).id;
}

const addAll = (...minutes: number[]) => minutes.map((at) => add(at));
const stormIds = () => library.storms.list().map(({ id }) => id);
const layout = () =>
  stormIds().map((id) => library.scans.entries(id).map(({ timeMs }) => (timeMs - minute(0)) / 60_000));

describe('grouping', () => {
  test.each([[[0, 180, 360, 541]], [[541, 360, 0, 180]], [[0, 360, 541, 180]]])(
    'a pause of over three hours starts a storm, in the order %j',
    (minutes) => {
      addAll(...minutes);
      expect(layout()).toEqual([[0, 180, 360], [541]]);
    },
  );

  test('a radar is known by its place, and simulated scans stay apart', () => {
    add(0);
    add(1, SOUTH);
    add(2, { ...NORTH, id: 'WMO:10338' });
    add(3, { ...NORTH, lat: 52.01 });
    add(4, { ...NORTH, lat: 52.3 });
    add(5, NORTH, true);
    expect(layout()).toEqual([[0, 2, 3], [1], [4], [5]]);
  });

  test('a split survives later scans, which go to their side of it', () => {
    addAll(0, 10, 60);
    library.storms.split(stormIds()[0], minute(15));
    addAll(12, 20, 70, -10);
    expect(layout()).toEqual([
      [-10, 0, 10, 12],
      [20, 60, 70],
    ]);
  });

  test('a merge survives, and takes in scans that fall in its long gap', () => {
    addAll(0, 1000);
    const [first, second] = stormIds();
    library.storms.update(first, { notes: 'hail' });
    library.storms.update(second, { name: 'The flood', notes: 'bridge closed' });
    library.storms.merge([second, first]);
    add(500);
    expect(library.storms.list()).toMatchObject([
      { id: first, name: 'The flood', notes: 'hail\n\nbridge closed', scanCount: 3 },
    ]);
  });

  test('a bridging scan joins an untouched storm to a named one', () => {
    addAll(0, 300);
    const named = library.storms.update(stormIds()[1], { name: 'Evening', notes: 'see the log' });
    add(150);
    expect(library.storms.list()).toMatchObject([
      { id: named.id, name: 'Evening', notes: 'see the log', scanCount: 3 },
    ]);
  });

  test.each([
    ['names', (id: number) => library.storms.update(id, { name: `Storm ${id}` })],
    ['settings', (id: number) => library.storms.setSettings(id, { hailCap: `${50 + id}` })],
  ])('a bridging scan never joins storms with %s of their own', (_, edit) => {
    addAll(0, 300);
    stormIds().forEach(edit);
    add(170);
    expect(layout()).toEqual([[0], [170, 300]]);
  });

  test('impossible splits and merges are refused, and change nothing', () => {
    addAll(0, 5, 1000);
    add(2000, SOUTH);
    const before = library.storms.list();
    expect(() => library.storms.split(before[0].id, minute(0))).toThrow(/after its first scan/);
    expect(() => library.storms.merge(stormIds())).toThrow(/different radars/);
    expect(() => library.storms.merge([before[0].id, before[0].id])).toThrow(/two or more/);
    expect(library.storms.list()).toEqual(before);
  });
});

test('the revision follows the scans and the settings, not the name', () => {
  add(0);
  const [{ id, revision, name }] = library.storms.list();
  expect(name).toBe('north 2020-06-01 12:00');
  expect(library.storms.update(id, { name: "x'); DROP TABLE scans; --" }).revision).toBe(revision);
  expect(library.storms.update(id, { name: ' ' }).name).toBe(name);
  expect(library.storms.setSettings(id, { zr: 'tropical' }).revision).not.toBe(revision);
  expect(library.storms.setSettings(id, { method: 'full' }).revision).toBe(revision);
  add(5);
  expect(library.storms.get(id).revision).not.toBe(revision);
});

describe('results', () => {
  const put = (stormId: number, slot: string, settings = {}, more = {}) => {
    const at = { stormId, kind: 'test', slot, key: 'k' };
    library.results.put({
      ...at,
      basis: recipeFor(library, stormId, settings).bases.totals,
      data: new Uint8Array(50_000),
      ...more,
    });
    return at;
  };
  const rows = () => library.db.all('SELECT id FROM result_data').length;

  test('one stored under another key is never given out', () => {
    add(0);
    const at = put(stormIds()[0], 'a');
    expect(library.results.data(at)).toHaveLength(50_000);
    expect(library.results.data({ ...at, key: 'later' })).toBeNull();
  });

  test('those under outdated settings go after a day, and give their room back', async () => {
    add(0);
    const [id] = stormIds();
    const all = [put(id, 'own'), put(id, 'paper', { method: 'paper' }), put(id, 'old', { zr: 'tropical' })];
    const pages = () => library.db.sqlite.pragma('page_count', { simple: true }) as number;
    const janitor = new Janitor(library);
    await janitor.tidy();
    expect(rows()).toBe(3);
    const before = pages();
    await janitor.tidy(Date.now() + 25 * 3600_000);
    expect(all.map((at) => library.results.has(at))).toEqual([true, true, false]);
    expect(pages()).toBeLessThan(before);
  });

  test('trying many settings keeps only the latest few', async () => {
    add(0);
    const tried = [40, 41, 42, 43, 44, 45].map((cap) => put(stormIds()[0], `${cap}`, { hailCap: `${cap}` }));
    await new Janitor(library).tidy();
    expect(tried.map((at) => library.results.has(at))).toEqual([false, false, true, true, true, true]);
  });

  test("a scan's own follow it through a split; the whole storm's are dropped", async () => {
    const [, scanId] = addAll(0, 10);
    const [id] = stormIds();
    const [own, whole] = [put(id, 'scan', {}, { scanId }), put(id, 'whole')];
    const [, later] = library.storms.split(id, minute(5));
    await new Janitor(library).tidy();
    expect(library.results.has({ ...own, stormId: later.id })).toBe(true);
    expect(library.results.has(whole)).toBe(false);
    expect(rows()).toBe(1);
  });
});
