<script lang="ts">
  import type { TablePreview } from '../../src-core/model/gauge-preview.ts';
  import { capitalised } from '../units/window-words.ts';

  const { table }: { table: TablePreview } = $props();
  const label = $derived(`First rows of ${table.file}`);
  // A weather station's rain may be its twentieth column, so those in use come first.
  const shown = $derived(
    table.columns
      .map((column, index) => ({ ...column, index }))
      .toSorted((a, b) => Number(!a.role) - Number(!b.role)),
  );
</script>

<p class="muted">{label}{table.source ? `, an export of ${table.source}` : ''}</p>
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" role="region" aria-label={label} tabindex="0">
  <table>
    <thead>
      <tr>
        {#each shown as { heading, role, index } (index)}
          <th class:used={role}>
            {#if role}<b>{capitalised(role)}</b>{/if}{heading || `Column ${index + 1}`}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.firstRows as cells, row (row)}
        <tr>
          {#each shown as { role, index } (index)}<td class:used={role}>{cells[index]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroll {
    flex: none;
    overflow-x: auto;
  }
  th,
  td {
    padding-block: 2px;
    color: var(--muted);
    white-space: nowrap;
  }
  .used {
    color: inherit;
  }
  b {
    display: block;
    color: var(--accent);
  }
</style>
