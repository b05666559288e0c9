<script lang="ts">
  import type { GreatestDepth } from '../../src-core/model/review.ts';
  import type { StoredPlace, Storm } from '../../src-main/api/contract.ts';
  import { session } from '../state/session.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Status from '../ui/Status.svelte';
  import { windowText } from '../units/times.ts';
  import RankingTable from './RankingTable.svelte';
  import { reviewQuery } from './totals-review.svelte.ts';

  interface Props {
    storm: Storm;
    places: StoredPlace[];
    onchoose: (place: StoredPlace) => void;
    onclose: () => void;
  }
  const { storm, places, onchoose, onclose }: Props = $props();
  const query = reviewQuery(
    () => storm,
    () => ({ places: places.map(({ id }) => id) }),
  );

  function onpick(index: number, depth?: GreatestDepth): void {
    if (depth) session.focus.window = { fromMs: depth.fromMs, toMs: depth.toMs };
    onchoose(places[index]);
    onclose();
  }
</script>

<div>
  <Dialog wide title="Points and catchments, ranked" {onclose}>
    {#if query.current}
      <p class="muted">
        {windowText(query.current.window)}. Click a heading to rank by it, or a depth to go there.
      </p>
      <RankingTable review={query.current} {onpick} />
    {/if}
    <Status {query} waiting="Finding each place's greatest depths…" />
  </Dialog>
</div>

<style>
  div {
    display: contents;
  }
  div :global(dialog.wide) {
    width: 860px;
  }
</style>
