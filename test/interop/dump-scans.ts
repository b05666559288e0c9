// Usage: node dump-scans.ts FOLDER FILE...
// Writes the files' scans to FOLDER/scans.json, with each array in a raw Float32 file beside it.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setInflater } from '../../src-core/formats/containers/codecs.ts';
import { readScans } from '../../src-core/formats/intake/index.ts';
import { unpackValues } from '../../src-core/model/moment.ts';
import type { Moment } from '../../src-core/model/scan.ts';
import { nodeInflater } from '../../src-main/node-inflater.ts';

const [folder, ...paths] = process.argv.slice(2);
let arrays = 0;

function replacer(_key: string, value: unknown) {
  if (value instanceof Float32Array) {
    const name = `${arrays++}.f32`;
    writeFileSync(join(folder, name), value);
    return { float32: name };
  }
  if (value instanceof Object && 'codes' in value) {
    return { ...value, codes: undefined, table: undefined, values: unpackValues(value as Moment) };
  }
  return value;
}

setInflater(nodeInflater);
const files = paths.map((path) => ({ name: basename(path), bytes: new Uint8Array(readFileSync(path)) }));
writeFileSync(join(folder, 'scans.json'), JSON.stringify(await readScans(files, { site: null }), replacer));
