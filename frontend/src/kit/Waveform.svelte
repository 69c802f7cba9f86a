<script lang="ts">
  import { outline } from './outline';

  let { peaks, reversed }: { peaks: readonly number[]; reversed?: boolean } = $props();
</script>

<svg viewBox="0 -1 {peaks.length || 1} 2" preserveAspectRatio="none" aria-hidden="true">
  <path d={outline(reversed ? peaks.toReversed() : peaks)} />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 100%;
    fill: currentColor;
  }
</style>
