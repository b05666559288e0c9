<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { messages } from '../state/messages.svelte.ts';
  import Notes from './Notes.svelte';

  const lasting = $derived(messages.list.filter(({ tone }) => tone !== 'done'));
</script>

<div class="stack messages" role="status" aria-label="Messages">
  {#each messages.list as { id, tone, text, details, undo } (id)}
    <div class="message {tone}">
      <div class="stack grow">
        <p>{text}</p>
        {#if details.length > 0 && id !== lasting.at(-1)?.id}
          <details><summary>Details</summary><Notes notes={{ warnings: details }} /></details>
        {:else}
          <Notes notes={{ warnings: details }} />
        {/if}
      </div>
      {#if undo}<button class="button" onclick={() => (messages.dismiss(id), undo())}>Undo</button>{/if}
      <button class="button icon" aria-label="Dismiss" onclick={() => messages.dismiss(id)}><X /></button>
    </div>
  {/each}
  {#if lasting.length > 1}
    <button class="button all" onclick={() => lasting.forEach(({ id }) => messages.dismiss(id))}>
      Close all
    </button>
  {/if}
</div>

<style>
  .messages {
    position: fixed;
    z-index: 20;
    /* In the map's free corner: under the toolbar, and beside the zoom buttons. */
    top: 95px;
    right: calc(var(--inspector-width) + 48px);
    width: 340px;
  }
  .all {
    justify-self: end;
  }
  .message {
    display: flex;
    max-height: 30vh;
    padding: 3px 3px 3px 12px;
    overflow: auto;
    border-left: 3px solid var(--accent);
    border-radius: var(--radius);
    background: var(--panel);
    box-shadow: var(--shadow), var(--shadow-high);
    overflow-wrap: anywhere;
  }
  .grow {
    padding: 5px 0;
  }
  .warning {
    border-color: var(--warning);
  }
  .fault {
    border-color: var(--danger);
  }
</style>
