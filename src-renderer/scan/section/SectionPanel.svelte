<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Info from '@lucide/svelte/icons/info';
  import PenLine from '@lucide/svelte/icons/pen-line';
  import X from '@lucide/svelte/icons/x';
  import type { LatLon } from '../../../src-core/model/grid.ts';
  import type { Section } from '../../../src-core/model/section.ts';
  import type { ExportedFile, Storm } from '../../../src-main/api/contract.ts';
  import { api } from '../../api/client.ts';
  import { saveFiles } from '../../api/files.ts';
  import { turnedLine } from '../../map/marks/section.ts';
  import { screenStyle } from '../../map/scene.ts';
  import { attempt, messages } from '../../state/messages.svelte.ts';
  import type { Query } from '../../state/query.svelte.ts';
  import Menu from '../../ui/Menu.svelte';
  import Notes from '../../ui/Notes.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Status from '../../ui/Status.svelte';
  import type { ScanChoices } from '../scan-choices.svelte.ts';
  import { topOf } from './plane.ts';
  import type { SectionRequest } from './section-cache.ts';
  import { sectionPicture } from './section-picture.ts';
  import { sectionSummary } from './section-words.ts';
  import SectionPlot from './SectionPlot.svelte';

  interface Props {
    storm: Storm;
    choices: ScanChoices;
    query: Query<SectionRequest, Section>;
    onpoint: (at: LatLon | null) => void;
  }
  const { storm, choices, query, onpoint }: Props = $props();
  const section = $derived(query.shown?.value);

  // The axis only grows while one line is stepped through time, so that a loop holds still.
  let held = { key: '', topM: 0 };
  const topM = $derived.by(() => {
    if (!section) return 0;
    const key = JSON.stringify([section.line, choices.heights]);
    held = { key, topM: Math.max(topOf(section, choices.heights), held.key === key ? held.topM : 0) };
    return held.topM;
  });

  async function save(kind: 'picture' | 'table'): Promise<void> {
    if (!query.shown) return;
    const { request, value } = query.shown;
    const files: ExportedFile[] =
      kind === 'picture'
        ? [await sectionPicture(storm, value, topM, !choices.eachGate)]
        : (await api.exportFiles({ kind: 'section-csv', ...request, inches: screenStyle().inches })).files;
    const saved = await saveFiles(files);
    if (saved.length > 0) messages.show(`Saved ${saved[0]}`);
  }
</script>

<section aria-label="Cross-section" aria-busy={query.loading}>
  <div class="row heading">
    <h2>Cross-section</h2>
    <p class="muted grow clip" class:stale={query.loading} title={section && sectionSummary(section)}>
      {section && sectionSummary(section)}
    </p>
    <Segmented
      label="Heights shown"
      options={{ storm: 'Whole storm', low: 'Low levels' }}
      bind:value={choices.heights}
    />
    <div class="row tools">
      <button
        class="button icon"
        aria-label="Draw a new line"
        title="Draw a new line"
        onclick={() => (choices.drawing = true)}
      >
        <PenLine />
      </button>
      <Menu label="What the section assumes">
        {#snippet face()}<Info />{/snippet}
        <div class="stack notes">
          {#if section}<Notes notes={section} />{/if}
          <label class="row">
            <input type="checkbox" bind:checked={choices.eachGate} />Show each gate, unblended
          </label>
          {#if !storm.gridded}
            <label class="row">
              <input type="checkbox" bind:checked={choices.asScanned} />Leave each tilt where it was seen
            </label>
          {/if}
        </div>
      </Menu>
      <Menu label="Save the section">
        {#snippet face()}<Download />{/snippet}
        <button class="menu-item" disabled={!query.current} onclick={() => attempt(() => save('picture'))}>
          Picture (PNG)
        </button>
        <button class="menu-item" disabled={!query.current} onclick={() => attempt(() => save('table'))}>
          Numbers (CSV)
        </button>
      </Menu>
      <button
        class="button icon"
        aria-label="Close the section"
        title="Close"
        onclick={() => ([choices.line, choices.drawing] = [null, false])}
      >
        <X />
      </button>
    </div>
  </div>
  {#if section}
    <div class="body">
      <SectionPlot {section} {topM} isBlended={!choices.eachGate} stale={query.loading} {onpoint} />
      {#if section.lean?.isMostlyAcross}
        {@const { line, lean } = section}
        <p class="across" class:stale={query.loading}>
          The rain leans mostly across this section.
          <button class="link" onclick={() => (choices.line = turnedLine(line, lean.towardDeg))}>
            Turn the line along it
          </button>
        </p>
      {/if}
    </div>
  {:else}
    <div class="waiting"><Status {query} waiting="Cutting the section…" /></div>
  {/if}
</section>

<style>
  section,
  .body {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  section {
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  .heading {
    gap: 10px;
    padding: 5px 6px 2px 12px;
    white-space: nowrap;
  }
  .tools {
    flex: none;
    gap: 0;
  }
  .notes {
    padding: 7px;
    white-space: normal;
  }
  .waiting {
    margin: auto;
    padding: 0 40px;
  }
  .across {
    position: absolute;
    top: 28px;
    left: 48px;
    padding: 2px 8px;
    border-radius: 4px;
    background: var(--warning-soft);
    color: var(--warning);
    font-size: 12px;
  }
</style>
