<script lang="ts">
  import { untrack } from 'svelte';
  import { MINUTE_MS } from '../../src-core/model/time.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { library } from '../state/library.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import TimeField from '../ui/TimeField.svelte';
  import { windowText } from '../units/times.ts';
  import { stormWindow } from './storm-scene.ts';

  const { storm, onclose }: { storm: Storm; onclose: () => void } = $props();
  const offeredMs = untrack(() => session.focus.timeMs ?? (storm.startMs + storm.endMs) / 2);
  // The field shows whole minutes, and the split falls where it says.
  let atMs = $state(Math.floor(offeredMs / MINUTE_MS) * MINUTE_MS);

  async function split(): Promise<void> {
    await api.splitStorm({ stormId: storm.id, atMs });
    session.focus.window = null;
    await library.refresh();
  }
</script>

<Dialog title="Split “{storm.name}”" action="Split" onsubmit={split} {onclose}>
  <p>The storm covers {windowText(stormWindow(storm))}.</p>
  <TimeField
    label="Scans from this time on become a new storm"
    timeMs={atMs}
    onchange={(next) => (atMs = next)}
  />
  <p class="muted">No rain is lost: the earlier storm's total runs up to the new one's first scan.</p>
</Dialog>
