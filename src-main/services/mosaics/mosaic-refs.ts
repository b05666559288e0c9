// Which scans of its members each of a mosaic's corrections rests on, and so its key.

import { seriesIndices } from '../../../src-core/dependencies.ts';
import { recentResults } from '../../../src-core/model/recent.ts';
import type { Site } from '../../../src-core/model/scan.ts';
import { SETTING_FIELDS, SETTING_KEYS } from '../../../src-core/model/settings.ts';
import type { Storm } from '../../api/contract.ts';
import { digest } from '../../library/digest.ts';
import type { Library } from '../../library/library.ts';
import { lentScans, radarSites, restorationsOf } from '../../library/mosaics.ts';
import { recipeOf } from '../recipe.ts';
import type { Recipe } from '../recipe.ts';
import { refsAmong } from '../scans/scan-refs.ts';
import type { ScanRef } from '../scans/scan-refs.ts';

/** A member's scan, under the mosaic's settings. */
export interface Lent {
  recipe: Recipe;
  ref: ScanRef;
}

export interface MosaicRef extends ScanRef {
  sites: Site[];
  /** For each site; null where it has no scan near this time. */
  lent: (Lent | null)[];
  /** Of all that the radars' parts depend on. Since they share their winds, each depends on all. */
  partsKey: string;
  /** The scans by which the radars are levelled; null where they are not. */
  levelBy: MosaicRef[] | null;
}

export const isMosaicRef = (ref: ScanRef): ref is MosaicRef => 'lent' in ref;

/** Every member's scan that goes into this one. */
export const lentTo = (ref: MosaicRef): Lent[] =>
  [ref, ...(ref.levelBy ?? [])].flatMap(({ lent }) => lent.filter((one) => one !== null));

const RADAR_KEYS = SETTING_KEYS.filter((key) => SETTING_FIELDS[key].group === 'Radar');

/** The mosaic's settings hold, but for those that describe one radar, and its ground where the mosaic gives none. */
function memberRecipe(library: Library, mosaic: Recipe, member: Storm): Recipe {
  const own = Object.fromEntries(RADAR_KEYS.map((key) => [key, member.settings[key]]));
  const ground = mosaic.storm.settings.ground ?? member.settings.ground;
  return recipeOf(library, {
    ...member,
    settings: { ...mosaic.text, ...own, ground, levelRadars: undefined },
  });
}

function listRefs(library: Library, recipe: Recipe): MosaicRef[] {
  const { id, members = [] } = recipe.storm;
  const sites = radarSites(members);
  const byScan = new Map<number, Lent>();
  for (const { stormId } of members) {
    const own = memberRecipe(library, recipe, library.storms.get(stormId));
    const entries = library.scans.entries(stormId);
    for (const ref of [...entries.keys()].map(refsAmong(own, entries)))
      byScan.set(ref.id, { recipe: own, ref });
  }
  const byTime = new Map(lentScans(library.db, id).map(({ timeMs, lent }) => [timeMs, lent]));
  const restorations = restorationsOf(library.db, id);
  const refs = library.scans.entries(id).map((entry): MosaicRef => {
    const lent = (byTime.get(entry.timeMs) ?? []).map((scan) => (scan && byScan.get(scan.id)) ?? null);
    const partsKey = digest(
      entry.timeMs,
      sites,
      restorations,
      lent.map((one) => one?.ref.key),
    );
    return { ...entry, neighbours: [], series: null, key: partsKey, sites, lent, partsKey, levelBy: null };
  });
  if (recipe.settings.levelRadars === 'off') return refs;
  const timesMs = refs.map(({ timeMs }) => timeMs);
  return refs.map((ref, index) => {
    const levelBy = seriesIndices(timesMs, index).map((at) => refs[at]);
    return {
      ...ref,
      levelBy,
      key: digest(
        ref.key,
        levelBy.map(({ key }) => key),
      ),
    };
  });
}

const recentLists = new WeakMap<Library, (key: string, list: () => MosaicRef[]) => MosaicRef[]>();

/** By time. A mosaic's revision follows every change to its members. */
export function mosaicRefs(library: Library, recipe: Recipe): MosaicRef[] {
  const recent = recentLists.get(library) ?? recentResults<MosaicRef[]>(4);
  recentLists.set(library, recent);
  return recent(recipe.storm.revision + recipe.correctionKey, () => listRefs(library, recipe));
}
