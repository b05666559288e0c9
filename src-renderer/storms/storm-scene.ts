// What every map of a storm has in common.

import type { Notes } from '../../src-core/model/errors.ts';
import type { Grid } from '../../src-core/model/grid.ts';
import { isoTime } from '../../src-core/model/scan.ts';
import { DEFAULT_RANGE_KM, parseSettings } from '../../src-core/model/settings.ts';
import type { MethodName } from '../../src-core/model/settings.ts';
import type { Storm } from '../../src-main/api/contract.ts';
import { importer } from '../import/importer.svelte.ts';
import { largestTownWithin } from '../map/basemap/towns.ts';
import type { Extent } from '../map/frame.ts';
import { gridLocator } from '../map/raster/grid-locator.ts';
import type { Badge, Scene } from '../map/scene.ts';
import { library } from '../state/library.svelte.ts';
import { counted, inWindowWords } from '../units/window-words.ts';

const lastExtents = new Map<string, Extent>();

/** The same object for the same place, and the last one known while a result is awaited. */
export function stormExtent({ site }: Storm, grid?: Grid): Extent {
  const [key, reachM] = [JSON.stringify(site), DEFAULT_RANGE_KM * 1000];
  const known = grid ? gridLocator(grid).extent : lastExtents.get(key);
  const extent = known ?? { lat: site.lat, lon: site.lon, halfWidthM: reachM, halfHeightM: reachM };
  lastExtents.set(key, extent);
  return extent;
}

export const stormRadar = (storm: Storm): Scene['radar'] =>
  storm.members ?? (storm.gridded ? null : storm.site);

export const SIMULATED: Badge = { text: 'Simulated: not a real storm', tone: 'simulated' };

const PROVISIONAL: Badge = { text: 'Provisional: more scans are coming', tone: 'warning' };
const TOWN_REACH_M = 40_000;

/** Clutter, the wind's sign and the profile are learned from the series, so an early map will change. */
function isArriving({ id }: Storm): boolean {
  const imports = library.jobs.filter(({ kind }) => kind === 'import');
  // A browser shows its first file while the rest are still being uploaded.
  const latestId = importer.uploads.length > 0 ? Math.max(...imports.map((job) => job.id)) : null;
  return imports.some(
    (job) => (job.state === 'running' || job.id === latestId) && job.imported?.stormIds.includes(id),
  );
}

export function stormBadges(storm: Storm, notes: Notes | undefined, ...alerts: (string | false)[]): Badge[] {
  const warnings = [...new Set(notes?.warnings)].map(inWindowWords);
  const detail = warnings.join('\n');
  return [
    ...(storm.simulated ? [SIMULATED] : []),
    ...(isArriving(storm) ? [PROVISIONAL] : []),
    ...alerts.flatMap((text): Badge[] => (text ? [{ text, tone: 'danger' }] : [])),
    ...(detail ? [{ text: counted(warnings.length, 'warning'), detail, tone: 'warning' } as const] : []),
  ];
}

/** An automatic name ends in the time; this is for where the time stands beside it. */
export function shortName({ name, startMs, site }: Storm): string {
  const short = name.replace(` ${isoTime(startMs).slice(0, 16).replace('T', ' ')}`, '');
  const town = short === site.name && /^Grid \d/.test(short) && largestTownWithin(site, TOWN_REACH_M);
  return town ? `Grid around ${town.name}` : short;
}

/** With its time, for where storms are told apart by name alone. */
export function datedName(storm: Storm): string {
  const [short, { name, site }] = [shortName(storm), storm];
  return site.name && !name.startsWith(short) ? name.replace(site.name, short) : name;
}

export const stormMethod = (storm: Storm): MethodName =>
  parseSettings({ method: storm.settings.method }).method;

/** Two scans make a total, and so does one depth. */
export const hasTotal = ({ startMs, endMs }: Storm): boolean => endMs > startMs;

export const stormWindow = (storm: Storm): { fromMs: number; toMs: number } => ({
  fromMs: storm.startMs,
  toMs: storm.closing?.timeMs ?? storm.endMs,
});
