<script lang="ts">
  import { epsgCode } from '../../src-core/model/setting-parsers.ts';
  import { MINUTE_MS } from '../../src-core/model/time.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { saveFiles } from '../api/files.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { stormWindow } from '../storms/storm-scene.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { durationText } from '../units/times.ts';
  import { counted } from '../units/window-words.ts';
  import { exportFormats } from './formats.ts';
  import { usualSpeed } from './loop/loop-formats.ts';
  import LoopFields from './loop/LoopFields.svelte';
  import { onScreen } from './subject.svelte.ts';

  const { storm }: { storm: Storm } = $props();
  const STEPS_MINUTES = [1, 5, 10, 15, 30, 60, 180, 360, 1440];

  const formats = $derived(onScreen.subject ? exportFormats(storm, onScreen.subject()) : []);
  let chosenName = $state('');
  let crs = $state('');
  let stepMinutes = $state(5);
  // svelte-ignore state_referenced_locally
  let span = $state.raw(stormWindow(storm));
  // svelte-ignore state_referenced_locally
  let beatsPerS = $state(usualSpeed(storm.scanCount));
  let progress = $state<number | null>(null);
  /** The session's flag would not do: another export may have been opened since this one was cancelled. */
  let isOpen = true;
  $effect(() => () => (isOpen = false));
  const chosen = $derived(formats.find((format) => format.name === chosenName) ?? formats[0]);

  function onprogress(share: number): void {
    if (!isOpen) throw new Error('Cancelled');
    progress = share;
  }

  async function save(): Promise<void> {
    const epsg = chosen.asks.includes('epsg') && crs.trim() ? epsgCode(crs.trim()) : undefined;
    const { files, warnings } = await chosen
      .make({ epsg, stepMinutes, span, beatsPerS, onprogress })
      .finally(() => (progress = null));
    // The user may have cancelled meanwhile.
    const saved = isOpen ? await saveFiles(files) : [];
    if (saved.length > 0)
      messages.show(
        `Saved ${saved.length > 2 ? counted(saved.length, 'file') : saved.join(' and ')}`,
        warnings,
      );
  }
</script>

<Dialog
  wide
  title="Export"
  action="Save"
  disabled={!chosen || Boolean(chosen.hindrance)}
  onsubmit={save}
  onclose={() => (session.exportOpen = false)}
>
  <div role="radiogroup" aria-label="Format" inert={progress !== null}>
    {#each formats as { name, about, hindrance } (name)}
      <label class="menu-item" class:chosen={name === chosen.name}>
        <input
          type="radio"
          name="format"
          checked={name === chosen.name}
          onchange={() => (chosenName = name)}
        />
        <b class:muted={hindrance}>{name}</b>
        <span class="muted grow">{hindrance || about}</span>
      </label>
    {/each}
  </div>
  <div class="row options">
    {#if progress !== null}
      <label class="field grow">
        <span>Drawing the loop: {Math.floor(100 * progress)} %</span>
        <progress value={progress}></progress>
      </label>
    {:else if chosen?.asks.includes('span')}
      <LoopFields bind:span bind:beatsPerS />
    {/if}
    {#if chosen?.asks.includes('epsg')}
      <label class="field grow">
        <span>Coordinate system</span>
        <input bind:value={crs} placeholder="The grid's own, or such as EPSG:4326" />
      </label>
    {/if}
    {#if chosen?.asks.includes('stepMinutes')}
      <label class="field grow">
        <span>Step</span>
        <select bind:value={stepMinutes}>
          {#each STEPS_MINUTES as minutes (minutes)}<option value={minutes}>
              {durationText(minutes * MINUTE_MS)}
            </option>{/each}
        </select>
      </label>
    {/if}
  </div>
</Dialog>

<style>
  .menu-item {
    min-height: 34px;
  }
  .menu-item.chosen,
  .menu-item.chosen:hover {
    background: var(--accent-soft);
  }
  b {
    flex: none;
    width: 138px;
    white-space: nowrap;
    font-size: 13px;
    font-weight: 550;
  }
  progress {
    width: 100%;
  }
  .options {
    align-items: start;
    gap: 12px;
    min-height: 49px;
  }
</style>
