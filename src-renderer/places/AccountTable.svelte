<script lang="ts">
  import { ACCOUNT_STEPS, blankText, roundedSteps } from '../../src-core/model/account.ts';
  import type { PlaceAccount } from '../../src-core/model/account.ts';
  import { accountVerdict } from '../../src-core/model/account-verdict.ts';
  import { amount, distanceText, fixed, shownUnit } from '../units/quantities.ts';

  const { place, printed = false }: { place: PlaceAccount; printed?: boolean } = $props();
  const unit = $derived(shownUnit('mm'));
  // Every figure has the total's decimals, so that they add up to the total as it is shown elsewhere.
  const decimals = $derived(amount(place.totalMm ?? 1, 'mm').split('.')[1]?.length ?? 0);
  const steps = $derived(roundedSteps(place.steps, decimals, unit.factor));
  const total = $derived(steps.at(-1)?.depthMm ?? null);
  const most = $derived(Math.max(...steps.map(({ depthMm }) => depthMm ?? 0)));
  const figure = (depth: number | null): string => (depth === null ? 'unknown' : fixed(depth, decimals));
</script>

{#snippet bar(depth: number | null, change: number | null)}
  <td class="track">
    {#if depth !== null && most > 0}
      {@const size = Math.abs(change ?? depth)}
      <i
        class={change === null ? 'whole' : change > 0 ? 'more' : 'less'}
        style:margin-left="{(100 * (change !== null && change < 0 ? depth : depth - size)) / most}%"
        style:width="{(100 * size) / most}%"
      ></i>
    {/if}
  </td>
{/snippet}

<p class="opinion">{accountVerdict(place, distanceText)}</p>
{#if steps.some(({ depthMm }) => depthMm !== null)}
  <table aria-label="Steps" class:printed>
    <thead>
      <tr><th>Step</th><td></td><th>Change, {unit.label}</th><th>So far</th></tr>
    </thead>
    <tbody>
      {#each steps as row (row.step)}
        {@const { step, state, changeMm, depthMm, note } = row}
        {@const { label, about } = ACCOUNT_STEPS[step]}
        <tr class:muted={state !== 'ran'}>
          <th scope="row">{label}<small class="muted">{note || about}</small></th>
          {@render bar(state === 'ran' ? depthMm : null, changeMm)}
          <td>{changeMm === null ? blankText(row) : `${changeMm > 0 ? '+' : ''}${figure(changeMm)}`}</td>
          <td>{state === 'ran' ? figure(depthMm) : ''}</td>
        </tr>
      {/each}
      <tr class="sum">
        <th scope="row">{place.areaKm2 === null ? 'Total' : 'Mean total'}</th>
        {@render bar(total, null)}
        <td></td>
        <td>{figure(total)}</td>
      </tr>
    </tbody>
  </table>
{/if}

<style>
  .opinion {
    font-size: 13px;
  }
  tbody th {
    width: 51%;
  }
  small {
    display: block;
    font-size: 11px;
  }
  .printed tbody th {
    width: 58%;
  }
  .printed small {
    display: inline;
    margin-left: 8px;
  }
  .printed .track {
    width: 22%;
  }
  .track {
    width: 24%;
  }
  i {
    display: block;
    height: 12px;
    border-radius: 2px;
    background: var(--line-strong);
  }
  .more {
    background: var(--series-0);
  }
  .less {
    background: var(--series-1);
  }
  .sum > * {
    padding-top: 7px;
    font-size: 13px;
    font-weight: 650;
  }
</style>
