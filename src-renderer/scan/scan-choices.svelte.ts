// What the Scan view remembers of each storm.

import type { SectionLine } from '../../src-core/model/section.ts';
import type { MomentName } from '../../src-core/model/scan.ts';
import { TILT_MOMENTS } from '../../src-core/model/tilts.ts';
import type { Tilt } from '../../src-core/model/tilts.ts';
import type { Storm } from '../../src-main/api/contract.ts';
import { session } from '../state/session.svelte.ts';
import type { StormFocus } from '../state/session.svelte.ts';
import { stormRadar } from '../storms/storm-scene.ts';

export class ScanChoices {
  /** Null for the lowest, or for the reflectivity that the rain is made from. */
  tilt = $state.raw<Tilt | null>(null);
  line = $state.raw<SectionLine | null>(null);
  /** Whether the next drag on the map draws the line. */
  drawing = $state(false);
  asScanned = $state(false);
  eachGate = $state(false);
  heights = $state<'storm' | 'low'>('storm');

  toggleSection(): void {
    [this.drawing, this.line] = [!this.drawing && !this.line, null];
  }
}

const choices = new WeakMap<StormFocus, ScanChoices>();

export function scanChoicesOf(focus: StormFocus): ScanChoices {
  if (!choices.has(focus)) choices.set(focus, new ScanChoices());
  return choices.get(focus) as ScanChoices;
}

/** The moment that the Scan view maps, where the storm has tilts of it. */
export function shownMoment(storm: Storm): MomentName | undefined {
  return session.scanProduct !== 'swipe' && stormRadar(storm) ? TILT_MOMENTS[session.scanProduct] : undefined;
}

export function shownTilt(storm: Storm): Tilt | undefined {
  return (shownMoment(storm) && scanChoicesOf(session.focus).tilt) ?? undefined;
}
