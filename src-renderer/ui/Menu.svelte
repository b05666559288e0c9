<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** The classes of the button that opens it. */
    look?: string;
    face: Snippet;
    children: Snippet;
  }
  const { label, look = 'icon', face, children }: Props = $props();
  const id = $props.id();
  const MARGIN_PX = 8;
  let opener: HTMLElement;
  let sheet: HTMLElement;

  function place(): void {
    const { left, right } = opener.getBoundingClientRect();
    // It leaves the panel that it belongs to in view, and from low in the window it opens upward.
    const { top, bottom } = (opener.closest('.floating') ?? opener).getBoundingClientRect();
    const isAbove = top > innerHeight / 2 && top > sheet.offsetHeight + 2 * MARGIN_PX;
    const endsAtOpener = isAbove
      ? right > sheet.offsetWidth
      : left + sheet.offsetWidth + MARGIN_PX > innerWidth;
    sheet.style.left = `${endsAtOpener ? right - sheet.offsetWidth : left}px`;
    const y = Math.min(bottom + 4, innerHeight - sheet.offsetHeight - MARGIN_PX);
    sheet.style.top = isAbove ? 'auto' : `${y}px`;
    sheet.style.bottom = isAbove ? `${innerHeight - top + MARGIN_PX}px` : 'auto';
  }

  function closeAfterCommand(node: HTMLElement): void {
    node.addEventListener('click', ({ target }) => {
      if ((target as Element).closest('button.menu-item')) node.hidePopover();
    });
  }
</script>

<button bind:this={opener} class="button {look}" popovertarget={id} aria-label={label} title={label}>
  {@render face()}
</button>
<div
  bind:this={sheet}
  {id}
  popover
  onbeforetoggle={() => requestAnimationFrame(() => opener && place())}
  {@attach closeAfterCommand}
>
  {@render children()}
</div>

<style>
  div {
    inset: auto;
    width: max-content;
    min-width: 190px;
    max-width: 340px;
    max-height: 85vh;
    margin: 0;
    padding: 5px;
    border: 0;
    border-radius: 8px;
    background: var(--panel);
    box-shadow: var(--shadow), var(--shadow-high);
    color: inherit;
  }
  div :global(hr) {
    margin: 5px -5px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
