<script lang="ts">
  import { evidenceWord } from '../../src-core/model/correction.ts';
  import type { Lesson } from '../../src-core/model/correction.ts';
  import Section from '../ui/Section.svelte';

  const { lessons, stale }: { lessons: Lesson[]; stale: boolean } = $props();
</script>

{#if lessons.length > 0}
  <Section title="Learned from the scans" {stale} folded>
    {#each lessons as lesson (lesson.subject)}
      <p>
        <strong>{lesson.subject}.</strong>
        {lesson.finding} <span class="muted">({evidenceWord(lesson)})</span>
      </p>
    {/each}
  </Section>
{/if}
