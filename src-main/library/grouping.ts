// Which storm a new scan belongs to. Scans that are already in storms never move, except that a scan
// which bridges two storms joins them, where that undoes nothing that a user did.

import { gridKey } from '../../src-core/model/grid.ts';
import type { ScanSummary, Site, Timed } from '../../src-core/model/scan.ts';
import type { SettingsText } from '../../src-core/model/settings.ts';
import { HOUR_MS } from '../../src-core/model/time.ts';
import type { Database } from './database.ts';
import { settingsJson } from './storms.ts';
import type { Storms } from './storms.ts';

/** A longer pause between a radar's scans starts a new storm. */
export const STORM_GAP_MS = 3 * HOUR_MS;

/** Files of one radar may round its position or name it differently; a mobile radar keeps its name and moves. */
export function isSameRadar(a: Site, b: Site): boolean {
  return Math.hypot(a.lat - b.lat, a.lon - b.lon) < (a.id === b.id ? 0.02 : 0.001);
}

interface Neighbour extends Timed {
  stormId: number;
  settings: string;
  edited: number;
  splitAtMs: number | null;
}

const NEIGHBOUR = `
  SELECT storm_id AS stormId, time_ms AS timeMs, period_ms AS periodMs, settings, split_at_ms AS splitAtMs,
    arranged OR name IS NOT NULL OR notes != '' AS edited
  FROM scans JOIN storms ON storms.id = storm_id WHERE scans.radar_id = ?`;

export class Grouping {
  readonly #db: Database;
  readonly #storms: Storms;
  readonly #gapMs: number;

  constructor(db: Database, storms: Storms, gapMs: number) {
    this.#db = db;
    this.#storms = storms;
    this.#gapMs = gapMs;
  }

  radarFor({ site, grid, product, simulated }: ScanSummary): number {
    const layout = `${simulated ? 'simulated ' : ''}${product ? `${product} ` : ''}${grid ? gridKey(grid) : 'volume'}`;
    // A grid's site is the middle of whichever area was chosen.
    const isSame = (other: Site): boolean =>
      isSameRadar(other, site) || (grid !== undefined && other.id === site.id);
    const known = this.#db
      .all<{ id: number; site: string }>('SELECT id, site FROM radars WHERE layout = ?', layout)
      .find((radar) => isSame(JSON.parse(radar.site) as Site));
    const insert = 'INSERT INTO radars (site_id, layout, site, simulated) VALUES (?, ?, ?, ?)';
    return known?.id ?? this.#db.run(insert, site.id, layout, JSON.stringify(site), simulated ? 1 : 0);
  }

  /** The storm for a scan that is about to be added; a new one starts with `settings`. */
  stormFor(radarId: number, { timeMs, periodMs }: Timed, settings: SettingsText): number {
    const [before, after] = this.#reachable(radarId, timeMs, periodMs ?? 0);
    if (!before || !after || before.stormId === after.stormId) {
      const insert = 'INSERT INTO storms (radar_id, settings) VALUES (?, ?)';
      return (before ?? after)?.stormId ?? this.#db.run(insert, radarId, settingsJson(settings));
    }
    if (before.settings === after.settings && !(before.edited && after.edited)) {
      const [kept, absorbed] = after.edited ? [after, before] : [before, after];
      this.#storms.absorb(kept.stormId, absorbed.stormId);
      return kept.stormId;
    }
    const { splitAtMs } = after;
    const wasSplitHere = splitAtMs !== null && splitAtMs > before.timeMs && splitAtMs <= after.timeMs;
    const boundaryMs = wasSplitHere ? splitAtMs : (before.timeMs + after.timeMs) / 2;
    return timeMs < boundaryMs ? before.stormId : after.stormId;
  }

  /** The settings that a scan will probably come under, before it has been read. */
  likelySettings(siteId: string, timeMs: number): SettingsText {
    const [neighbour] = this.#db
      .all<{ id: number }>('SELECT id FROM radars WHERE site_id = ?', siteId)
      .flatMap(({ id }) => this.#reachable(id, timeMs))
      .filter((found) => found !== undefined);
    return neighbour ? (JSON.parse(neighbour.settings) as SettingsText) : {};
  }

  /** The radar's scans on either side, where they are near enough or their storm spans the time. */
  #reachable(radarId: number, timeMs: number, periodMs = 0): (Neighbour | undefined)[] {
    const sides = [
      this.#db.get<Neighbour>(`${NEIGHBOUR} AND time_ms <= ? ORDER BY time_ms DESC LIMIT 1`, radarId, timeMs),
      this.#db.get<Neighbour>(`${NEIGHBOUR} AND time_ms > ? ORDER BY time_ms LIMIT 1`, radarId, timeMs),
    ];
    if (sides[0]?.stormId === sides[1]?.stormId) return sides;
    const pauseMs = (side: Timed): number =>
      Math.abs(side.timeMs - timeMs) - (periodMs + (side.periodMs ?? 0)) / 2;
    return sides.map((side) => (side && pauseMs(side) <= this.#gapMs ? side : undefined));
  }
}
