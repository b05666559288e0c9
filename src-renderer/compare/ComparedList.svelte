<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { METHOD_NAMES } from '../../src-core/model/settings.ts';
  import type { MethodName } from '../../src-core/model/settings.ts';
  import type { Selection } from '../../src-main/api/contract.ts';
  import { seriesColour } from '../charts/series.ts';
  import { library } from '../state/library.svelte.ts';
  import { datedName, hasTotal, stormMethod } from '../storms/storm-scene.ts';
  import { METHOD_LABELS } from '../units/window-words.ts';
  import { letterOf, MOST_COMPARED, stormsOf } from './compared.ts';

  const { selections, onchange }: { selections: Selection[]; onchange: (next: Selection[]) => void } =
    $props();
  const storms = $derived(stormsOf(selections));
  const offered = $derived(library.storms.filter((storm) => hasTotal(storm) || storms.includes(storm)));

  /** Another storm is wanted beside this one's corrected total, not beside its uncorrected one. */
  function setStorm(index: number, stormId: number): void {
    const isOneStorm = selections.length === 2 && selections[0].stormId === selections[1].stormId;
    const kept = isOneStorm ? selections.map(({ stormId }) => ({ stormId })) : selections;
    onchange(kept.with(index, { stormId }));
  }

  function add(): void {
    const unused = offered.find((storm) => !storms.includes(storm));
    onchange([...selections, unused ? { stormId: unused.id } : { stormId: storms[0].id, method: 'paper' }]);
  }
</script>

{#each selections as selection, index (index)}
  {@const letter = letterOf(index)}
  <div class="row entry">
    <b style:border-color={seriesColour(index)}>{letter}</b>
    <select
      class="storm"
      aria-label="Storm {letter}"
      title={storms[index]?.name}
      value={selection.stormId}
      onchange={({ currentTarget }) => setStorm(index, Number(currentTarget.value))}
    >
      {#each offered as storm (storm.id)}<option value={storm.id}>{datedName(storm)}</option>{/each}
    </select>
    <select
      class="grow method"
      aria-label="Method {letter}"
      value={selection.method ?? stormMethod(storms[index])}
      onchange={({ currentTarget }) =>
        onchange(selections.with(index, { ...selection, method: currentTarget.value as MethodName }))}
    >
      {#each METHOD_NAMES as method (method)}<option value={method}>{METHOD_LABELS[method]}</option>{/each}
    </select>
    {#if selections.length > 2}
      <button
        class="button icon"
        aria-label="Remove {letter}"
        onclick={() => onchange(selections.toSpliced(index, 1))}
      >
        <X />
      </button>
    {/if}
  </div>
{/each}
{#if selections.length < MOST_COMPARED}<p>
    <button class="link" onclick={add}>Add a storm or method</button>
  </p>{/if}

<style>
  .entry {
    flex-wrap: wrap;
    gap: 4px 6px;
  }
  .storm {
    width: calc(100% - 26px);
  }
  .method {
    margin-left: 26px;
  }
  b {
    width: 20px;
    padding-left: 5px;
    border-left: 3px solid;
    font-weight: 600;
  }
</style>
