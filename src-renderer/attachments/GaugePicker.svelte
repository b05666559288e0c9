<script lang="ts">
  import { library } from '../state/library.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import FilePicker from './FilePicker.svelte';

  const choose = $derived.by(() => {
    const stormId = session.storm?.id ?? 0;
    return (id: string): string => (preferences.gaugesByStorm[stormId] = id);
  });
  const description = $derived(library.attachments.find(({ id }) => id === session.gauges)?.description);
</script>

<FilePicker kind="gauges" label="Gauge file" value={session.gauges ?? ''} onchange={choose} />
<p class="muted">
  {description ??
    'A CSV file or workbook with a row for each reading, or a column for each gauge. If the positions are in a second file, choose both.'}
</p>
