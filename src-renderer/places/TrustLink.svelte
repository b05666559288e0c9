<script lang="ts">
  import type { Place } from '../../src-core/model/places.ts';
  import { session } from '../state/session.svelte.ts';
  import AccountDialog from './AccountDialog.svelte';

  const { place }: { place: Place } = $props();
  let isOpen = $state(false);
</script>

<p><button class="link" onclick={() => (isOpen = true)}>Can I trust this number?</button></p>
{#if isOpen && session.storm}<AccountDialog
    storm={session.storm}
    {place}
    onclose={() => (isOpen = false)}
  />{/if}
