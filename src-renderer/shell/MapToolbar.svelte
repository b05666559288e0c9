<script lang="ts" generics="Product extends string">
  import type { Snippet } from 'svelte';
  import type { ProductInfo } from '../../src-core/model/products.ts';
  import type { Extent } from '../map/frame.ts';
  import LayersMenu from '../map/LayersMenu.svelte';
  import TownSearch from '../map/TownSearch.svelte';
  import { session } from '../state/session.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import type { ProductGroups } from './product-words.ts';

  interface Props {
    product: Product;
    /** Those that get a button; the rest of `products` go in a list. */
    main: Partial<Record<Product, string>>;
    products: Record<string, ProductInfo>;
    groups: ProductGroups;
    extent: Extent;
    children?: Snippet;
  }
  let { product = $bindable(), main, products, groups, extent, children }: Props = $props();
  const unlisted = $derived(
    Object.entries(products).flatMap(([key, { label }]) =>
      [main, ...Object.values(groups)].some((names) => key in names) ? [] : [[key, label]],
    ),
  );

  function choose(select: HTMLSelectElement): void {
    product = select.value as Product;
    // The arrow keys go back to stepping through the scans.
    select.blur();
  }
</script>

<Segmented label="Product" options={main} bind:value={product} />
<select
  aria-label="More products"
  class:chosen={!(product in main)}
  value={product in main ? '' : product}
  onchange={({ currentTarget }) => choose(currentTarget)}
>
  <option value="" disabled hidden>More…</option>
  {#each Object.entries(groups) as [label, names], index (label)}
    <optgroup {label}>
      {#each [...Object.entries(names), ...(index === 0 ? unlisted : [])] as [key, name] (key)}
        <option value={key}>{name}</option>
      {/each}
    </optgroup>
  {/each}
</select>
{@render children?.()}
<div class="row end">
  <TownSearch
    near={extent}
    onfind={(at) => {
      session.focus.camera.lookAt(at, extent);
      session.focus.spot = at;
    }}
  />
  <LayersMenu />
</div>

<style>
  select {
    flex: none;
    max-width: 160px;
    field-sizing: content;
  }
  select.chosen {
    border-color: var(--accent);
  }
  .end {
    flex: 1 1 130px;
    justify-content: end;
  }
</style>
