<script lang="ts">
  import type { PlaceSeries } from '../../src-core/model/totals.ts';
  import Hyetograph from '../charts/Hyetograph.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notes from '../ui/Notes.svelte';
  import { quantity } from '../units/quantities.ts';
  import { isPartial } from '../totals/total-layer.ts';

  const { series, cursorMs }: { series: PlaceSeries; cursorMs?: number } = $props();
</script>

<Facts
  facts={{
    'Total at the surface': quantity(series.totalSurfaceMm, 'mm'),
    'Uncorrected total': quantity(series.totalAloftMm, 'mm'),
    Area: series.areaKm2 !== null && quantity(series.areaKm2, 'km²'),
  }}
/>
{#if isPartial(series.totalCoverage)}
  <Notes
    notes={{
      warnings: [`The radar covered ${quantity(series.totalCoverage, 'fraction')} of this place and time.`],
    }}
  />
{/if}
{#if series.totalSurfaceMm !== null}<Hyetograph {series} {cursorMs} />{/if}
