<!-- What was read from a gauge file, open to change before the library keeps it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { READER_OPTION_KEYS } from '../../src-core/model/reader-options.ts';
  import type { ReaderOptionKey } from '../../src-core/model/reader-options.ts';
  import type { Attachment } from '../../src-main/api/contract.ts';
  import { api } from '../api/client.ts';
  import { faultText } from '../state/messages.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notes from '../ui/Notes.svelte';
  import FirstRows from './FirstRows.svelte';
  import GaugeTotals from './GaugeTotals.svelte';
  import { loading } from './loading.svelte.ts';
  import type { GaugeReview } from './loading.svelte.ts';
  import { answered, optionsFor, optionsNamed, withoutPointer } from './reader-fields.ts';
  import ReaderField from './ReaderField.svelte';

  const TYPING_PAUSE_MS = 400;
  const TABLES_SHOWN = 2;
  const ALWAYS: ReaderOptionKey[] = ['rainColumn', 'readings', 'rainUnit', 'timeZone'];
  const COLUMN_OPTIONS: ReaderOptionKey[] = ['rainColumn', 'timeColumn', 'nameField'];

  const props: { review: GaugeReview } = $props();
  const { paths, first, done } = untrack(() => props.review);
  const draft = $state(Object.fromEntries(READER_OPTION_KEYS.map((key) => [key, ''])));
  let preview = $state.raw(first);
  let isStale = $state(false);
  /** A field that has come up stays, so that the form does not shift under the user. */
  let prominent = $state(withThoseNamed(ALWAYS));
  let kept: Attachment | null = null;
  let timer: ReturnType<typeof setTimeout>;

  const headings = $derived([
    ...new Set(
      preview.tables.flatMap(({ columns }) => columns.map(({ heading }) => heading)).filter(Boolean),
    ),
  ]);

  function withThoseNamed(keys: ReaderOptionKey[]): ReaderOptionKey[] {
    const { fault, warnings, assumptions } = preview;
    const named = optionsNamed([fault?.message ?? '', ...warnings, ...assumptions]);
    return [...new Set([...keys, ...named.filter((key) => !draft[key])])];
  }

  async function reread(): Promise<void> {
    const options = answered(draft);
    const read = await api
      .previewGauges({ paths, options })
      .catch((error) => ({ ...preview, gauges: [], fault: { message: faultText(error) } }));
    if (JSON.stringify(options) !== JSON.stringify(answered(draft))) return;
    [preview, isStale] = [read, false];
    prominent = withThoseNamed(prominent);
  }

  function onchange(): void {
    isStale = true;
    clearTimeout(timer);
    timer = setTimeout(reread, TYPING_PAUSE_MS);
  }

  /** An upload is gone once it has been kept, so no reading may follow. */
  async function keep(): Promise<void> {
    clearTimeout(timer);
    try {
      kept = await api.addAttachment({ kind: 'gauges', paths, options: answered(draft) });
    } catch (error) {
      void reread();
      throw error;
    }
  }

  function onclose(): void {
    clearTimeout(timer);
    loading.review = null;
    done(kept);
  }
</script>

{#snippet fields(keys: ReaderOptionKey[])}
  <div class="fields">
    {#each keys as key (key)}
      {@const offered = COLUMN_OPTIONS.includes(key) ? headings : undefined}
      <ReaderField {key} bind:value={draft[key]} unset="From the file" {offered} {onchange} />
    {/each}
  </div>
{/snippet}

<Dialog
  title="Gauges: check what was read"
  action="Use the file"
  disabled={preview.fault !== null && !isStale}
  onsubmit={keep}
  {onclose}
>
  <div class="stack gauge-review" aria-busy={isStale}>
    {#each preview.tables.slice(0, TABLES_SHOWN) as table, index (index)}<FirstRows {table} />{/each}
    {#if preview.fault}
      <Notes notes={{ warnings: [preview.fault.message] }} />
    {:else}
      <GaugeTotals gauges={preview.gauges} />
      <Notes
        notes={{
          warnings: preview.warnings.map(withoutPointer),
          assumptions: preview.assumptions.map(withoutPointer),
        }}
      />
    {/if}
  </div>
  {@render fields(prominent)}
  <details>
    <summary>Other options for this kind of file</summary>
    {@render fields(optionsFor('gauges').filter((key) => !prominent.includes(key)))}
  </details>
</Dialog>

<style>
  :global(dialog:has(div.stack.gauge-review)) {
    width: 860px;
  }
  .gauge-review {
    flex: none;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(340px, 1fr));
    gap: 10px 24px;
    margin-top: 6px;
  }
</style>
