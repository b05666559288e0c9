<script lang="ts">
  import type { MomentName, ScanSummary } from '../../src-core/model/scan.ts';
  import { listedAs, nearestTilt, tiltText, withPasses } from '../../src-core/model/tilts.ts';
  import type { Tilt } from '../../src-core/model/tilts.ts';
  import { isShortcut } from '../shell/commands.ts';

  interface Props {
    tilt: Tilt | null;
    moment: MomentName;
    sweeps: ScanSummary['sweeps'];
  }
  let { tilt = $bindable(), moment, sweeps }: Props = $props();
  const tilts = $derived(withPasses(sweeps.filter(({ moments }) => moments.includes(listedAs(moment)))));
  const chosen = $derived(moment === 'reflectivity' && !tilt ? undefined : nearestTilt(tilts, tilt));

  const index = $derived(chosen ? tilts.indexOf(chosen) : -1);

  function go(next: number): void {
    const sweep = tilts[Math.min(next, tilts.length - 1)];
    tilt = sweep ? { elevationDeg: sweep.elevationDeg, pass: sweep.pass } : null;
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step || event.shiftKey || !isShortcut(event) || (event.target as Element).matches('aside')) return;
    event.preventDefault();
    go(index + step);
  }

  function choose(select: HTMLSelectElement): void {
    go(Number(select.value));
    // The arrow keys go back to stepping through the scans.
    select.blur();
  }
</script>

<svelte:window {onkeydown} />

{#if tilts.length > 0}
  <select
    aria-label="Tilt"
    title="Tilt (↑ ↓)"
    value={index}
    onchange={({ currentTarget }) => choose(currentTarget)}
  >
    {#if moment === 'reflectivity'}<option value={-1}>Beams used for the rain</option>{/if}
    {#each tilts as sweep, at (at)}<option value={at}>Tilt {tiltText(sweep)}</option>{/each}
  </select>
{/if}

<style>
  select[aria-label] {
    height: 24px;
    margin-top: 4px;
    font-size: 12px;
    field-sizing: content;
  }
</style>
