import type { Correction } from '../model/correction.ts';
import type { Grid } from '../model/grid.ts';
import type { Timed } from '../model/scan.ts';
import type { TimeWindow, TotalSummary } from '../model/totals.ts';
import { addFrames, emptyAccumulation, totalFields } from './accumulation.ts';
import type { TotalFields } from './accumulation.ts';
import type { TotalSettings } from './frame.ts';
import { summariseWindow } from './notes.ts';
import { withoutOverlaps } from './periods.ts';
import { frameOnGrid, REGRIDDED } from './regrid.ts';
import { summariseTotal } from './summary.ts';
import { inTimeOrder, resolveWindow, scansUsed } from './timeline.ts';

/** A storm's total, all in memory. The corrections may come in any order, and duplicates count once. */
export function totalOf(
  corrections: readonly (Correction & Timed)[],
  settings: TotalSettings,
  askedWindow?: TimeWindow,
): TotalFields & { grid: Grid; summary: TotalSummary } {
  const scans = inTimeOrder(corrections);
  const window = resolveWindow(scans, askedWindow);
  const { grid, report } = scans[0];
  const booked = withoutOverlaps(scans, window);
  const used = scansUsed(booked, window, settings.maxGap);
  const frames = used.map((scan) => frameOnGrid(scan, grid));

  const sum = emptyAccumulation(grid);
  addFrames(sum, grid, frames, settings, window);
  const fields = totalFields(sum, window);
  const reports = used.map((scan) => scan.report);
  const notes = summariseWindow(window, { all: scans, booked }, reports, {
    ...settings,
    method: report.method,
  });
  if (frames.some((frame, index) => frame !== used[index])) notes.warnings.push(REGRIDDED);
  return { grid, ...fields, summary: summariseTotal(grid, fields, notes) };
}
