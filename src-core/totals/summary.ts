import type { Grid } from '../model/grid.ts';
import type { TotalSummary } from '../model/totals.ts';
import type { TotalFields } from './accumulation.ts';
import type { WindowSummary } from './notes.ts';
import { depthStatistics } from './statistics.ts';

/** The rim of the cover shifts from scan to scan with the drift; that alone needs no warning. */
const PATCHY_SHARE_OF_CELLS = 0.1;
const PATCHY_SHARE_OF_TIME = 0.9;

function coverWarnings({ coverage }: TotalFields, bridged: number): string[] {
  let known = 0;
  let patchy = 0;
  for (let cell = 0; cell < coverage.length; cell++) {
    if (!(coverage[cell] > 0)) continue;
    known++;
    if (coverage[cell] < PATCHY_SHARE_OF_TIME * bridged) patchy++;
  }
  if (known === 0) return ['No cell was observed in this window.'];
  if (patchy < PATCHY_SHARE_OF_CELLS * known) return [];
  const share = `${Math.round((100 * patchy) / known)}% of the map`;
  return [`Some scans have no data over ${share}, so totals there may be low; see the coverage.`];
}

export function summariseTotal(grid: Grid, fields: TotalFields, window: WindowSummary): TotalSummary {
  return {
    ...window,
    warnings: [...coverWarnings(fields, window.coverage), ...window.warnings],
    surface: depthStatistics(grid, fields.surfaceMm),
    aloft: depthStatistics(grid, fields.aloftMm),
    biasFactor: null,
  };
}
