<script lang="ts">
  import type { GaugeSummary } from '../../src-core/model/gauge-preview.ts';
  import { amount, fixed, shownUnit } from '../units/quantities.ts';
  import { counted } from '../units/window-words.ts';

  const { gauges }: { gauges: GaugeSummary[] } = $props();
  const minute = (time: string): string => time.slice(0, 16).replace('T', ' ');
</script>

{#each [...new Set(gauges.map(({ readAs }) => readAs))].slice(0, 3) as readAs (readAs)}
  <p>Read {readAs}.</p>
{/each}
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" role="region" aria-label="Gauges found" tabindex="0">
  <table>
    <thead>
      <tr>
        <th>{counted(gauges.length, 'gauge')}</th>
        <th>Position</th>
        <th>From, UTC</th>
        <th>To, UTC</th>
        <th>Measured</th>
        <th>Total, {shownUnit('mm').label}</th>
      </tr>
    </thead>
    <tbody>
      {#each gauges as { name, lat, lon, from, to, coverage, totalMm } (name)}
        <tr>
          <th scope="row">{name}</th>
          <td>{fixed(lat, 3)}, {fixed(lon, 3)}</td>
          <td>{minute(from)}</td>
          <td>{minute(to)}</td>
          <td>{fixed(100 * coverage, 0)}%</td>
          <td>{amount(totalMm, 'mm')}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroll {
    flex: none;
    max-height: 170px;
    overflow-y: auto;
  }
</style>
