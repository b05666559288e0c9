<script lang="ts">
  import type { AdjustMethod, GaugeUse } from '../../src-core/model/adjustment.ts';
  import type { MethodName } from '../../src-core/model/settings.ts';
  import type { GaugeCheck } from '../../src-core/model/totals.ts';
  import { amount, shownUnit } from '../units/quantities.ts';
  import { sharedRain } from './gauge-share.ts';

  type Gauge = GaugeCheck['gauges'][number];
  interface Props {
    gauges: Gauge[];
    method: MethodName;
    /** The map's adjustment, if it has one. */
    adjust?: AdjustMethod;
    /** Absent on paper. */
    onuse?: (gauge: Gauge, use: GaugeUse) => void;
    onchoose?: (gauge: Gauge) => void;
  }
  const { gauges, method, adjust, onuse, onchoose }: Props = $props();

  const FLAGS = { dead: 'Seems dead', stuck: 'Seems stuck', outlier: 'An outlier', suspect: 'Seems misread' };
  const USES = { adjusts: 'put back', scores: 'adjusts nothing', 'left-out': 'left out' };

  /** Flagged gauges come first, and those with no rain in or over them last. */
  const rank = ({ flag, gaugeMm, radarMm }: Gauge): number => (flag ? 0 : gaugeMm || radarMm[method] ? 1 : 2);

  const rows = $derived(
    gauges
      .filter((gauge) => gauge.gaugeMm !== null)
      .map((gauge) => {
        const mapMm = gauge.mapMm[adjust ?? 'unadjusted'];
        const share = sharedRain(gauge, method);
        return { gauge, mapMm, isPartial: share < 1, surfaceMm: mapMm && share * mapMm };
      })
      .sort((a, b) => rank(a.gauge) - rank(b.gauge)),
  );
  const somePartial = $derived(rows.some(({ isPartial }) => isPartial));
</script>

{#if rows.length > 0}
  <table aria-label="Gauge totals">
    <thead>
      <tr>
        <th>Total, {shownUnit('mm').label}</th><th>Gauge</th><th>{adjust ? 'Adjusted' : 'Surface'}</th>
        <th>Uncorr.</th>
        {#if somePartial}<th>Map</th>{/if}
        {#if onuse}<th>Use</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each rows as { gauge, mapMm, surfaceMm }, index (index)}
        {@const { name, flag, use } = gauge}
        <tr>
          <th scope="row">
            {#if onchoose}<button class="link" onclick={() => onchoose(gauge)}>
                {name}
              </button>{:else}{name}{/if}
          </th>
          <td>{amount(gauge.gaugeMm, 'mm')}</td>
          <td>{amount(surfaceMm, 'mm')}</td>
          <td>{amount(gauge.radarMm.none, 'mm')}</td>
          {#if somePartial}<td>{amount(mapMm, 'mm')}</td>{/if}
          {#if onuse}<td>
              <input
                type="checkbox"
                aria-label="Use {name}"
                checked={use === 'adjusts'}
                onchange={({ currentTarget }) => onuse(gauge, currentTarget.checked ? 'adjusts' : 'left-out')}
              />
            </td>{/if}
        </tr>
        {#if flag || use === 'left-out'}
          <tr>
            <td class="state muted" colspan={4 + Number(somePartial) + Number(Boolean(onuse))}>
              {flag ? `${FLAGS[flag.kind]}: ${USES[use]}.` : 'Left out.'}
              {#if onuse && use === 'scores'}
                <button class="link" onclick={() => onuse(gauge, 'left-out')}>
                  Drop from the scores too
                </button>
              {/if}
            </td>
          </tr>
        {/if}
      {/each}
    </tbody>
  </table>
  {#if somePartial}
    <p class="muted">
      Some gauges cover only part of the window, and the radar beside them is for that part. Map is for all of
      it.
    </p>
  {/if}
{/if}
{#if rows.length < gauges.length}
  <p class="muted">
    {gauges.length - rows.length} of {gauges.length} gauges share no time and place with the radar.
  </p>
{/if}

<style>
  th button {
    text-align: left;
  }
  .state {
    padding-top: 0;
    border-top: 0;
    text-align: left;
    white-space: normal;
  }
</style>
