<script lang="ts">
  import type { Notes as NoteLists } from '../../src-core/model/errors.ts';
  import type { MethodName } from '../../src-core/model/settings.ts';
  import type { GaugeCheck } from '../../src-core/model/totals.ts';
  import GaugePicker from '../attachments/GaugePicker.svelte';
  import GaugeTable from '../check/GaugeTable.svelte';
  import { chooseGauge } from '../places/spot-place.ts';
  import { adjustmentOf, chooseAdjustment, chooseUse } from '../state/gauge-choices.ts';
  import type { Asked } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Notes from '../ui/Notes.svelte';
  import { notesBeyond } from '../ui/notes-beyond.ts';
  import Section from '../ui/Section.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Status from '../ui/Status.svelte';

  interface Props {
    stormId: number;
    query: Asked<GaugeCheck>;
    method?: MethodName;
    /** Notes that are shown already. */
    known?: NoteLists;
  }
  const { stormId, query, method = 'full', known }: Props = $props();
  const check = $derived(query.shown?.value);
  const adjust = $derived(adjustmentOf(stormId).adjust);
</script>

<Section title="Gauges">
  <GaugePicker />
  {#if session.gauges}
    <label class="row">
      <input
        type="checkbox"
        checked={adjust !== undefined}
        onchange={({ currentTarget }) =>
          chooseAdjustment(stormId, currentTarget.checked ? 'local' : undefined)}
      />
      Adjust the total to the gauges
    </label>
    {#if adjust}
      <Segmented
        label="Adjustment"
        options={{ local: 'Locally', 'mean-field': 'By one factor' }}
        bind:value={() => adjust, (method) => chooseAdjustment(stormId, method)}
      />
    {/if}
  {/if}
  <Status {query} waiting="Matching the gauges…" />
  {#if check}
    {@const { warnings, assumptions } = notesBeyond(check, known)}
    <div class="stack" class:stale={query.loading}>
      <Notes notes={{ warnings }} />
      {#if check.adjustmentVerdict}<p class="muted">{check.adjustmentVerdict}</p>{/if}
      <GaugeTable
        gauges={check.gauges}
        {method}
        {adjust}
        onchoose={chooseGauge}
        onuse={(gauge, use) => chooseUse(stormId, gauge, use)}
      />
      <Notes notes={{ assumptions }} />
    </div>
  {/if}
</Section>
