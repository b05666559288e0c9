<script lang="ts">
  import type { AttachmentKind } from '../../src-main/api/contract.ts';
  import { library } from '../state/library.svelte.ts';
  import { loadFiles, loading } from './loading.svelte.ts';

  interface Props {
    kind: AttachmentKind;
    label: string;
    /** An attachment's id; empty for none. */
    value: string;
    onchange: (id: string) => void;
  }
  const { kind, label, value, onchange }: Props = $props();
  const files = $derived(library.attachmentsOf(kind));

  async function load(): Promise<void> {
    // The storm in view may change while the file is read.
    const choose = onchange;
    const id = await loadFiles(kind);
    if (id) choose(id);
  }
</script>

<div class="row grow">
  {#if files.length > 0}
    <select
      class="grow"
      aria-label={label}
      {value}
      onchange={({ currentTarget }) => onchange(currentTarget.value)}
    >
      <option value="">None</option>
      {#each files as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  {/if}
  <button
    type="button"
    class="button"
    aria-label="Load {label.toLowerCase()}"
    disabled={loading.kind === kind}
    onclick={load}
  >
    {loading.kind === kind ? 'Reading…' : files.length > 0 ? 'Load…' : 'Load a file…'}
  </button>
</div>
