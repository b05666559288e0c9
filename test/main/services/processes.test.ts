import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { openServices } from '../../../src-main/services/index.ts';
import type { Services } from '../../../src-main/services/index.ts';
import { copiesIn, defectsIn } from '../../support/libraries.ts';
import { SMALL, writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
const SCRIPT = join(import.meta.dirname, 'import-process.ts');
const importElsewhere = (...values: string[]) => promisify(execFile)(process.execPath, [SCRIPT, ...values]);

async function showers(from: number, to: number) {
  const folder = newFolder();
  for (let index = from; index < to; index++) await writeShower(join(folder, `${index}.h5`), 5 * index);
  return folder;
}

async function expectComplete(services: Services, count: number) {
  const { folder, storms } = await services.api.overview();
  expect(storms).toMatchObject([{ scanCount: count }]);
  const { scans } = await services.api.timeline({ stormId: storms[0].id });
  expect(scans.filter(({ meanRateMmH }) => meanRateMmH! > 0)).toHaveLength(count);
  expect(copiesIn(folder)).toHaveLength(count);
  expect(defectsIn(services)).toEqual([]);
  expect(services.context.library.imports.unfinished()).toEqual([]);
}

test('killed mid-write, an import leaves a sound library, and the next start finishes it without its sources', async () => {
  const [folder, sources] = [newFolder(), await showers(0, 10)];
  await expect(importElsewhere(folder, sources, '7')).rejects.toMatchObject({ stdout: '', stderr: '' });
  writeFileSync(join(folder, 'files', `${crypto.randomUUID()}.part`), 'half a copy');
  rmSync(sources, { recursive: true });

  const services = openServices({ folder, threads: 1, resume: true });
  const { storms, jobs } = await services.api.overview();
  expect(storms[0].scanCount).toBeLessThan(7);
  expect(defectsIn(services)).toEqual([]);
  expect(await services.waitForJob(jobs[0].id)).toMatchObject({ kind: 'import', state: 'finished' });
  await expectComplete(services, 10);
  await services.close();
});

test('two processes create one library and import overlapping files at once', async () => {
  const [folder, early, late] = [newFolder(), await showers(0, 12), await showers(6, 18)];
  const outputs = await Promise.all([early, late].map((sources) => importElsewhere(folder, sources)));
  const [one, other] = outputs.map(({ stdout }) => JSON.parse(stdout));
  expect([one.state, other.state]).toEqual(['finished', 'finished']);
  expect([one.added + other.added, one.duplicates + other.duplicates]).toEqual([18, 6]);

  // Each import outdates some of the other's results, since they are learned from the scans around them.
  const services = openServices({ folder });
  await services.api.timeline({ stormId: one.stormIds[0], compute: true });
  for (const { id } of (await services.api.overview()).jobs) await services.waitForJob(id);
  await expectComplete(services, 18);
  await services.close();
});

test('closing leaves an import for the next run', async () => {
  const [folder, sources] = [newFolder(), newFolder()];
  const closed = openServices({ folder, threads: 1 });
  await closed.api.startImport({ paths: [sources], settings: SMALL });
  await closed.close();
  const reopened = openServices({ folder });
  expect(reopened.context.library.imports.unfinished()).toEqual([{ paths: [sources], settings: SMALL }]);
  await reopened.close();
});
