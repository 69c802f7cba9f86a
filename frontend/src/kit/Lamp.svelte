<!-- Flashes when its drum is struck. -->
<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import type { InstrumentId } from '../engine/protocol';

  let { drum }: { drum: InstrumentId } = $props();

  const LIT_MS = 90;

  let lit = $state(false);
  let timer: ReturnType<typeof setTimeout> | undefined;

  $effect(() => {
    if (!engine.runtime.struck.includes(drum)) return;
    lit = true;
    clearTimeout(timer);
    timer = setTimeout(() => (lit = false), LIT_MS);
  });
</script>

<span class="lamp" class:lit></span>

<style>
  span {
    flex: none;
    width: 4px;
    height: 16px;
    border-radius: 2px;
    background: var(--lamp, var(--line));
  }
  .lit {
    background: var(--good);
  }
</style>
