// The two-radar check and the relative calibration of the four Swedish radars, as `verify --mosaic` gives them.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src-main/paths.ts';
import { dataPath } from '../support/real-data.ts';

const folders = ['vara', 'karlskrona', 'angelholm', 'vilebo'].map((name) => dataPath(`odim/${name}`));
const launcher = join(PACKAGE_ROOT, 'bin', 'fallstreak.js');
const { status } = spawnSync(process.execPath, [launcher, 'verify', '--mosaic', ...folders], {
  stdio: 'inherit',
});
if (status !== 0) throw new Error('verify --mosaic failed');
