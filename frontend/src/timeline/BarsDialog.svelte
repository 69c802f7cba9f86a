<script lang="ts">
  import { untrack } from 'svelte';
  import { edit } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { formatMeter, parseMeter, parseWhole } from '../ui/format';
  import { barNumbered, blockAt } from './bars';
  import { barsDialog, insertBars, type BarsRequest } from './commands/bars.svelte';

  let { request }: { request: BarsRequest } = $props();

  const MOST_BARS = 100_000;

  const inserts = $derived(request.type === 'insertBars');
  const verb = $derived(inserts ? 'Insert' : 'Remove');
  const typed = $state({ bars: '4', bar: untrack(() => String(request.bar)), meter: '' });
  const usualMeter = $derived.by(() => {
    const { meters } = engine.song;
    return formatMeter(blockAt(meters, barNumbered(meters, (Number(typed.bar) || 1) - 1).start).meter);
  });
  let problem = $state('');

  const onclose = () => (barsDialog.open = undefined);

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    try {
      const bars = parseWhole(typed.bars, 1, MOST_BARS);
      const atTick = barNumbered(engine.song.meters, parseWhole(typed.bar, 1, MOST_BARS) - 1).start;
      if (inserts) await insertBars(atTick, bars, typed.meter.trim() ? parseMeter(typed.meter) : undefined);
      else await edit({ type: 'removeBars', atTick, bars });
      onclose();
    } catch (error) {
      problem = error instanceof Error ? error.message : String(error);
    }
  }

  const takeFocus = (input: HTMLInputElement) => queueMicrotask(() => (input.focus(), input.select()));
</script>

<Dialog title="{verb} bars" {onclose}>
  <p>Later regions, sections, tempos and meters move along.</p>
  <form id="bars" class="row" {onsubmit}>
    <label>
      <span class="note">Bars</span><input
        class="text-box"
        aria-label="Number of bars"
        bind:value={typed.bars}
        {@attach takeFocus}
      />
    </label>
    <label>
      <span class="note">{inserts ? 'Before bar' : 'From bar'}</span><input
        class="text-box"
        aria-label="First bar"
        bind:value={typed.bar}
      />
    </label>
    {#if inserts}
      <label>
        <span class="note">Meter</span><input
          class="text-box"
          aria-label="Meter of the bars"
          placeholder={usualMeter}
          bind:value={typed.meter}
        />
      </label>
    {/if}
  </form>
  {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
  {#snippet buttons()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="bars">{verb}</button>
  {/snippet}
</Dialog>

<style>
  p {
    color: var(--text-soft);
  }
  form {
    gap: 12px;
    margin-top: 14px;
  }
  label {
    display: grid;
    gap: 4px;
  }
  input {
    width: 96px;
  }
  .problem {
    margin-top: 10px;
    color: var(--warning);
  }
</style>
