import { InputError } from '../../../model/errors.ts';
import type { Site } from '../../../model/scan.ts';
import { median } from '../median.ts';
import { idAt, radarPosition } from '../polar.ts';
import type { ReadOptions } from '../../format.ts';
import { readNumbers } from '../../containers/netcdf/cf.ts';
import type { Group } from '../../containers/netcdf/group.ts';

/** About a kilometre. */
const STILL_DEG = 0.01;

/** What a file calls its radar, leaving out the words that converters put in for want of a name. */
export function radarName({ attributes }: Group): string | undefined {
  return ['instrument_name', 'radar_name', 'site_name']
    .map((name) => attributes.text(name))
    .find((text) => text && !/^(none|unknown|undefined|n\/a)$/i.test(text));
}

export function siteOf(root: Group, sweepGroup: Group, options: ReadOptions, warnings: string[]): Site {
  const values = (name: string): number[] =>
    Array.from(readNumbers(root.variable(name) ?? sweepGroup.variable(name)));
  const [lat, lon] = [values('latitude'), values('longitude')].map((track) => {
    const middle = median(track);
    if (track.filter((degrees) => Math.abs(degrees - middle) > STILL_DEG).length > track.length / 10) {
      throw new InputError('it comes from a moving radar, on a ship or aircraft; use a fixed radar');
    }
    return middle;
  });
  const position = radarPosition({ lat, lon, altitudeM: median(values('altitude')) }, options, warnings);
  const towerM = median(values('altitude_agl'));
  const id = radarName(root) ?? idAt(position);
  return { id, ...position, ...(towerM > 0 && towerM < 300 && { towerM }) };
}
