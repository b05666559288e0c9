// Gauges and places named on the command line.

import type { Command } from 'commander';
import { areaAround } from '../../src-core/model/area.ts';
import type { Place } from '../../src-core/model/places.ts';
import { withSidecars } from '../services/attachments/input-paths.ts';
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
    const { readPlaces } = await import('../services/attachments/places.ts');
    const files = withSidecars([path]).map(readInput);
    const read = await readPlaces(files, givenReaderOptions(options, 'places'));
    printNotes(read);
    places.push(read.places);
  }
  return places.flat();
}

/** `--area` may name a file of catchments, which stands for the box round them. */
export async function resolveArea(command: Command): Promise<void> {
  const options = command.opts();
  if (/\.[a-z]+$/i.test(options.area ?? ''))
    command.setOptionValue('area', areaAround(await readPlaceFiles([options.area], options)));
}
