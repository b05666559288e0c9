<script lang="ts">
  import { READER_OPTIONS } from '../../src-core/model/reader-options.ts';
  import type { ReaderOptionField, ReaderOptionKey } from '../../src-core/model/reader-options.ts';
  import { capitalised } from '../units/window-words.ts';

  interface Props {
    key: ReaderOptionKey;
    value: string;
    /** The name of the empty choice. */
    unset: string;
    /** For an option that names something in the file. */
    offered?: string[];
    onchange?: () => void;
  }
  let { key, value = $bindable(), unset, offered, onchange }: Props = $props();
  const field: ReaderOptionField = $derived(READER_OPTIONS[key]);
  const choices = $derived(offered?.length ? offered : field.choices);

  const CHOICE_WORDS: Record<string, string> = {
    'per-interval': 'The rain in each interval',
    rate: 'A rate',
    'running-total': 'A running total',
    'resetting-total': 'A running total that resets',
    'rolling-sum': 'A rolling sum',
    'since-report': 'A sum since the routine report',
    'since-last-row': 'The rain since the row before',
    tips: 'One row a tip',
  };
</script>

<div>
  <label class="row">
    <span class="grow">{field.label}</span>
    {#if choices}
      <select bind:value {onchange}>
        <option value="">{unset}</option>
        {#each choices as choice (choice)}
          <option value={choice}>{key === 'readings' ? CHOICE_WORDS[choice] : choice}</option>
        {/each}
      </select>
    {:else}
      <input bind:value placeholder={/^[A-Z]+$/.test(field.form) ? '' : field.form} oninput={onchange} />
    {/if}
  </label>
  <p class="muted">{capitalised(field.help)}</p>
</div>

<style>
  input,
  select {
    flex: none;
    width: 220px;
  }
</style>
