// What the command line's one-off commands do in place of an import.

import { resolve } from 'node:path';
import { InputError } from '../../../src-core/model/errors.ts';
import type { Rejection } from '../../../src-core/model/errors.ts';
import type { SettingsText } from '../../../src-core/model/settings.ts';
import type { TimeWindow } from '../../../src-core/model/totals.ts';
import type { StoredScan } from '../../api/contract.ts';
import type { Context } from '../context.ts';
import { spanning } from '../provenance.ts';
import { beginRun, planRun, takePaths } from './importer.ts';
import type { PlannedScan } from './plan-import.ts';
import { ScanStream } from './scan-stream.ts';
import type { Need } from './scan-stream.ts';
import type { ImportRun } from './take-in.ts';

export interface LoadRequest {
  paths: string[];
  settings?: SettingsText;
  need: Need;
  /** Only the radar with this id, in any case of letters. */
  radar?: string;
  /** Only each radar's scan nearest this time. */
  at?: number | 'last';
  /** Only the scans that totals over this window rest on. */
  window?: TimeWindow;
  forTotal?: boolean;
}

export interface Loaded {
  /** Those asked for, by time. */
  scans: StoredScan[];
  rejected: Rejection[];
}

function chosen(scans: PlannedScan[], { at, window }: LoadRequest): number[] {
  const times = scans.map(({ source: { plan } }, index) => {
    const [part] = plan.parts;
    return { index, timeMs: plan.timeMs, periodMs: part.kind === 'whole' ? part.periodMs : null };
  });
  if (at === undefined) return spanning(times, window).map(({ index }) => index);
  const distance = ({ timeMs }: { timeMs: number }): number =>
    at === 'last' ? -timeMs : Math.abs(timeMs - at);
  return times.length === 0
    ? []
    : [times.reduce((best, next) => (distance(next) < distance(best) ? next : best)).index];
}

/** Where a scan proves unreadable, the choice is made again without it. */
async function loadRadar(run: ImportRun, scans: PlannedScan[], request: LoadRequest): Promise<number[]> {
  const wanted = chosen(scans, request);
  const stream = new ScanStream(run, scans);
  const ids = await stream.take(wanted, request.need);
  const unreadable = await stream.unreadable();
  if (unreadable.length === 0 || wanted.length === scans.length) return ids.filter((id) => id !== null);
  return loadRadar(
    run,
    scans.filter((scan) => !unreadable.includes(scan)),
    request,
  );
}

function ofRadar(radars: PlannedScan[][], radar: string | undefined): PlannedScan[][] {
  if (radar === undefined) return radars;
  const idOf = ([first]: PlannedScan[]): string => first.source.plan.siteId;
  const named = radars.filter((scans) => idOf(scans).toLowerCase() === radar.toLowerCase());
  if (named.length > 0 || radars.length === 0) return named;
  throw new InputError(`the input holds no radar "${radar}", only ${radars.map(idOf).join(', ')}`);
}

/** Grids without a time can be mapped one by one, but neither added up nor chosen among. */
function withoutUndated(run: ImportRun, scans: PlannedScan[], { at, forTotal }: LoadRequest): PlannedScan[] {
  if (!forTotal && (at === undefined || scans.length === 1)) return scans;
  const cause = forTotal ? 'be part of a total;' : 'be chosen among several; give it alone, or';
  const reason = `it gives no time, so it cannot ${cause} put its time in its name, as in dbz_20240615_1230.tif`;
  for (const { source } of scans)
    if (source.plan.timeMs === 0) run.tally.reject({ file: source.plan.parts[0].label, reason });
  return scans.filter(({ source }) => source.plan.timeMs !== 0);
}

export function load(context: Context, request: LoadRequest): Promise<Loaded> {
  const { library, jobs } = context;
  return jobs.run('Reading files', 0, (control) =>
    library.imports.during(null, async (importId) => {
      const run = beginRun(context, importId, request.settings ?? {}, control);
      await takePaths(
        run,
        request.paths.map((path) => resolve(path)),
      );
      const radars = ofRadar(await planRun(run), request.radar).map((scans) =>
        withoutUndated(run, scans, request),
      );
      const label = request.need === 'correction' ? 'Correcting scans' : 'Reading scans';
      control.update({ label, done: 0, total: radars.flatMap((scans) => chosen(scans, request)).length });
      const ids: number[][] = [];
      for (const scans of radars) ids.push(await loadRadar(run, scans, request));
      const scans = ids.flat().map((id) => library.scans.get(id));
      return { scans: scans.sort((a, b) => a.timeMs - b.timeMs), rejected: run.tally.result.rejected };
    }),
  );
}
