import type { ScanSummary } from '../../src-core/model/scan.ts';
import type { StoredScan } from '../api/contract.ts';

export function scanJson({
  site,
  time,
  period,
  format,
  sweeps,
  grid,
  simulated,
  warnings,
  files,
}: StoredScan): object {
  return { site, time, period, format, sweeps, grid, simulated, warnings, files };
}

export function gridText({
  columns,
  rows,
  cellWidth,
  cellHeight,
  crs,
}: NonNullable<ScanSummary['grid']>): string {
  const size = [...new Set([cellWidth, cellHeight].map((side) => Number(side.toPrecision(5))))].join(' x ');
  return `${columns} x ${rows} cells of ${size} in ${crs.name}`;
}

export function formatText({ format, period, simulated }: ScanSummary): string {
  const depth = period && `depth from ${period.from} to ${period.to}`;
  return [format, depth, simulated && 'simulated'].filter(Boolean).join(', ');
}
