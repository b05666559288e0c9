<script lang="ts">
  import type { SectionLine } from '../../../src-core/model/section.ts';
  import { api } from '../../api/client.ts';
  import { isShortcut } from '../../shell/commands.ts';
  import { attempt } from '../../state/messages.svelte.ts';

  interface Props {
    scanId: number;
    online: (line: SectionLine) => void;
    oncancel: () => void;
  }
  const { scanId, online, oncancel }: Props = $props();
  let busy = $state(false);
  let isOpen = true;
  $effect(() => () => (isOpen = false));

  async function suggest(): Promise<void> {
    busy = true;
    const section = await attempt(() => api.scanSection({ scanId }));
    busy = false;
    if (!isOpen) return;
    if (section) online(section.line);
    else oncancel();
  }
</script>

<svelte:window onkeydown={(event) => event.key === 'Escape' && isShortcut(event) && oncancel()} />

<div class="floating row map-prompt" aria-busy={busy}>
  <span>Drag a line on the map, or</span>
  <button class="button primary" disabled={busy} onclick={suggest} {@attach (button) => button.focus()}>
    Cut through heavy rain
  </button>
  <button class="button" onclick={oncancel}>Cancel</button>
</div>
