<!-- Which audio tracks are exported. It is part of the song, so the command line goes by it too. -->
<script lang="ts">
  import { toggleExport } from '../audio/track-commands';
  import { engine } from '../engine/mirror.svelte';
  import Switch from '../ui/Switch.svelte';
  import Row from './Row.svelte';
</script>

<Row name="Audio tracks">
  <div role="group" aria-label="Audio tracks to export">
    {#each engine.song.audioTracks as track (track.id)}
      <label class="row">
        <Switch label="Export {track.name}" on={track.inExport} onchange={() => toggleExport(track)} />
        <span class="clipped">{track.name}</span>
        {#if track.strip?.muted}<span class="note">muted</span>{/if}
      </label>
    {/each}
  </div>
</Row>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    column-gap: 16px;
    max-height: 56px;
    overflow-y: auto;
  }
  label {
    gap: 8px;
    max-width: 100%;
    height: 28px;
  }
</style>
