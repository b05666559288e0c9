<script lang="ts">
  import { droppedSources } from '../api/files.ts';
  import { attempt } from '../state/messages.svelte.ts';
  import { takeDrop } from './drop.ts';

  /** Entering a child fires before leaving its parent, so the two are counted. */
  let depth = $state(0);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function ondrop(event: DragEvent): void {
    const transfer = event.dataTransfer;
    if (!transfer || !hasFiles(event)) return;
    event.preventDefault();
    depth = 0;
    void attempt(async () => takeDrop(await droppedSources(transfer)));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}<div><p class="floating">Drop radar files or folders to import them</p></div>{/if}

<style>
  div {
    position: fixed;
    z-index: 30;
    inset: 0;
    display: grid;
    place-items: center;
    border: 3px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 14%, transparent);
    pointer-events: none;
  }
  p {
    padding: 14px 22px;
    font-size: 15px;
    font-weight: 600;
  }
</style>
