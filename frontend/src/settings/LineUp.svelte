<script lang="ts">
  import { edit } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import Field from '../ui/Field.svelte';
  import { parseNumber, parseWhole, plural } from '../ui/format';
  import Group from './Group.svelte';
  import Setting from './Setting.svelte';
  import Toggle from './Toggle.svelte';

  const { sync, loop } = $derived(engine.song.header);

  const setStart = (startBar: number) => edit({ type: 'setSync', startBar });
  const setNudge = (nudgeMs: number) => edit({ type: 'setSync', nudgeMs });

  function outcome(startBar: number): string {
    if (startBar === 1)
      return 'Both begin together. For a pickup, write it in bar 1 and type the bar before the DAW’s first full bar.';
    if (startBar > 1)
      return `The drums wait ${plural(startBar - 1, 'bar')}, and our bar 2 is the DAW’s bar ${startBar + 1}.`;
    return `The DAW’s bar 1 is our bar ${2 - startBar}. What comes before it is not played under JACK transport.`;
  }
</script>

<Group title="Start">
  <Setting name="Our bar 1 is the DAW’s bar" about={outcome(sync.startBar)}>
    <Field
      label="Start bar"
      value={String(sync.startBar)}
      oncommit={(text) => setStart(parseWhole(text, -999, 9999))}
      onstep={(step) => setStart(sync.startBar + step)}
    />
  </Setting>
  <Setting name="Nudge, in milliseconds" about="Plays this much later, or earlier if it is negative.">
    <Field
      label="Nudge"
      value={String(sync.nudgeMs)}
      oncommit={(text) => setNudge(parseNumber(text))}
      onstep={(step) => setNudge(Number((sync.nudgeMs + step).toFixed(3)))}
    />
  </Setting>
</Group>
<Group title="Loop">
  <Toggle
    name="Loop the other programs too"
    about="Moves JACK transport back at the end of each pass. Otherwise only the drums loop."
    on={loop.relocate ?? false}
    onchange={(relocate) => edit({ type: 'setLoop', relocate })}
  />
</Group>
