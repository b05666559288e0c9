// What it takes to get from a scan's correction back to its rain before each step. It holds only the cells that
// each step changed, so it is small when stored.

import { AMOUNT_STEP_NAMES } from '../model/amounts.ts';
import type { Field } from '../model/grid.ts';
import type { Frame } from '../totals/frame.ts';

/** Those before the fall, in order. */
export const ALOFT_STEPS = ['clutter', ...AMOUNT_STEP_NAMES, 'levelling'] as const;
export const UNDONE_STEPS = [...ALOFT_STEPS, 'evaporation'] as const;
export type UndoneStep = (typeof UNDONE_STEPS)[number];

/** By step: of the rain aloft, but for evaporation of the rain that lands. */
export type Fields = Partial<Record<UndoneStep, Field>>;

/** A step that lacked what it needs in one scan. `radar` names a mosaic's member. */
export interface Skip {
  step: UndoneStep;
  reason: string;
  radar?: string;
}

type Rates = Pick<Frame, 'aloftMmH' | 'landingMmH'>;

const [SAME, WAS_DRY] = [0, -1];
/** Correcting a sweep puts all its gates into new codes, which moves their rates by less than this. */
const RECODING = 1e-3;

function patchOf(before: Field, after: Field): Field | undefined {
  const patch = new Float32Array(after.length);
  let isChanged = false;
  for (let cell = 0; cell < patch.length; cell++) {
    const was = before[cell];
    if (Number.isNaN(was) ? Number.isNaN(after[cell]) : Math.abs(was - after[cell]) <= RECODING * was)
      continue;
    patch[cell] = was === 0 ? WAS_DRY : was;
    isChanged = true;
  }
  return isChanged ? patch : undefined;
}

function patched(after: Field, patch?: Field): Field {
  if (!patch) return after;
  const before = after.slice();
  for (let cell = 0; cell < patch.length; cell++)
    if (patch[cell] !== SAME) before[cell] = patch[cell] === WAS_DRY ? 0 : patch[cell];
  return before;
}

/** A step that changed no cell gets no patch. */
export function undoingOf(before: Fields, { aloftMmH, landingMmH }: Rates): Fields {
  const patches: Fields = {};
  let after = aloftMmH;
  for (const step of UNDONE_STEPS.toReversed()) {
    const patch = before[step] && patchOf(before[step], step === 'evaporation' ? landingMmH : after);
    if (patch) patches[step] = patch;
    if (step !== 'evaporation') after = patched(after, patch);
  }
  return patches;
}

/** The frame whose surface total is the total before this step. It moves as the frame itself does. */
export function frameBefore(step: UndoneStep, frame: Frame, patches: Fields): Frame {
  if (step === 'evaporation') return { ...frame, landingMmH: patched(frame.landingMmH, patches[step]) };
  const undone = ALOFT_STEPS.slice(ALOFT_STEPS.indexOf(step));
  const rateMmH = undone.reduceRight((after, one) => patched(after, patches[one]), frame.aloftMmH);
  return { ...frame, aloftMmH: rateMmH, landingMmH: rateMmH };
}
