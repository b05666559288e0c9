// Usage: node dump-amounts.ts FOLDER FREEZING_LEVEL_M FILE
// Writes the lowest sweep's gates as measured, and after attenuation and the polarimetric rate, as raw Float32 files.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { correctAttenuation } from '../../src-core/amounts/attenuation.ts';
import { Beam } from '../../src-core/amounts/beam.ts';
import { polarimetricRate } from '../../src-core/amounts/polarimetry.ts';
import { readScans } from '../../src-core/formats/intake/index.ts';
import { unpackValues } from '../../src-core/model/moment.ts';
import type { Volume } from '../../src-core/model/scan.ts';
import { parseSettings } from '../../src-core/model/settings.ts';
import type { Knowledge } from '../../src-core/pipeline.ts';
import { reflectivitySweeps } from '../../src-core/rain/polar-to-grid.ts';

const [folder, freezingLevelM, path] = process.argv.slice(2);
const { scans } = await readScans([{ name: basename(path), bytes: new Uint8Array(readFileSync(path)) }], {
  site: null,
});
const volume = scans[0] as Volume;
const [sweep] = reflectivitySweeps(volume);
const beam = new Beam(sweep, 100_000);
const circumstances = {
  volume,
  settings: parseSettings(),
  knowledge: {} as Knowledge,
  ancillary: {},
  freezingLevelM: Number(freezingLevelM),
  notes: { warnings: [], assumptions: [] },
};
correctAttenuation(beam, circumstances);
polarimetricRate(beam, circumstances);

for (const [name, moment] of Object.entries(sweep.moments))
  writeFileSync(join(folder, `${name}.f32`), unpackValues(moment));
writeFileSync(join(folder, 'corrected.f32'), beam.dbz);
writeFileSync(
  join(folder, 'rate.f32'),
  beam.rateMmH.map((rate) => rate || NaN),
);
const { rays, gates, gateSpacingM } = beam;
console.log(JSON.stringify({ rays, gates, gateSpacingM, wavelengthM: volume.wavelengthM }));
