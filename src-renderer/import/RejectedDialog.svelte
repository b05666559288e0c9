<script lang="ts">
  import type { Rejection } from '../../src-core/model/errors.ts';
  import { SETTING_FIELDS, settingErrors } from '../../src-core/model/settings.ts';
  import { chooseSources } from '../api/files.ts';
  import { attempt } from '../state/messages.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { capitalised, counted, inWindowWords } from '../units/window-words.ts';
  import AreaQuestion from './AreaQuestion.svelte';
  import { loadBeside } from './drop.ts';
  import { importer, wants } from './importer.svelte.ts';

  const { rejected, onclose }: { rejected: Rejection[]; onclose: () => void } = $props();
  const MOST_LISTED = 500;
  const QUESTIONS = [
    {
      key: 'site',
      form: "latitude, longitude and the antenna's altitude in metres",
      example: '34.93,-86.08,566',
    },
    { key: 'gridCrs', form: 'its EPSG code', example: 'EPSG:25832' },
  ] as const;
  const typed = $state({ site: '', gridCrs: '', area: '' });
  const asksArea = $derived(rejected.some((one) => wants('area', one)));
  const asked = $derived(QUESTIONS.filter(({ key }) => rejected.some((one) => wants(key, one))));
  const answers = $derived(Object.fromEntries(Object.entries(typed).filter(([, text]) => text.trim())));
  const faults = $derived(settingErrors(typed));
  // Files from an earlier run are no longer at hand.
  const areAtHand = $derived(rejected.some((one) => importer.rejected.includes(one)));

  const withoutName = (reason: string, file: string): string =>
    capitalised(reason.startsWith(`${file}: `) ? reason.slice(file.length + 2) : reason);

  async function retry(): Promise<void> {
    const settings = answers;
    if (areAtHand) void importer.retryWith(settings);
    else void importer.start(await chooseSources('files'), settings);
  }

  function loadTerrain(): void {
    const { sources } = importer.takeWanting(['ground']);
    onclose();
    void attempt(() => loadBeside('terrain', sources));
  }
</script>

<Dialog
  wide
  title="{counted(rejected.length, 'file')} not read"
  action={asked.length > 0 || asksArea ? 'Import again' : undefined}
  disabled={Object.keys(answers).length === 0 || Object.keys(faults).length > 0}
  onsubmit={retry}
  {onclose}
>
  {#if asksArea}<AreaQuestion bind:text={typed.area} fault={faults.area} />{/if}
  {#each asked as { key, form, example } (key)}
    {@const fault = faults[key]}
    <label class="field">
      <span>{SETTING_FIELDS[key].label}: {form}</span>
      <input bind:value={typed[key]} placeholder={example} aria-invalid={Boolean(fault)} />
      {#if fault}<span class="error">{capitalised(fault)}</span>{/if}
    </label>
  {/each}
  {#if areAtHand && rejected.some((one) => wants('ground', one))}
    <p>
      <button type="button" class="button" onclick={loadTerrain}>Load the elevation files as terrain</button>
    </p>
  {/if}
  <ul class="stack">
    {#each rejected.slice(0, MOST_LISTED) as { file, reason }, index (index)}
      <li>
        <b>{file}</b>
        <p class="muted">{inWindowWords(withoutName(reason, file))}</p>
      </li>
    {/each}
  </ul>
  {#if rejected.length > MOST_LISTED}<p>And {rejected.length - MOST_LISTED} more.</p>{/if}
  <p class="muted">Gauges, soundings, terrain and catchments are not radar data: load them under Settings.</p>
</Dialog>
