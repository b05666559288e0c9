import { expect, test } from 'vitest';
import { readScans } from '../../../../../src-core/formats/intake/index.ts';
import type { NamedBytes } from '../../../../../src-core/model/scan.ts';
import { message, nexrad2Chunks, nexrad2File, VOLUME_START_MS } from '../../../../support/nexrad2-file.ts';
import { tar } from '../../../../support/packers.ts';

const open = (files: NamedBytes[]) => readScans(files, { site: null });
const plannedDeg = [0.6, 1.4, 2.4];
const chunks = nexrad2Chunks({ plannedDeg });
const whole = nexrad2File({ plannedDeg });

test('chunks make the volume, loose or in a tar, in any order and under any names', async () => {
  const shuffled = [4, 0, 6, 2, 1, 5, 3, 2].map((index, at) => ({ ...chunks[index], name: `part ${at}` }));
  const expected = await open([whole]);
  expect(expected.scans).toHaveLength(1);
  expect(await open(shuffled)).toEqual(expected);
  expect(await open([{ name: 'chunks.tar', bytes: tar(shuffled) }])).toEqual(expected);
  expect(await open([...chunks, whole])).toEqual(expected);
});

test('the chunks of two volumes and two radars are told apart', async () => {
  const later = nexrad2Chunks({ startMs: VOLUME_START_MS + 60_000 });
  const { scans, rejected } = await open([...later, ...nexrad2Chunks({ station: 'KINX' }), ...chunks]);
  expect(scans.map((scan) => [scan.site.id, scan.timeMs - VOLUME_START_MS, scan.warnings])).toEqual([
    ['KINX', 0, []],
    ['KTLX', 0, []],
    ['KTLX', 60_000, []],
  ]);
  expect(rejected).toEqual([]);
});

test('a volume that is still arriving gives its whole sweeps', async () => {
  const { scans } = await open(chunks.slice(0, 4));
  expect(scans).toMatchObject([{ sweeps: [{}], warnings: [expect.stringMatching(/partial/)] }]);
  expect((await open(chunks.slice(0, 2))).rejected[0].reason).toMatch(/no whole sweep; add the rest/);
});

test.each([0, 3, 6])('chunk %i alone is explained', async (index) => {
  expect(await open([chunks[index]])).toEqual({
    scans: [],
    rejected: [
      {
        file: chunks[index].name,
        reason: expect.stringMatching(/one real-time chunk.*together with the rest/),
      },
    ],
  });
});

test('a model data file is passed over beside a volume, and explained alone', async () => {
  const [model] = nexrad2Chunks({ cuts: [], otherMessages: [message(29, Buffer.alloc(140_000))] });
  const headless = { name: 'model', bytes: model.bytes.subarray(24) };
  expect(await open([model, headless, whole])).toEqual(await open([whole]));
  expect((await open([headless])).rejected).toEqual([
    { file: 'model', reason: expect.stringMatching(/_MDM/) },
  ]);
});
