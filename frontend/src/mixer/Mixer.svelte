<script lang="ts">
  import { untrack } from 'svelte';
  import { layout } from '../app/layout.svelte';
  import { engine } from '../engine/mirror.svelte';
  import ChannelStrip from './ChannelStrip.svelte';
  import EffectPane from './EffectPane.svelte';
  import { focusStrip } from './focus';
  import Loudness from './Loudness.svelte';
  import { mixer } from './mixer.svelte';
  import { takePeaks } from './peaks.svelte';
  import { watchMeters } from './watch';

  const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

  const scrolled = $derived(mixer.listed.slice(0, -1));
  const master = $derived(mixer.listed.at(-1));
  /** Every strip leaves as much room as the fullest needs, so that the faders line up. */
  const slots = $derived(
    Math.max(
      2,
      ...mixer.listed.map(({ strip }) => (strip.effects?.length ?? 0) + (strip.sends?.length ?? 0)),
    ),
  );

  $effect(() => (layout.settingsOpen ? undefined : watchMeters()));

  /** What was read before the mixer was shown is long past. */
  const stale = engine.meters;
  $effect(() => {
    const { meters } = engine;
    if (meters && meters !== stale) untrack(() => takePeaks(meters.peaks));
  });

  /** Left and right go to the next strip, and from a fader to the next fader. */
  function onkeydown(event: KeyboardEvent): void {
    const [step, { target }] = [STEPS[event.key], event];
    if (!step || event.defaultPrevented || !(target instanceof Element)) return;
    if (target instanceof HTMLInputElement || !target.closest('[data-strip]')) return;
    event.preventDefault();
    const next = mixer.listed[mixer.listed.findIndex((channel) => channel === mixer.chosen) + step];
    if (next) void focusStrip(next.key, target.matches('.throw') ? '.throw' : '.name');
  }

  /** The wheel goes along the strips, but over a rack that has more to show. */
  function onwheel(event: WheelEvent & { currentTarget: HTMLElement }): void {
    const rack = event.target instanceof Element && event.target.closest('.slots');
    if (event.deltaX !== 0 || (rack && rack.scrollHeight > rack.clientHeight)) return;
    event.preventDefault();
    event.currentTarget.scrollLeft += event.deltaY;
  }
</script>

<div class="mixer" role="presentation" style:--slots={slots} {onkeydown}>
  <div class="strips" role="group" aria-label="Strips" {onwheel}>
    {#each scrolled as channel (channel.key)}
      <ChannelStrip {channel} />
    {:else}
      <p class="note">
        {mixer.listing.value === 'buses'
          ? 'There is no bus yet. Add one above, or choose a preset.'
          : 'Each drum gets a strip here once the song plays it. “All” shows them now.'}
      </p>
    {/each}
  </div>
  {#if mixer.open}<EffectPane insert={mixer.open} />{/if}
  <div class="master">
    {#if master}<ChannelStrip channel={master} />{/if}
    <Loudness />
  </div>
</div>

<style>
  .mixer {
    --strip-width: 82px;
    --slot: 19px;
    container-type: inline-size;
    display: flex;
    flex: 1;
    min-height: 0;
    overflow: auto hidden;
    background: var(--lane);
  }
  .strips {
    display: flex;
    flex: 1 1 0;
    min-width: var(--strip-width);
    overflow: scroll hidden;
  }
  .master {
    display: flex;
    flex: none;
    /* As the strips' scroll bar. */
    padding-bottom: 9px;
    border-left: 1px solid var(--line-strong);
    background: var(--panel);
  }
  p {
    margin: auto;
    padding: 12px;
    text-align: center;
  }
</style>
