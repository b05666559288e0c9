import { firstFew } from '../../../src-core/model/errors.ts';
import type { Notes } from '../../../src-core/model/errors.ts';
import type { Raster } from '../../../src-core/model/grid.ts';
import { reachOver } from '../../../src-core/model/reach.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { AttachmentRecord } from '../../library/attachments.ts';
import type { Contents } from './load.ts';

export type Description = Pick<AttachmentRecord, 'description' | 'warnings' | 'reach'>;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const noted = ({ warnings, assumptions }: Notes): string[] => [...warnings, ...assumptions];

function timeSpan(timesMs: (number | null | undefined)[]): string {
  const known = timesMs.filter((timeMs) => typeof timeMs === 'number').sort((a, b) => a - b);
  if (known.length === 0) return 'undated';
  return [...new Set([known[0], known[known.length - 1]].map(isoTime))].join(' to ');
}

function describeRasters(tiles: Raster[], assumptions: string[], unit: string): Description {
  let [low, high] = [Infinity, -Infinity];
  for (const { values } of tiles) {
    for (let cell = 0; cell < values.length; cell++) {
      if (values[cell] < low) low = values[cell];
      if (values[cell] > high) high = values[cell];
    }
  }
  const [{ grid }] = tiles;
  const systems = firstFew([...new Set(tiles.map((tile) => tile.grid.crs.name))], 2);
  const size = `${tiles.length > 1 ? counted(tiles.length, 'tile') : `${grid.columns} x ${grid.rows} cells`} in ${systems}`;
  if (low > high) return { description: size, warnings: ['No cell of it has a value.'] };
  return { description: `${size}, ${Math.round(low)} to ${Math.round(high)} ${unit}`, warnings: assumptions };
}

export const DESCRIBERS: { [Kind in keyof Contents]: (content: Contents[Kind]) => Description } = {
  sounding: (soundings) => ({
    description: `${counted(soundings.length, 'ascent')}, ${timeSpan(soundings.map(({ timeMs }) => timeMs))}`,
    warnings: [...new Set(soundings.flatMap(({ warnings }) => warnings))],
  }),
  terrain: ({ tiles, assumptions, outline }) => ({
    ...describeRasters(tiles, assumptions, 'm'),
    reach: reachOver(outline),
  }),
  'wind-grid': (raster) => describeRasters([raster], raster.assumptions, 'm/s'),
  gauges: ({ gauges, ...notes }) => ({
    description: `${counted(gauges.length, 'gauge')}, ${timeSpan(gauges.flatMap((gauge) => [gauge.startsMs.at(0), gauge.endsMs.at(-1)]))}`,
    warnings: noted(notes),
  }),
  'return-periods': ({ table: { name, years, minutes, upperMm }, ...notes }) => ({
    description: `${name}, ${years[0]} to ${years.at(-1)} years, ${counted(minutes.length, 'duration')}${upperMm ? ', with bounds' : ''}`,
    warnings: noted(notes),
  }),
  overlay: ({ geojson, ...notes }) => ({
    description: counted(geojson.features.length, 'feature'),
    warnings: noted(notes),
  }),
};
