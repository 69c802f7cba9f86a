<script lang="ts">
  import { tooltip } from '../commands/keys';
  import type { AudioTrack } from '../engine/protocol';
  import { mixer } from '../mixer/mixer.svelte';
  import { stripKey } from '../mixer/strips';
  import { contextMenu } from '../timeline/commands/menus';
  import { draft } from '../timeline/draft.svelte';
  import { selection } from '../timeline/selection.svelte';
  import TrackRow from '../timeline/TrackRow.svelte';
  import { viewport } from '../timeline/viewport.svelte';
  import { Download } from '../ui/icons';
  import { chooseAndAdd } from './adding';
  import Clip from './Clip.svelte';
  import { audioLaneMenu } from './commands';
  import { moveAudioTrack } from './drags';
  import { addAudio } from './file-commands';
  import * as commands from './track-commands';

  let { track, height }: { track: AudioTrack; height: number } = $props();

  const inView = $derived(
    track.clips
      .flatMap(({ id }) => draft.song.clips.get(id) ?? [])
      .filter(({ startTick, endTick }) => endTick > viewport.start && startTick <= viewport.end),
  );
  const audible = $derived(!mixer.silenced.has(stripKey({ audio: track.id })));
  const choose = () => selection.set({ kind: 'audioTrack', id: track.id });
</script>

<TrackRow
  data-audio-track={track.id}
  track={commands.audioHandle(track)}
  isCurrent={selection.audioTrack?.id === track.id}
  more={[commands.includeInExport, commands.showStrip, addAudio]}
  {height}
  onchoose={choose}
  ongrab={(down) => moveAudioTrack(down, track.id)}
>
  {#snippet switches()}
    <button
      class="button"
      aria-label="Include {track.name} in export"
      aria-pressed={track.inExport}
      title={tooltip(commands.includeInExport)}
      onclick={() => commands.toggleExport(track)}
    >
      <Download size={12} />
    </button>
  {/snippet}
  <div
    class="lane"
    role="listbox"
    tabindex="-1"
    aria-label="Clips of {track.name}"
    onpointerdown={choose}
    ondblclick={({ clientX }) => chooseAndAdd({ tick: viewport.tickAt(clientX), trackId: track.id })}
    oncontextmenu={(event) => contextMenu(event, 'Audio lane', (tick) => audioLaneMenu(track.id, tick))}
  >
    {#each inView as placed (placed.clip.id)}<Clip {placed} {audible} trackHeight={height} />{/each}
    {#if track.clips.length === 0}<p class="note">
        Drop an audio file here, or double-click to choose one
      </p>{/if}
  </div>
</TrackRow>

<style>
  p {
    display: grid;
    place-content: center;
    height: 100%;
  }
</style>
