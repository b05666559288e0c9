import { resample } from '../geo/resample.ts';
import { gridKey } from '../model/grid.ts';
import type { Field, Raster } from '../model/grid.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { ComparedStorm, Comparison, TotalSummary } from '../model/totals.ts';
import type { Extremes } from './extremes.ts';
import { difference, scaled } from '../model/field-arithmetic.ts';
import { depthAreaCurve } from './statistics.ts';
import { lengthMs } from './timeline.ts';

/** Over less than this, a ratio says more about noise than about rain. */
const RATIO_FLOOR_MM = 0.1;
const MAX_CURVE_POINTS = 600;
/** Known areas that differ by more than this share make volumes unlike. */
const AREA_MISMATCH = 0.2;

export interface StormToCompare {
  label: string;
  /** Of an adjustment to gauges, which the summary, the total and the volumes carry already. */
  factors?: Field;
  summary: TotalSummary;
  total: Raster;
  extremes: Extremes;
}

function massCurve({ summary, extremes: { volumes } }: StormToCompare): ComparedStorm['massCurve'] {
  if (!summary.surface) return [];
  const mmPerM3 = 1 / (summary.surface.areaKm2 * 1000);
  const stride = Math.ceil(volumes.length / MAX_CURVE_POINTS);
  return volumes
    .filter((_, index) => index % stride === 0 || index === volumes.length - 1)
    .map(({ timeMs, volumeM3 }) => ({
      minutes: (timeMs - summary.window.fromMs) / MINUTE_MS,
      depthMm: volumeM3 * mmPerM3,
    }));
}

/** It ends with the time that the scans span: a longer duration was not observed, nor one shorter than a depth's. */
function depthDurationCurve({ summary, extremes, factors }: StormToCompare): ComparedStorm['depthDuration'] {
  if (!summary.surface) return [];
  const { volumes, greatestMm } = extremes;
  const scannedMinutes = (volumes[volumes.length - 1].timeMs - volumes[0].timeMs) / MINUTE_MS;
  const shorter = Object.entries(greatestMm)
    .filter(
      ([minutes]) => Number(minutes) < scannedMinutes && Number(minutes) >= (summary.periodMinutes ?? 0),
    )
    .map(([minutes, depthsMm]) => ({
      minutes: Number(minutes),
      depthMm: scaled(depthsMm, factors ?? 1).reduce((a, b) => (b > a ? b : a), 0),
    }));
  return [...shorter, { minutes: scannedMinutes, depthMm: summary.surface.maxMm }];
}

function ratio(values: Field, base: Field): Field {
  return values.map((value, cell) => (base[cell] >= RATIO_FLOOR_MM ? value / base[cell] : NaN));
}

function mapsAgainst(base: Raster, other: Raster): Comparison['maps'][number] {
  const otherMm = resample(other, base.grid);
  const differenceMm = difference(otherMm, base.values);
  if (differenceMm.every(Number.isNaN)) return null;
  return { grid: base.grid, differenceMm, ratio: ratio(otherMm, base.values) };
}

/** A note that every storm has is given once; any other names its storm. */
function labelledNotes(storms: readonly StormToCompare[], list: 'warnings' | 'assumptions'): string[] {
  const isShared = (note: string): boolean => storms.every(({ summary }) => summary[list].includes(note));
  const notes = storms.flatMap(({ label, summary }) =>
    summary[list].map((note) => (isShared(note) ? note : `${label}: ${note}`)),
  );
  return [...new Set(notes)];
}

/** The maps lie on the first storm's grid. */
export function compareStorms(storms: readonly StormToCompare[]): Comparison {
  const [first, ...others] = storms;
  const maps = others.map((other) => mapsAgainst(first.total, other.total));
  const [warnings, assumptions] = [labelledNotes(storms, 'warnings'), labelledNotes(storms, 'assumptions')];
  for (const [index, { label, total, summary }] of others.entries()) {
    if (!maps[index])
      warnings.push(`${label} and ${first.label} do not overlap, so there is no map of their difference.`);
    else if (gridKey(total.grid) !== gridKey(first.total.grid))
      assumptions.push(
        `For the maps, ${label} is resampled to the grid of ${first.label}; the table and curves cover each storm's whole area.`,
      );
    const [areaKm2, firstKm2] = [summary, first.summary].map(({ surface }) =>
      Math.round(surface?.areaKm2 ?? 0),
    );
    if (Math.abs(areaKm2 - firstKm2) > AREA_MISMATCH * Math.max(areaKm2, firstKm2))
      warnings.push(
        `${label} covers ${areaKm2} km2 and ${first.label} ${firstKm2} km2, which bears on their means and volumes.`,
      );
  }
  if (maps.some(Boolean))
    assumptions.push(`The ratio is left blank where ${first.label} has under ${RATIO_FLOOR_MM} mm.`);
  return {
    storms: storms.map((storm) => ({
      label: storm.label,
      durationMinutes: lengthMs(storm.summary.window) / MINUTE_MS,
      summary: storm.summary,
      total: storm.total,
      massCurve: massCurve(storm),
      depthArea: depthAreaCurve(storm.total.grid, storm.total.values),
      depthDuration: depthDurationCurve(storm),
    })),
    maps,
    warnings,
    assumptions,
  };
}
