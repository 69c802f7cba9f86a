<!-- Some settings on one card. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, about, children }: { title: string; about?: string; children: Snippet } = $props();
</script>

<section aria-label={title}>
  <h3>{title}</h3>
  {#if about}<p>{about}</p>{/if}
  <div>{@render children()}</div>
</section>

<style>
  section {
    margin-top: 24px;
  }
  h3 {
    font-weight: 600;
  }
  p {
    margin-top: 2px;
    color: var(--text-faint);
  }
  div {
    margin-top: 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--panel);
  }
  div > :global(* + *) {
    border-top: 1px solid var(--line);
  }
</style>
