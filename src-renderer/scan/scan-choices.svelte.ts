// What the Scan view remembers of each storm.

import type { SectionLine } from '../../src-core/model/section.ts';
import type { Tilt } from '../../src-core/model/tilts.ts';
import type { StormFocus } from '../state/session.svelte.ts';

export class ScanChoices {
  /** Null for the lowest, or for the reflectivity that the rain is made from. */
  tilt = $state.raw<Tilt | null>(null);
  line = $state.raw<SectionLine | null>(null);
  /** Whether the next drag on the map draws the line. */
  drawing = $state(false);
  asScanned = $state(false);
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
