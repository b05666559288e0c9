// Gauges and places named on the command line.

import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import type { Place } from '../../src-core/model/places.ts';
import { SHAPEFILE_SIDECARS } from '../../src-core/model/reader-options.ts';
import { sidecarName } from '../services/exports/output-files.ts';
import type { Services } from '../services/index.ts';
import { readInput } from '../services/read-input.ts';
import { givenReaderOptions } from './options.ts';
import { printNotes } from './terminal.ts';

/** Gives the attachment's id. */
export async function attachGauges({ api }: Services, paths: string[], options: object): Promise<string> {
  const request = { kind: 'gauges', paths, options: givenReaderOptions(options, 'gauges') } as const;
  return (await api.addAttachment(request)).id;
}

/** The places of each file in turn. They do not enter the library. */
export async function readPlaceFiles(paths: string[], options: object): Promise<Place[]> {
  const places: Place[][] = [];
  for (const path of paths) {
    const { readPlaces } = await import('../../src-core/formats/places/index.ts');
    const sidecars =
      extname(path).toLowerCase() === '.shp'
        ? SHAPEFILE_SIDECARS.map((ending) => sidecarName(path, `.${ending}`))
        : [];
    const files = [path, ...sidecars.filter(existsSync)].map(readInput);
    const read = await readPlaces(files, givenReaderOptions(options, 'places'));
    printNotes(read);
    places.push(read.places);
  }
  return places.flat();
}
