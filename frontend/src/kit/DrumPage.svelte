<!-- How a drum plays with the others: its role, its velocity tracking and its chokes. -->
<script lang="ts">
  import CommandButton from '../commands/CommandButton.svelte';
  import { ROLE_NAMES, type Instrument } from '../engine/protocol';
  import Chooser from '../ui/Chooser.svelte';
  import Slider from '../ui/Slider.svelte';
  import Switch from '../ui/Switch.svelte';
  import { chokedMenu, describeChoked, describeGroup, groupMenu, isChoked, setChoked } from './chokes';
  import { removeDrum, roleMenu } from './commands';
  import { AMOUNT } from './levels';
  import { changeSound, sliding } from './sound';

  let { drum }: { drum: Instrument } = $props();
</script>

<div class="settings">
  <span class="note" title="Which notes of the library’s grooves it plays">Role</span>
  <Chooser
    label="Drum role"
    text={ROLE_NAMES[drum.role]}
    entries={roleMenu(drum.role, (role) => changeSound(drum, { type: 'setRole', role }))}
  />
  <span class="note" title="How far velocity sets the level. At 0 it only chooses the layer">Velocity</span>
  <Slider
    label="Velocity tracking"
    value={drum.shape?.velocityTracking ?? 1}
    {...AMOUNT}
    rest={1}
    {...sliding(drum, (velocityTracking) => ({ shape: { ...drum.shape, velocityTracking } }))}
  />
  <h3 class="caption">A hit chokes</h3>
  <span class="note" title="The drums of a group fade each other out, as hi-hats do">Its group</span>
  <Chooser label="Choke group" text={describeGroup(drum)} entries={groupMenu(drum)} />
  <span class="note" title="They do not choke it in turn">Others</span>
  <Chooser label="Other drums that it chokes" text={describeChoked(drum)} entries={chokedMenu(drum)} />
  <span class="note">Itself</span>
  <Switch
    label="A hit chokes the one before"
    on={isChoked(drum, drum.id)}
    onchange={(on) => setChoked(drum, drum.id, on)}
  />
</div>
<div class="row last">
  <p class="note grow">{drum.standIn ? `The kit has none, so ${ROLE_NAMES[drum.standIn]} stands in.` : ''}</p>
  <CommandButton command={removeDrum} text="Remove" size={13} />
</div>

<style>
  .settings {
    --chooser-width: 100%;
    --fader-width: auto;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 5px 10px;
  }
  h3 {
    grid-column: 1 / -1;
    padding-top: 6px;
  }
  .last {
    margin-top: auto;
    font-size: var(--text-s);
  }
</style>
