<script lang="ts">
  import { AMOUNT_STEPS, changeText } from '../../src-core/model/amounts.ts';
  import type { AmountChange } from '../../src-core/model/amounts.ts';
  import { session } from '../state/session.svelte.ts';
  import Facts from '../ui/Facts.svelte';
  import Section from '../ui/Section.svelte';

  const { changes, stale }: { changes: AmountChange[]; stale: boolean } = $props();
</script>

{#if changes.length > 0}
  <Section title="Amounts corrected" {stale}>
    <Facts
      facts={Object.fromEntries(changes.map((change) => [AMOUNT_STEPS[change.step], changeText(change)]))}
    />
    <p class="muted">
      Of the water as measured, before any drift.
      <button class="link" onclick={() => session.openSetting('amounts')}>Change</button>
    </p>
  </Section>
{/if}
