<!-- On a layer of its own, so that moving it draws nothing else again. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { engine } from '../engine/mirror.svelte';
  import { isDragging } from '../ui/drag';
  import { viewport } from './viewport.svelte';

  const TICKS_PER_MS_PER_BPM = 960 / 60_000;
  /** If the engine's reports stop, so does the line. */
  const LONGEST_GUESS_MS = 120;

  const playing = $derived(engine.runtime.playing && !engine.runtime.countingIn);
  const reported = $derived({ tick: engine.runtime.playheadTick, at: performance.now() });
  let tick = $state(0);

  function show(next: number): void {
    // The page turns when the line leaves it, but not while the user looks elsewhere.
    const leaves = viewport.shows(Math.max(0, tick)) || Math.abs(next - tick) > viewport.ticksIn(40);
    if (viewport.follows.value && next !== tick && leaves && !isDragging())
      viewport.reveal(Math.max(0, next));
    tick = next;
  }

  $effect(() => {
    if (!playing) {
      const next = reported.tick;
      return untrack(() => show(next));
    }
    untrack(() => viewport.follows.value && viewport.reveal(Math.max(0, reported.tick)));
    let frame = requestAnimationFrame(function glide() {
      const elapsed = Math.min(performance.now() - reported.at, LONGEST_GUESS_MS);
      const next = reported.tick + elapsed * engine.runtime.bpm * TICKS_PER_MS_PER_BPM;
      // A report that comes a little late must not make it step back.
      show(next < tick && tick - next < 120 ? tick : next);
      frame = requestAnimationFrame(glide);
    });
    return () => cancelAnimationFrame(frame);
  });

  const x = $derived(viewport.xOf(Math.max(0, tick)));
</script>

<div hidden={x < 0 || x > viewport.width} style:transform="translateX({x}px)"></div>

<style>
  div {
    position: absolute;
    top: 14px;
    bottom: 0;
    width: 1px;
    background: var(--playhead);
    will-change: transform;
  }
  div::before {
    position: absolute;
    left: -4px;
    width: 9px;
    height: 6px;
    background: inherit;
    clip-path: polygon(0 0, 100% 0, 50% 100%);
    content: '';
  }
</style>
