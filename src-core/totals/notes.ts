import { amountNotes, isAmountNote, meanChanges } from '../model/amounts.ts';
import type { AmountChange } from '../model/amounts.ts';
import { NOT_CORRECTED } from '../model/correction.ts';
import type { CorrectionReport, Lesson } from '../model/correction.ts';
import type { Notes } from '../model/errors.ts';
import type { Timed } from '../model/scan.ts';
import { MINUTE_MS } from '../model/time.ts';
import type { TimeWindow, TotalSummary } from '../model/totals.ts';
import type { TotalSettings } from './frame.ts';
import { longestPeriodMs, periodNotes } from './periods.ts';
import { durationText, extentOf, gapsBetween, lengthMs, overlap, scansUsed, spanText } from './timeline.ts';

export type ScanNotes = Pick<CorrectionReport, 'method' | 'corrected' | 'warnings' | 'assumptions'> & {
  learned?: Lesson[];
  amounts?: AmountChange[];
  wind: Pick<CorrectionReport['wind'], 'motion'>;
  budget: Pick<CorrectionReport['budget'], 'aloftM3H'>;
};

/** What the scans' times and reports say of a window, before any grid is read. */
export type WindowSummary = Omit<TotalSummary, 'surface' | 'aloft' | 'biasFactor'>;

const MAX_KINDS = 20;

/**
 * Notes that differ only in their numbers are one kind, listed once with its count; commonest first.
 * One that all the `wet` scans have needs no count, which would suggest that the dry ones fared better.
 */
export function mergeScanNotes(
  perScan: readonly (readonly string[])[],
  wet: readonly number[] = [],
): string[] {
  const kinds = new Map<string, { text: string; varies: boolean; scans: Set<number> }>();
  for (const [scan, notes] of perScan.entries()) {
    for (const text of notes) {
      const pattern = text.replace(/-?\d+(?:\.\d+)?/g, '#');
      const kind = kinds.get(pattern) ?? { text, varies: false, scans: new Set() };
      kinds.set(pattern, kind);
      kind.varies ||= text !== kind.text;
      kind.scans.add(scan);
    }
  }
  const merged = [...kinds.values()]
    .sort((a, b) => b.scans.size - a.scans.size)
    .map(({ text, varies, scans }) => {
      const isOfAllRain = wet.length > 0 && scans.size === wet.length && wet.every((scan) => scans.has(scan));
      if ((scans.size === perScan.length || isOfAllRain) && !varies) return text;
      const count = `${scans.size} of ${perScan.length} scans${varies ? '; the figures vary' : ''}`;
      return text.replace(/\.?$/, (stop) => ` (${count})${stop}`);
    });
  if (merged.length <= MAX_KINDS) return merged;
  return [
    ...merged.slice(0, MAX_KINDS),
    `${merged.length - MAX_KINDS} rarer notes are shown with their scans.`,
  ];
}

export function joinNotes(...all: Partial<Notes>[]): Notes {
  return {
    warnings: [...new Set(all.flatMap((notes) => notes.warnings ?? []))],
    assumptions: [...new Set(all.flatMap((notes) => notes.assumptions ?? []))],
  };
}

const totalMs = (spans: TimeWindow[]): number => spans.reduce((sum, span) => sum + lengthMs(span), 0);

function gapWarning(gaps: TimeWindow[], why: string): string {
  const longest = gaps.reduce((a, b) => (lengthMs(b) > lengthMs(a) ? b : a));
  const which =
    gaps.length === 1
      ? `A gap between scans, ${spanText(longest)}, is`
      : `${gaps.length} gaps between scans (the longest: ${spanText(longest)}) are`;
  const cost = `the rain of ${durationText(totalMs(gaps))} is missing from the total`;
  return `${which} ${why}: ${cost}.`;
}

const isWet = (report: ScanNotes): boolean => report.budget.aloftM3H > 0;

function countUncorrected(reports: readonly ScanNotes[]): number {
  return reports.filter((report) => isWet(report) && report.method !== 'none' && !report.corrected).length;
}

function countCorrected(reports: readonly ScanNotes[]): number {
  return reports.filter((report) => isWet(report) && report.corrected).length;
}

function scanWarnings(reports: readonly ScanNotes[]): string[] {
  const uncorrected = countUncorrected(reports);
  // A total that is mostly corrected must not carry a scan's own "NOT corrected".
  const causes = reports.map((report) =>
    report.warnings.map((text) => text.replace(NOT_CORRECTED, '').trim()),
  );
  const merged = mergeScanNotes(
    causes,
    [...reports.keys()].filter((scan) => isWet(reports[scan])),
  );
  if (uncorrected === 0) return merged;
  const corrected = countCorrected(reports);
  const count = corrected > 0 ? `${uncorrected} of ${uncorrected + corrected} scans with rain` : 'All scans';
  return [`${count} went uncorrected: their rain was laid straight down.`, ...merged];
}

function scanAssumptions(
  reports: readonly ScanNotes[],
  settings: TotalSettings,
  interpolates: boolean,
): string[] {
  const merged = [
    ...amountNotes(meanChanges(reports)),
    ...mergeScanNotes(reports.map((report) => report.assumptions.filter((note) => !isAmountNote(note)))),
  ];
  if (reports.some((report) => report.corrected))
    merged.push(
      'At the upwind edge of the cover, where drifting rain comes from beyond it, the rain overhead is counted instead.',
    );
  if (!interpolates) return merged;
  const still = reports.filter(isWet).filter((report) => report.wind.motion === null).length;
  const inPlace = 'blended in place, which leaves fast cells as a row of beads';
  if (settings.interpolation === 'linear') return [`Scans are ${inPlace}.`, ...merged];
  merged.unshift(`Rain follows the echo's motion between scans up to ${settings.maxGap} min apart.`);
  if (still === 0) return merged;
  const count = `${still} of ${reports.length} scans`;
  return [`No echo motion is known for ${count}; between two such scans, rain is ${inPlace}.`, ...merged];
}

function strongestLessons(reports: readonly ScanNotes[]): Lesson[] {
  const bySubject = Map.groupBy(
    reports.flatMap(({ learned }) => learned ?? []),
    ({ subject }) => subject,
  );
  return [...bySubject.values()].map((lessons) =>
    lessons.reduce((a, b) => (b.strength > a.strength ? b : a)),
  );
}

/** `all` are the storm's scans, `booked` those of them that do not overlap, and `reports` those of the scans that the window uses. */
export function summariseWindow(
  window: TimeWindow,
  { all, booked }: Record<'all' | 'booked', readonly Timed[]>,
  reports: readonly ScanNotes[],
  settings: TotalSettings & Pick<TotalSummary, 'method'>,
): WindowSummary {
  const within = (spans: TimeWindow[]): TimeWindow[] => spans.flatMap((span) => overlap(span, window) ?? []);
  const between = within(gapsBetween(booked, settings.maxGap));
  const before = within([{ fromMs: -Infinity, toMs: extentOf(booked).fromMs }]);
  const after = within([{ fromMs: extentOf(booked).toMs, toMs: Infinity }]);
  const gaps = [...before, ...between, ...after];
  const used = scansUsed(booked, window, settings.maxGap);
  const periods = periodNotes(all, used, window);
  const interpolates = booked.some(({ periodMs }) => !periodMs);
  const why = interpolates
    ? `past the limit of ${settings.maxGap} min (--max-gap)`
    : 'in the period of no file';
  const outside = (where: string) => (span: TimeWindow) =>
    `The window ${where.replace('#', durationText(lengthMs(span)))}: the rain in that gap is missing from the total.`;
  return {
    window,
    method: settings.method,
    scanCount: reports.length,
    uncorrectedScans: countUncorrected(reports),
    correctedScans: countCorrected(reports),
    coverage: 1 - totalMs(gaps) / lengthMs(window),
    gaps,
    periodMinutes: longestPeriodMs(used) / MINUTE_MS || null,
    learned: strongestLessons(reports),
    amounts: meanChanges(reports),
    warnings: [
      ...(between.length > 0 ? [gapWarning(between, why)] : []),
      ...before.map(outside('starts # before the first scan')),
      ...after.map(outside('ends # after the last scan')),
      ...periods.warnings,
      ...scanWarnings(reports),
    ],
    assumptions: [...periods.assumptions, ...scanAssumptions(reports, settings, interpolates)],
  };
}
