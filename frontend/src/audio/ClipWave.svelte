<!-- The part of a clip's waveform that is in view, as loud as its gain and fades make it. -->
<script lang="ts">
  import { askAudio } from '../engine/client';
  import { latestOnly } from '../engine/latest';
  import { engine } from '../engine/mirror.svelte';
  import type { PlacedClip } from '../engine/song';
  import { viewport } from '../timeline/viewport.svelte';
  import { originOf } from './clips';
  import { fadeAt, waveform, type Marks } from './shapes';

  interface Props {
    placed: PlacedClip;
    /** Of the file's outline. */
    version: number;
    box: { left: number; width: number };
    height: number;
    marks: Marks;
  }
  let { placed, version, box, height, marks }: Props = $props();

  /** The outline is asked for in whole stretches of this, so that a small scroll or trim needs no new one. */
  const STRETCH_PX = 256;

  interface Wanted {
    path: string;
    originSeconds: number;
    /** Where the clip started then. */
    clipTick: number;
    pxPerTick: number;
    /** In pixels from the song's start. */
    first: number;
    columns: number;
  }

  let held = $state.raw<Wanted & { channels: number[][] }>();

  const left = $derived(box.left + Math.round(viewport.start * viewport.pxPerTick));
  const first = $derived(Math.floor(left / STRETCH_PX) * STRETCH_PX);
  const columns = $derived(Math.ceil((left + box.width - first) / STRETCH_PX) * STRETCH_PX);
  const path = $derived(placed.clip.path);
  const originSeconds = $derived(Number(originOf(placed.clip).toFixed(6)));
  const tempos = $derived(engine.song.tempos);
  const clipTick = $derived(placed.startTick);

  const asking = latestOnly(async (wanted: Wanted) => {
    const { path, originSeconds, first, columns, pxPerTick } = wanted;
    const [startTick, endTick] = [first / pxPerTick, (first + columns) / pxPerTick];
    const answer = await askAudio({ type: 'outline', path, originSeconds, startTick, endTick, columns });
    if (answer.type === 'outline') held = { ...wanted, channels: answer.channels };
  });

  $effect(() => {
    void [version, tempos];
    asking.push({ path, originSeconds, clipTick, pxPerTick: viewport.pxPerTick, first, columns });
    return asking.clear;
  });

  /** Until the answer comes, the last outline is moved and scaled into place. */
  const shape = $derived.by(() => {
    if (!held) return '';
    const { channels, pxPerTick, first } = held;
    const movedBy = held.originSeconds === originSeconds ? 0 : clipTick - held.clipTick;
    const [scale, gain, from, fades] = [pxPerTick / viewport.pxPerTick, placed.clip.gain ?? 1, left, marks];
    return waveform(box.width, height, (channel, x) => {
      const column = Math.floor((from + x + 0.5) * scale - movedBy * pxPerTick) - first;
      return ((channels[channel] ?? channels[0])?.[column] ?? 0) * gain * fadeAt(fades, x);
    });
  });
</script>

<path class="wave" d={shape} />

<style>
  path {
    fill: var(--note);
    shape-rendering: crispEdges;
  }
</style>
