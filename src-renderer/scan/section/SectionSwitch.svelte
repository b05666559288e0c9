<script lang="ts">
  import Slice from '@lucide/svelte/icons/slice';
  import { isShortcut } from '../../shell/commands.ts';
  import type { ScanChoices } from '../scan-choices.svelte.ts';

  const { choices }: { choices: ScanChoices } = $props();

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'x' && isShortcut(event)) choices.toggleSection();
  }
</script>

<svelte:window {onkeydown} />

<button
  class="button quiet"
  title="A vertical cross-section along a line (X)"
  aria-pressed={choices.drawing || choices.line !== null}
  onclick={() => choices.toggleSection()}
>
  <Slice />Section
</button>
