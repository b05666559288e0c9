<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Storm } from '../../src-main/api/contract.ts';
  import { library } from '../state/library.svelte.ts';
  import Menu from '../ui/Menu.svelte';
  import { askFirst } from '../ui/questions.svelte.ts';
  import { counted } from '../units/window-words.ts';
  import MergeDialog from './MergeDialog.svelte';
  import RenameDialog from './RenameDialog.svelte';
  import SplitDialog from './SplitDialog.svelte';

  const { storm }: { storm: Storm } = $props();
  const DIALOGS = { rename: RenameDialog, split: SplitDialog, merge: MergeDialog };
  let open = $state<keyof typeof DIALOGS | null>(null);

  function remove(doomed: Storm): void {
    const { name, scanCount, id, members } = doomed;
    const isMember = library.storms.some((other) => other.members?.some(({ stormId }) => stormId === id));
    const fromMosaics = isMember ? ' Any mosaic that it is part of goes on without it.' : '';
    askFirst({
      title: `Delete “${name}”?`,
      text: members
        ? "This removes the mosaic, with its notes and totals. Each radar's own storm stays."
        : `This removes its ${counted(scanCount, 'scan')}, notes and totals from the library. The files that you imported stay where they are.${fromMosaics}`,
      action: 'Delete storm',
      run: async () => library.deleteStorm(doomed),
    });
  }
</script>

<Menu label="Storm actions">
  {#snippet face()}<Ellipsis />{/snippet}
  <button class="menu-item" onclick={() => (open = 'rename')}>Name and notes…</button>
  {#if !storm.members}<button
      class="menu-item"
      disabled={storm.scanCount < 2}
      onclick={() => (open = 'split')}
    >
      Split…
    </button>
    <button class="menu-item" onclick={() => (open = 'merge')}>Merge…</button>{/if}
  <hr />
  <button class="menu-item" onclick={() => remove(storm)}>Delete…</button>
</Menu>
{#if open}
  {@const Chosen = DIALOGS[open]}
  <Chosen {storm} onclose={() => (open = null)} />
{/if}
