// One library of the five Huntsville volumes serves a whole run, and each test takes a copy.

import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { dataPath } from '../../support/real-data.ts';
import { importInto, startHost } from './host.ts';

const STORM = { stormId: 1 };
/** Slow answers that several tests need. The library keeps their working. */
const ASKED_AHEAD = {
  lowerSweepCheck: STORM,
  compare: { selections: [{ ...STORM, method: 'none' }, STORM] },
  account: { selection: STORM, places: [{ kind: 'point', name: 'Any', lat: 35.6, lon: -86.3 }] },
};

async function build(library: string) {
  await importInto(library, dataPath('nexrad2/khtx'));
  const host = await startHost(library);
  try {
    const token = new URL(host.address).searchParams.get('token');
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    for (const [call, request] of Object.entries(ASKED_AHEAD)) {
      const body = JSON.stringify(request);
      const response = await fetch(new URL(`/api/${call}`, host.address), { method: 'POST', headers, body });
      const answer = await response.text();
      if (!response.ok) throw new Error(`${call}: ${answer}`);
    }
  } finally {
    await host.stop();
  }
}

/** The first worker to ask builds it, and the others wait. `folder` is emptied before each run. */
export async function sharedHuntsville(folder: string) {
  const [library, turn] = [join(folder, 'huntsville'), join(folder, 'huntsville-turn')];
  mkdirSync(folder, { recursive: true });
  while (!existsSync(library)) {
    if (!mkdirSync(turn, { recursive: true })) await setTimeout(200);
    else
      try {
        await build(join(turn, 'library'));
        renameSync(join(turn, 'library'), library);
      } catch (error) {
        rmSync(turn, { recursive: true });
        throw error;
      }
  }
  return library;
}
