<script lang="ts">
  import type { TimeWindow } from '../../src-core/model/totals.ts';
  import SettingLinks from '../settings/SettingLinks.svelte';
  import { session } from '../state/session.svelte.ts';
  import { typedWindow } from '../timeline/window-drag.ts';
  import Notes from '../ui/Notes.svelte';
  import Section from '../ui/Section.svelte';
  import TimeField from '../ui/TimeField.svelte';
  import { coverageText } from '../units/quantities.ts';
  import { windowText } from '../units/times.ts';
  import { counted, METHOD_LABELS } from '../units/window-words.ts';
  import type { Total, TotalChoice } from './total-layer.ts';
  import TotalStatistics from './TotalStatistics.svelte';

  interface Props {
    whole: TimeWindow;
    total?: Total;
    choice: TotalChoice;
    stale: boolean;
  }
  const { whole, total, choice, stale }: Props = $props();
  const window = $derived(session.focus.window ?? whole);
  let refused = $state.raw<TimeWindow | null>(null);

  function set(change: Partial<TimeWindow>): void {
    const next = typedWindow({ ...window, ...change }, whole);
    refused = next ? null : window;
    if (next) session.focus.window = next;
  }
</script>

<Section title="Window">
  <div class="row times">
    <TimeField label="From" timeMs={window.fromMs} onchange={(fromMs) => set({ fromMs })} />
    <TimeField label="To" timeMs={window.toMs} onchange={(toMs) => set({ toMs })} />
  </div>
  {#if refused === window}
    <p class="error" role="alert">A window starts before it ends, and holds some of {windowText(whole)}.</p>
  {/if}
  {#if total}
    {@const { summary } = total}
    <div class="stack" class:stale>
      <p class="muted">
        {METHOD_LABELS[
          summary.correctedScans === 0 && summary.uncorrectedScans > 0 ? 'none' : summary.method
        ]} · {counted(summary.scanCount, 'scan')} · {coverageText(summary.coverage)} scanned
      </p>
      <Notes notes={{ warnings: summary.warnings }} />
      <SettingLinks warnings={summary.warnings} />
      <TotalStatistics {total} {choice} />
      {#if summary.assumptions.length > 0}
        <p>
          <button class="link" onclick={() => document.getElementById('assumed')?.scrollIntoView()}>
            Rests on {counted(summary.assumptions.length, 'assumption')}
          </button>
        </p>
      {/if}
    </div>
  {/if}
</Section>

<style>
  .times {
    align-items: start;
    font-size: 12px;
  }
</style>
