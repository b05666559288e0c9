// Uses a built checkout as another program would, and notes the shape of all it gives.

import { equal } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import * as z from 'zod/mini';
import { apiAt } from '../support/api-client.ts';
import { readMap, start } from '../support/command-line.ts';
import { writeInputs } from './inputs.ts';
import { note, noteSchema, noteValue } from './shapes.ts';
import type { Schema, Shapes } from './shapes.ts';

const SMALL = '--cell 1500 --range 24 --threads 1';

/** Each is run with --json, and writes to the folder or file after -o. */
const LINES = [
  'info radar grid.tif',
  'wind radar',
  `correct radar -o scan.tif ${SMALL}`,
  `accumulate radar -o total.tif --adjust-to gauges.csv --stamp end ${SMALL}`,
  `accumulate radar -o places.csv --places basin.geojson --point 52,9.1,A ${SMALL}`,
  `verify radar --gauges gauges.csv --stamp end ${SMALL}`,
  `import radar ${SMALL}`,
  'list',
  'compare 1 -o comparison/',
  'export 1 --crs EPSG:4326 --step 10 -o steps/',
  'export 1 --scans -o scans/',
  'export 1 --places basin.geojson -o basin.csv',
  'export 1 --gauges gauges.csv --stamp end -o scores/',
];

function noteCommand(shapes: Shapes, name: string, command: Command) {
  const needed = [
    ...command.options.filter(({ mandatory }) => mandatory).map(({ long }) => `needs ${long}`),
    ...command.registeredArguments.flatMap(({ required }, index) =>
      required ? `needs argument ${index}` : [],
    ),
  ];
  note(shapes, name, 'command', ...needed);
  for (const [index, { variadic }] of command.registeredArguments.entries()) {
    note(shapes, `${name} argument ${index}`);
    if (variadic) note(shapes, `${name} argument ${index}...`);
  }
  for (const { short, long, flags, required, argChoices } of command.options) {
    for (const flag of [short, long])
      if (flag) note(shapes, `${name} ${flag}`, required ? 'value' : 'switch');
    // In <M|lowest>, capitals stand for a value and the rest are choices.
    const words = /<(.*\|.*)>/.exec(flags)?.[1].split('|');
    for (const choice of argChoices ?? words?.filter((word) => !/^[A-Z]{3}|^M$/.test(word)) ?? []) {
      note(shapes, `${name} ${long}=${choice}`);
    }
  }
  for (const child of command.commands) noteCommand(shapes, `${name} ${child.name()}`, child);
}

async function noteFile(shapes: Shapes, name: string, file: string, bytes: Uint8Array) {
  if (file.endsWith('.csv')) {
    const [header] = new TextDecoder().decode(bytes).split(/\r?\n/);
    const columns = header.split(',');
    const table = /(mass|depth-area|depth-duration)[^/]*$/.exec(file)?.[1] ?? columns[0];
    for (const column of columns) note(shapes, `${name} CSV ${table}.${column}`);
  } else if (file.endsWith('.tif')) {
    const { metadata, bandNames, bands } = await readMap(bytes);
    for (const [index, band] of bandNames.entries()) {
      note(shapes, `${name} GeoTIFF band ${index}=${band}`, bands[index].constructor.name);
    }
    for (const [key, text] of Object.entries(metadata)) {
      const value = /^[[{]/.test(text) ? JSON.parse(text) : text;
      noteValue(shapes, `${name} GeoTIFF ${key}`, value);
    }
  } else note(shapes, `${name} ${file.split('.').at(-1)} file`);
}

async function noteRoutes(shapes: Shapes, address: URL, cwd: string) {
  const { api, upload, stormsWhenIdle } = apiAt(address);
  async function call(route: keyof typeof api, request?: object) {
    const answer = await api[route](request as never);
    noteValue(shapes, `/api/${route} answer`, answer);
    return answer as never as { id: string; files: { name: string; bytes: Uint8Array }[] };
  }
  const send = async (name: string) => ({ paths: [await upload(name, readFileSync(join(cwd, name)))] });
  const stormId = 1;
  const selection = { stormId };
  const selections = [selection, { stormId, method: 'none' }];
  const { id: scanId, timeMs } = (await api.listScans({})).scans.at(-1)!;
  const at = { lat: 52.05, lon: 9.1 };

  const { id: gauges } = await call('addAttachment', {
    kind: 'gauges',
    ...(await send('gauges.csv')),
    options: { stamp: 'end' },
  });
  const overlay = await call('addAttachment', { kind: 'overlay', ...(await send('basin.geojson')) });
  const tiles = await call('addAttachment', { kind: 'tiles', ...(await send('map.mbtiles')) });
  const headers = { authorization: `Bearer ${address.searchParams.get('token')}` };
  const tile = await fetch(new URL(`/api/tiles/${tiles.id}/0/0/0`, address), { headers });
  note(shapes, '/api/tiles answer', String(tile.headers.get('content-type')));
  const fault = await fetch(new URL('/api/timeline', address), { method: 'POST', headers });
  noteValue(shapes, `/api fault ${fault.status}`, await fault.json());

  await call('importPlaces', await send('basin.geojson'));
  const { id: placeId } = await call('addPlace', { kind: 'point', name: 'A', ...at });
  for (const request of [
    { kind: 'scan', scanId, product: 'surface' },
    { kind: 'total', selection, product: 'surface' },
    { kind: 'series', selection, product: 'surface', stepMinutes: 60 },
    { kind: 'comparison', selections, product: 'ratio' },
    { kind: 'comparison-csv', selections },
    { kind: 'places-csv', selection, placeIds: [placeId], stepMinutes: 5 },
    { kind: 'swmm', selection, placeIds: [placeId], stepMinutes: 5 },
    { kind: 'gauges-csv', selection, gauges },
  ]) {
    const { files } = await call('exportFiles', request);
    for (const { name, bytes } of files)
      await noteFile(shapes, `/api/exportFiles(${request.kind})`, name, bytes);
  }
  const requests = {
    listScans: {},
    timeline: { stormId },
    scanLayers: { scanId, products: ['surface'] },
    scanWind: { scanId },
    scanArrows: { scanId },
    traceFall: { scanId, at },
    lowerSweepCheck: { stormId },
    total: { selection: { stormId, adjustTo: gauges }, products: ['surface'] },
    placeSeries: { selection, places: [1, placeId], stepMinutes: 5 },
    compare: { selections },
    gaugeCheck: { selection, gauges },
    listAttachments: {},
    overlay,
    removeAttachment: overlay,
    listPlaces: {},
    renamePlace: { id: placeId, name: 'B' },
    removePlaces: { ids: [placeId] },
    setPreferences: { units: 'inches' },
    getPreferences: {},
    updateStorm: { stormId, notes: 'A note' },
    setSettings: { stormId, settings: { cell: 'no number' } },
    splitStorm: { stormId, atMs: timeMs },
    mergeStorms: { stormIds: [1, 2] },
    startImport: { paths: [join(cwd, 'radar')] },
  };
  for (const [route, request] of Object.entries(requests)) await call(route as keyof typeof api, request);
  await stormsWhenIdle();
  await call('overview');
  await call('deleteStorm', { stormId });
  await call('cancelJob', { jobId: (await call('importSample')).id });
}

export async function observe(root: string, cwd: string): Promise<Shapes> {
  const shapes: Shapes = {};
  const load = (path: string) => import(pathToFileURL(join(root, path)).href);
  noteCommand(shapes, 'fallstreak', (await load('src-main/cli/program.ts')).createProgram());
  for (const [route, request] of Object.entries((await load('src-main/api/requests.ts')).REQUESTS)) {
    note(shapes, `/api/${route}`);
    noteSchema(
      shapes,
      `/api/${route} request`,
      z.toJSONSchema(request as z.ZodMiniType, { io: 'input' }) as Schema,
    );
  }

  const begin = (line: string) =>
    start(process.execPath, [join(root, 'bin', 'fallstreak.js'), ...line.split(' ')], cwd);
  await writeInputs(cwd);
  for (const line of LINES) {
    const name = line.replace(/ .* -o (\S+).*| .*/, ' $1').trim();
    const { code, stdout, stderr } = await begin(`${line} --json`).done;
    equal(code, 0, `${line}\n${stderr}`);
    const answer = JSON.parse(stdout);
    noteValue(shapes, `${name} JSON`, answer);
    for (const file of answer.files ?? [])
      await noteFile(shapes, name, file, readFileSync(resolve(cwd, file)));
  }
  const host = begin('serve --no-open --threads 1');
  try {
    await noteRoutes(shapes, await host.address(), cwd);
  } finally {
    host.child.kill();
    await host.done;
  }
  return shapes;
}
