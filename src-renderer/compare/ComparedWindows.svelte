<script lang="ts">
  import type { TimeWindow } from '../../src-core/model/totals.ts';
  import type { Selection } from '../../src-main/api/contract.ts';
  import { stormWindow } from '../storms/storm-scene.ts';
  import { typedWindow } from '../timeline/window-drag.ts';
  import TimeField from '../ui/TimeField.svelte';
  import { windowText } from '../units/times.ts';
  import { letterOf, stormsOf } from './compared.ts';

  const { selections, onchange }: { selections: Selection[]; onchange: (next: Selection[]) => void } =
    $props();
  const wholes = $derived(stormsOf(selections).map(stormWindow));
  let refused = $state<number | null>(null);

  function set(index: number, asked: TimeWindow): void {
    const window = typedWindow(asked, wholes[index]);
    refused = window ? null : index;
    if (window) onchange(selections.with(index, { ...selections[index], window }));
  }
</script>

<details>
  <summary>Windows of time</summary>
  <div class="stack">
    {#each wholes as whole, index (index)}
      {@const [letter, window] = [letterOf(index), selections[index].window ?? whole] as const}
      <div class="row">
        <TimeField
          label="{letter} from"
          timeMs={window.fromMs}
          onchange={(fromMs) => set(index, { ...window, fromMs })}
        />
        <TimeField
          label="{letter} to"
          timeMs={window.toMs}
          onchange={(toMs) => set(index, { ...window, toMs })}
        />
      </div>
      {#if refused === index}
        <p class="error" role="alert">A window starts before it ends, within {windowText(whole)}.</p>
      {/if}
    {/each}
    {#if selections.some(({ window }) => window)}
      <p>
        <button
          class="link"
          onclick={() => onchange(selections.map((one) => ({ ...one, window: undefined })))}
        >
          Back to whole storms
        </button>
      </p>
    {/if}
  </div>
</details>

<style>
  .row {
    align-items: start;
    margin-top: 4px;
    font-size: 12px;
  }
</style>
