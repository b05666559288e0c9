// How a place's total came about, step by step, and how a gauge's record compares with the radar's.

import type { Notes } from './errors.ts';
import type { LatLon } from './grid.ts';
import type { TimeWindow } from './totals.ts';

/** In the order in which they act. */
export const ACCOUNT_STEPS = {
  measured: { label: 'As measured', about: 'Before any correction' },
  clutter: { label: 'Clutter', about: 'Echo that is not rain' },
  blockage: { label: 'Blocked beams', about: 'Rain hidden by hills and masts' },
  attenuation: { label: 'Attenuation', about: 'Rain hidden behind other rain' },
  polarimetry: { label: 'Polarimetric rate', about: 'Heavy rain measured by phase' },
  profile: { label: 'Vertical profile', about: 'Bright band, and snow in the beam' },
  levelling: { label: 'Levelling', about: 'The radars brought to one calibration' },
  drift: { label: 'Drift', about: 'Rain blown in or out; “Uncorrected” is before this' },
  evaporation: { label: 'Evaporation', about: 'Rain lost on the way down' },
  gauges: { label: 'Gauges', about: 'The adjustment to gauges' },
} as const;
export type StepName = keyof typeof ACCOUNT_STEPS;

export interface AccountStep {
  step: StepName;
  /** `off` by the settings; `not-run` for want of what it needs. */
  state: 'ran' | 'off' | 'not-run';
  /** Since the last known depth. Null for the first, for a step that did not run, and where the depth is unknown. */
  changeMm: number | null;
  /** The total after this step, over the part that is then known; null where none is. */
  depthMm: number | null;
  /** The share of the place and the window that is known after it. */
  coverage: number;
  /** Why it did not run, or what else is to be said of it; may be empty. */
  note: string;
}

export interface PlaceAccount {
  name: string;
  /** Null for a point, whose total is no mean. */
  areaKm2: number | null;
  totalMm: number | null;
  /** From 0 to 1; null where the total is unknown, or comes from ready-made grids. */
  quality: number | null;
  /** To the nearest radar; null for ready-made grids, and off the map. */
  radarKm: number | null;
  /** A plain sentence on the quality. */
  verdict: string;
  steps: AccountStep[];
}

export interface Account extends Notes {
  window: TimeWindow;
  places: PlaceAccount[];
}

export const retracingLabel = (storm: string): string => `Retracing the steps of ${storm}`;

/** Sets each step's change from the depths. */
export function withChanges(steps: Omit<AccountStep, 'changeMm'>[]): AccountStep[] {
  let lastMm: number | null = null;
  return steps.map((step) => {
    const { state, depthMm } = step;
    const changeMm = state === 'ran' && depthMm !== null && lastMm !== null ? depthMm - lastMm : null;
    lastMm = depthMm ?? lastMm;
    return { ...step, changeMm };
  });
}

/** The depths are rounded and the changes follow, so that the figures add up as written. `factor` changes the unit. */
export function roundedSteps(steps: AccountStep[], decimals: number, factor = 1): AccountStep[] {
  const round = (value: number | null): number | null => value && Number(value.toFixed(decimals)) + 0;
  const rounded = steps.map((step) => ({ ...step, depthMm: round(step.depthMm && step.depthMm * factor) }));
  return withChanges(rounded).map((step) => ({ ...step, changeMm: round(step.changeMm) }));
}

/** What stands in place of a change that has no figure. */
export function blankText({ step, state }: AccountStep): string {
  return step === 'measured' ? '' : { ran: 'unknown', off: 'off', 'not-run': 'not run' }[state];
}

/** One gauge beside the map's cell over it. */
export interface GaugeSeries extends LatLon {
  name: string;
  /** Whole readings, in order, that both observed throughout. Other times are left out. */
  steps: (TimeWindow & { gaugeMm: number; radarMm: number })[];
  /** Of the steps; null without any. */
  gaugeMm: number | null;
  radarMm: number | null;
  /** The share of the window that the steps fill. */
  coverage: number;
}

export interface GaugesBesideRadar extends Notes {
  window: TimeWindow;
  /** Whether the radar's depths are adjusted to gauges. */
  adjusted: boolean;
  gauges: GaugeSeries[];
}
