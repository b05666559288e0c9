<script lang="ts">
  import { untrack } from 'svelte';
  import { REVIEW_MINUTES } from '../../src-core/model/review.ts';
  import FilePicker from '../attachments/FilePicker.svelte';
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { shownUnit } from '../units/quantities.ts';
  import { minutesText } from './review-words.ts';
  import { yardsticksOf } from './yardsticks.ts';

  const { stormId, onclose }: { stormId: number; onclose: () => void } = $props();
  const { label, factor } = shownUnit('mm');
  const textOf = (minutes: number): string =>
    minutes in preferences.thresholdsMm
      ? String(Number((preferences.thresholdsMm[minutes] * factor).toPrecision(4)))
      : '';
  const texts = $state(REVIEW_MINUTES.map(textOf));
  let table = $state(untrack(() => yardsticksOf(stormId).table ?? ''));
  const depthsMm = $derived(texts.map((text) => Number(text.replace(',', '.')) / factor));
  const faulty = $derived(
    texts.map((text, k) => text.trim() !== '' && !(depthsMm[k] > 0 && depthsMm[k] < 1e4)),
  );

  async function save(): Promise<void> {
    // One that is left as it was keeps its digits, whatever unit it is shown in.
    const kept = REVIEW_MINUTES.map((minutes, k) => [
      minutes,
      texts[k] === textOf(minutes) ? preferences.thresholdsMm[minutes] : depthsMm[k],
    ]);
    preferences.thresholdsMm = Object.fromEntries(kept.filter(([, depthMm]) => depthMm > 0));
    preferences.tableByStorm[stormId] = table;
  }
</script>

<Dialog
  title="What counts as exceptional?"
  action="Save"
  disabled={faulty.includes(true)}
  onsubmit={save}
  {onclose}
>
  <h3>Return periods, for this storm</h3>
  <FilePicker kind="return-periods" label="Return periods" value={table} onchange={(id) => (table = id)} />
  <p class="muted">
    {library.attachments.find(({ id }) => id === table)?.description ??
      'A NOAA Atlas 14 CSV, or a table with a row for each duration and a column for each return period.'}
  </p>
  <h3>Your thresholds in {label}, for every storm</h3>
  <div class="thresholds">
    {#each REVIEW_MINUTES as minutes, k (minutes)}
      <label class="field">
        <span>In {minutesText(minutes)}</span>
        <input inputmode="decimal" bind:value={texts[k]} aria-invalid={faulty[k]} />
      </label>
    {/each}
  </div>
  {#if faulty.includes(true)}<p class="error" role="alert">
      A threshold is a depth above 0, or is left empty.
    </p>{/if}
</Dialog>

<style>
  .thresholds {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 8px;
  }
</style>
