<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import type { LatLon } from '../../src-core/model/grid.ts';
  import type { MethodName } from '../../src-core/model/settings.ts';
  import type { GaugeCheck } from '../../src-core/model/totals.ts';
  import { sharedRain } from '../check/gauge-share.ts';
  import { session } from '../state/session.svelte.ts';
  import Facts from '../ui/Facts.svelte';
  import Notes from '../ui/Notes.svelte';
  import Section from '../ui/Section.svelte';
  import { positionText, quantity } from '../units/quantities.ts';

  interface Props {
    spot: LatLon;
    /** The gauge that stands there. */
    gauge?: GaugeCheck['gauges'][number];
    isGaugeStale?: boolean;
    method?: MethodName;
    children: Snippet;
  }
  const { spot, gauge, isGaugeStale, method = 'full', children }: Props = $props();
  let top: HTMLElement;

  $effect(() => {
    if (spot) top.scrollIntoView({ block: 'nearest' });
  });
</script>

<div bind:this={top}></div>
<Section title={gauge ? `Gauge ${gauge.name}` : `Spot at ${positionText(spot)}`}>
  {#snippet actions()}
    <button class="button icon" aria-label="Close this spot" onclick={() => (session.focus.spot = null)}>
      <X />
    </button>
  {/snippet}
  {#if gauge}
    {@const part = gauge.gaugeMm !== null && sharedRain(gauge, method) < 1 ? ' in part of the window' : ''}
    <div class="stack" class:stale={isGaugeStale}>
      <Facts facts={{ 'The gauge caught': quantity(gauge.gaugeMm, 'mm') + part }} />
      {#if gauge.flag}<Notes
          notes={{ warnings: [`This gauge is in doubt: it shows ${gauge.flag.reason}.`] }}
        />{/if}
    </div>
  {/if}
  {@render children()}
</Section>
