<script lang="ts">
  import { untrack } from 'svelte';
  import { READER_OPTION_KEYS } from '../../src-core/model/reader-options.ts';
  import type { ReaderOptionKey } from '../../src-core/model/reader-options.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notes from '../ui/Notes.svelte';
  import { loading } from './loading.svelte.ts';
  import type { ReaderQuestion } from './loading.svelte.ts';
  import { answered, optionsFor, withoutPointer } from './reader-fields.ts';
  import ReaderField from './ReaderField.svelte';

  const props: { question: ReaderQuestion } = $props();
  const { title, reader, fault, notes, asked, options, answer } = untrack(() => props.question);
  const others = optionsFor(reader).filter((key) => !asked.includes(key));
  const draft = $state(Object.fromEntries(READER_OPTION_KEYS.map((key) => [key, options[key] ?? ''])));
  let submitted = false;

  function onclose(): void {
    loading.question = null;
    answer(submitted ? answered(draft) : null);
  }
</script>

{#snippet option(key: ReaderOptionKey)}
  <ReaderField {key} bind:value={draft[key]} unset={fault ? 'Not given' : 'As assumed'} />
{/snippet}

<Dialog
  wide
  title="{title}: {fault
    ? asked.length > 0
      ? 'the file leaves something open'
      : 'the file could not be read'
    : 'check what was assumed'}"
  action={fault ? 'Read again' : 'Use the file'}
  onsubmit={async () => (submitted = true)}
  {onclose}
>
  <Notes notes={{ warnings: fault ? [fault] : notes.map(withoutPointer) }} />
  {#each asked as key (key)}{@render option(key)}{/each}
  {#if others.length > 0}
    <details>
      <summary>Other options for this kind of file</summary>
      <div class="stack">
        {#each others as key (key)}{@render option(key)}{/each}
      </div>
    </details>
  {/if}
</Dialog>

<style>
  details .stack {
    margin-top: 10px;
  }
</style>
