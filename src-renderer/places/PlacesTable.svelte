<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { PlaceSeries } from '../../src-core/model/totals.ts';
  import { isPartial } from '../totals/total-layer.ts';
  import { amount, coverageText, shownUnit } from '../units/quantities.ts';

  const { series, name }: { series: PlaceSeries[]; name?: Snippet<[number]> } = $props();
  const showsCoverage = $derived(series.some((one) => isPartial(one.totalCoverage)));
  const ranked = $derived(
    [...series.entries()].sort(([, a], [, b]) => (b.totalSurfaceMm ?? -1) - (a.totalSurfaceMm ?? -1)),
  );
</script>

<table>
  <thead>
    <tr>
      <th>Total, {shownUnit('mm').label}</th><th>Surface</th><th>Uncorr.</th>
      {#if showsCoverage}<th>Seen</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each ranked as [index, one] (index)}
      <tr>
        <th scope="row">
          {#if name}{@render name(index)}{:else}{one.name}{/if}
        </th>
        <td>{amount(one.totalSurfaceMm, 'mm')}</td>
        <td>{amount(one.totalAloftMm, 'mm')}</td>
        {#if showsCoverage}<td>{coverageText(one.totalCoverage)}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
