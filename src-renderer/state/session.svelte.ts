// What the user is looking at.

import { untrack } from 'svelte';
import type { LatLon } from '../../src-core/model/grid.ts';
import type { ComparisonProduct, ScanProduct, TotalProduct } from '../../src-core/model/products.ts';
import type { ReviewProduct } from '../../src-core/model/review.ts';
import type { SettingKey } from '../../src-core/model/settings.ts';
import type { TimeWindow } from '../../src-core/model/totals.ts';
import type { Selection, Storm } from '../../src-main/api/contract.ts';
import { Camera } from '../map/camera.svelte.ts';
import { adjustmentOf, gaugesOf } from './gauge-choices.ts';
import { library } from './library.svelte.ts';
import { preferences } from './preferences.svelte.ts';

/** Two gauges may share a site, so a chosen one is named. */
export type Spot = LatLon & { gauge?: string };

/** Choices that belong to one storm, and come back with it. */
export class StormFocus {
  /** The scan nearest this time is shown; null for the first. */
  timeMs = $state<number | null>(null);
  /** Null for the whole storm. */
  window: TimeWindow | null;
  spot = $state.raw<Spot | null>(null);
  placeId = $state<number | null>(null);
  /** Null for this storm without and with its correction. */
  compared = $state.raw<Selection[] | null>(null);
  readonly camera = new Camera();

  constructor(storm?: Storm) {
    const kept = storm && untrack(() => $state.snapshot(preferences.windowByStorm[storm.id]));
    this.window = $state.raw(kept && kept.fromMs < storm.endMs && kept.toMs > storm.startMs ? kept : null);
  }
}

class Session {
  scanProduct = $state<ScanProduct | 'swipe'>('surface');
  totalProduct = $state<TotalProduct | 'swipe'>('surface');
  /** Mapped in place of the total's product, where the storm has a yardstick for it. */
  reviewProduct = $state<ReviewProduct | null>(null);
  comparisonProduct = $state<ComparisonProduct>('difference');
  /** While the window is being dragged, only the map follows it. */
  dragging = $state(false);
  settingsOpen = $state(false);
  /** The field to bring into view when the settings open. */
  soughtSetting = $state<SettingKey | null>(null);
  exportOpen = $state(false);

  #foci: Record<number, StormFocus> = {};

  readonly storm: Storm | undefined = $derived(
    library.stormById.get(preferences.stormId) ?? library.storms[0],
  );

  readonly focus: StormFocus = $derived((this.#foci[this.storm?.id ?? 0] ??= new StormFocus(this.storm)));

  /** The id of this storm's attachment of gauges. */
  readonly gauges = $derived(gaugesOf(this.storm?.id ?? 0));

  /** Call from an effect. */
  rememberWindow(): void {
    if (this.storm && !this.dragging) preferences.windowByStorm[this.storm.id] = this.focus.window;
  }

  openSetting(key: SettingKey): void {
    [this.settingsOpen, this.soughtSetting] = [true, key];
  }

  /** The whole storm, with the gauges and the adjustment that its total has. */
  wholeOf(storm: Storm): Selection {
    return { stormId: storm.id, ...adjustmentOf(storm.id) };
  }

  /** The storm over the chosen window, as the Totals view shows it. */
  selectionOf(storm: Storm): Selection {
    return { ...this.wholeOf(storm), window: this.focus.window ?? undefined };
  }
}

export const session = new Session();
