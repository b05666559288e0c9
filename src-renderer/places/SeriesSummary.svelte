<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { PlaceSeries } from '../../src-core/model/totals.ts';
  import Hyetograph from '../charts/Hyetograph.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notes from '../ui/Notes.svelte';
  import { coverageText, quantity } from '../units/quantities.ts';
  import { isPartial } from '../totals/total-layer.ts';

  interface Props {
    series: PlaceSeries;
    cursorMs?: number;
    charted: boolean;
    /** Goes under the totals. */
    children: Snippet;
  }
  const { series, cursorMs, charted, children }: Props = $props();
</script>

<Facts
  facts={{
    'Total at the surface': quantity(series.totalSurfaceMm, 'mm'),
    'Uncorrected total': quantity(series.totalAloftMm, 'mm'),
    Area: series.areaKm2 !== null && quantity(series.areaKm2, 'km²'),
  }}
/>
{@render children()}
{#if isPartial(series.totalCoverage)}
  <Notes
    notes={{
      warnings: [`The radar covered ${coverageText(series.totalCoverage)} of this place and time.`],
    }}
  />
{/if}
{#if charted && series.totalSurfaceMm !== null}<Hyetograph {series} {cursorMs} />{/if}
