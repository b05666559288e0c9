<script lang="ts">
  import type { TimeWindow } from '../../../src-core/model/totals.ts';
  import TimeField from '../../ui/TimeField.svelte';
  import { counted } from '../../units/window-words.ts';
  import { SPEEDS } from './loop-formats.ts';

  let { span = $bindable(), beatsPerS = $bindable() }: { span: TimeWindow; beatsPerS: number } = $props();
</script>

<TimeField label="From" timeMs={span.fromMs} onchange={(fromMs) => (span = { ...span, fromMs })} />
<TimeField label="To" timeMs={span.toMs} onchange={(toMs) => (span = { ...span, toMs })} />
<label class="field grow">
  <span>Speed</span>
  <select bind:value={beatsPerS}>
    {#each SPEEDS as speed (speed)}<option value={speed}>{counted(speed, 'scan')} a second</option>{/each}
  </select>
</label>
