// One report from those of a mosaic's radars.

import { amountNotes, isAmountNote, meanChanges } from '../model/amounts.ts';
import type { CorrectionReport } from '../model/correction.ts';
import { radarName } from '../model/mosaic.ts';
import type { Calibration } from '../model/mosaic.ts';
import { calibrationLesson } from './calibration.ts';
import type { Part } from './part.ts';

export interface Blended {
  parts: Part[];
  /** Of all the mosaic's radars, of those without a scan, and of those whose scan is empty. */
  names: string[];
  missing: string[];
  silent: string[];
  causes: string[];
  calibration: Calibration;
  /** On each radar's rain; null where they are not levelled. */
  factors: number[] | null;
  aloftM3H: number;
}

/** A pair that differs by this much more than its error is worth a warning: about a third in rain. */
const NOTABLE_DB = 2;

/** What all the radars say stands once, and the rest under the names of those that say it. */
function byRadar(parts: Part[], notesOf: (report: CorrectionReport) => string[]): string[] {
  const notes = parts.flatMap(({ site, report }) =>
    [...new Set(notesOf(report))].map((text) => ({ site, text })),
  );
  return [...Map.groupBy(notes, ({ text }) => text)].map(([text, said]) =>
    said.length === parts.length ? text : `${said.map(({ site }) => radarName(site)).join(', ')}: ${text}`,
  );
}

function warningsOf({ parts, missing, silent, causes, calibration, factors }: Blended): string[] {
  const unknown = 'What no other radar covers is unknown.';
  const isUneven = calibration.pairs.some(
    ({ offsetDb, errorDb }) => Math.abs(offsetDb) - errorDb > NOTABLE_DB,
  );
  const still = parts.filter(
    (part) => !part.motion && part.report.budget.aloftM3H > 0 && Math.abs(part.carriedS) > 60,
  );
  return [
    ...missing.map((name) => `${name} has no usable scan near this time. ${unknown}`),
    ...causes.map((cause) => `A radar is left out: ${cause}`),
    ...silent.map(
      (name) => `${name} shows no echo where another radar sees rain, and is left out. ${unknown}`,
    ),
    ...still.map(
      ({ site }) => `${radarName(site)}: no motion is known, so its rain is not moved to the common time.`,
    ),
    ...(isUneven && !factors
      ? [
          `The radars differ by over ${NOTABLE_DB} dB in the same rain. To level them, give --level-radars on.`,
        ]
      : []),
    ...byRadar(parts, (report) => report.warnings),
  ];
}

function levelNotes({ names, factors }: Blended): string[] {
  const listed = factors?.map((factor, radar) => `${names[radar]} x ${factor.toFixed(2)}`).join(', ');
  return listed ? [`The radars are levelled to their mean, which may itself be off: ${listed}.`] : [];
}

export function mosaicReport(blended: Blended): CorrectionReport {
  const { parts, names, aloftM3H } = blended;
  const reports = parts.map(({ report }) => report);
  const byWater = reports.toSorted((a, b) => b.budget.aloftM3H - a.budget.aloftM3H);
  const lead = byWater.find(({ corrected }) => corrected) ?? byWater[0];
  const sum = (of: (report: CorrectionReport) => number): number =>
    reports.reduce((total, report) => total + of(report), 0);
  // Rain that two radars see is in both their budgets, so those give only shares.
  const waterM3H = sum(({ budget }) => budget.aloftM3H) || 1;
  const share = (part: keyof CorrectionReport['budget']): number =>
    (aloftM3H * sum(({ budget }) => budget[part])) / waterM3H;
  const mean = (of: (report: CorrectionReport) => number): number =>
    sum((report) => of(report) * report.budget.aloftM3H) / waterM3H;
  const amounts = meanChanges(reports).map((change) => ({
    ...change,
    addedM3H: (change.addedM3H * reports.length * aloftM3H) / waterM3H,
    unknownKm2: change.unknownKm2 * reports.length,
  }));
  const windy = parts[reports.indexOf(lead)];
  return {
    ...lead,
    corrected: lead.corrected && (lead.budget.aloftM3H > 0 || byWater[0].budget.aloftM3H === 0),
    radars: names,
    wind: {
      ...lead.wind,
      assumptions: [`This is the profile over ${radarName(windy.site)}.`, ...lead.wind.assumptions],
    },
    learned: [
      calibrationLesson(blended.calibration),
      ...parts.flatMap(({ site, report }) =>
        report.learned.map((lesson) => ({ ...lesson, subject: `${radarName(site)}: ${lesson.subject}` })),
      ),
    ],
    amounts,
    budget: {
      aloftM3H,
      landedM3H: share('landedM3H'),
      evaporatedM3H: share('evaporatedM3H'),
      leftGridM3H: share('leftGridM3H'),
    },
    meanDriftM: mean((report) => report.meanDriftM),
    meanFallTimeS: mean((report) => report.meanFallTimeS),
    warnings: warningsOf(blended),
    assumptions: [
      `A mosaic of ${names.join(', ')}: each is brought to a common time along the echo's motion, and they are blended by quality.`,
      ...levelNotes(blended),
      ...amountNotes(amounts),
      ...byRadar(parts, (report) => report.assumptions.filter((note) => !isAmountNote(note))),
    ],
  };
}
