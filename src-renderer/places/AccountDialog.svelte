<script lang="ts">
  import { retracingLabel } from '../../src-core/model/account.ts';
  import type { Place } from '../../src-core/model/places.ts';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { saveFiles } from '../api/files.ts';
  import { library } from '../state/library.svelte.ts';
  import { attempt } from '../state/messages.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notes from '../ui/Notes.svelte';
  import Status from '../ui/Status.svelte';
  import { windowText } from '../units/times.ts';
  import AccountTable from './AccountTable.svelte';

  const { storm, place, onclose }: { storm: Storm; place: Place; onclose: () => void } = $props();
  const request = $derived({ selection: session.selectionOf(storm), places: [place] });
  const query = new Query(() => ({ storms: [storm], request }), api.account);
  const job = $derived(library.running.find(({ label }) => label === retracingLabel(storm.name)));

  const save = (): Promise<unknown> =>
    attempt(async () => saveFiles((await api.exportFiles({ kind: 'steps-csv', ...request })).files));
</script>

<Dialog wide title="How the total came about: {place.name}" {onclose}>
  {#if query.current}
    {@const { places, window, warnings, assumptions } = query.current}
    <AccountTable place={places[0]} />
    <p class="row muted">
      <span class="grow">{windowText(window)}</span>
      <button type="button" class="link" onclick={save}>Save as CSV</button>
    </p>
    <details>
      <summary>{warnings.length > 0 ? 'Warnings and assumptions' : 'Assumptions'}</summary>
      <div class="stack">
        <p class="muted">
          Quality ranks places by how well the radar saw them. Only gauges can show that an amount is right.
        </p>
        <Notes notes={{ warnings, assumptions }} />
      </div>
    </details>
  {:else if job && job.total > 1}
    <progress aria-label="Scans retraced" value={job.done} max={job.total}></progress>
    <p class="muted">Each scan is gone through once. You can close this and come back.</p>
  {/if}
  <Status {query} waiting="Retracing the steps…" />
</Dialog>

<style>
  progress {
    width: 100%;
  }
  details > div {
    margin-top: 6px;
  }
</style>
