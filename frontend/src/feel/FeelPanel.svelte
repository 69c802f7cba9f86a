<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import { percent } from '../pattern/format';
  import { selection } from '../timeline/selection.svelte';
  import Chooser from '../ui/Chooser.svelte';
  import { plural } from '../ui/format';
  import Slider from '../ui/Slider.svelte';
  import { rerollRegions, rerollSong, speeds } from './commands';
  import ScopeCard from './ScopeCard.svelte';
  import { regionScope, songScope, trackScope, updateRegions } from './scopes';

  const track = $derived(selection.track);
  const region = $derived(selection.region?.region);
  const count = $derived(selection.regions.length);
</script>

<div class="feel">
  <ScopeCard scope={songScope()} subject={engine.song.header.name} reroll={rerollSong}>
    <p class="note help">Every track and region plays like this, unless it has a setting of its own.</p>
  </ScopeCard>
  {#if track}
    <ScopeCard scope={trackScope(track)} subject={track.name} />
  {:else}
    <p class="note empty">The song has no track.</p>
  {/if}
  {#if track && region}
    <ScopeCard
      scope={regionScope(track)}
      subject={count > 1 ? plural(count, 'region') : (engine.song.patterns.get(region.patternId)?.name ?? '')}
      reroll={rerollRegions}
    >
      <h4>Playing</h4>
      <div class="row speed">
        <span class="note">Speed</span><Chooser label="Region speed" entries={speeds} />
      </div>
      <div class="row">
        <span class="note">Velocity</span>
        <Slider
          label="Region velocity scale"
          value={region.velocityScale ?? 1}
          min={0.05}
          max={2}
          step={0.01}
          rest={1}
          format={percent}
          oncommit={(velocityScale) => updateRegions(() => ({ velocityScale }))}
        />
      </div>
    </ScopeCard>
  {:else}
    <p class="note empty">
      Select regions to give them a feel of their own, half or double time, or a softer touch.
    </p>
  {/if}
</div>

<style>
  .feel {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(3, minmax(200px, 340px));
    min-height: 0;
    overflow: auto;
  }
  .feel > :global(:not(:first-child)) {
    border-left: 1px solid var(--line);
  }
  h4 {
    font-size: 12px;
    font-weight: 600;
    line-height: 20px;
  }
  .speed :global(button) {
    flex: 1;
  }
  .help {
    margin-top: 8px;
  }
  .empty {
    display: grid;
    place-items: center;
    padding: 24px;
    text-align: center;
  }
</style>
