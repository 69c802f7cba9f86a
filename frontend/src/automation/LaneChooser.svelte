<!-- Searches all that can be automated. -->
<script lang="ts">
  import Picker from '../commands/Picker.svelte';
  import type { Control, Scale } from '../engine/protocol';
  import { infoOf } from '../effects/infos.svelte';
  import { effectName, mixer } from '../mixer/mixer.svelte';
  import { nameOfBus } from '../mixer/routing';
  import type { Channel } from '../mixer/strips';
  import { automate, lanes } from './lanes.svelte';

  let { onclose }: { onclose: () => void } = $props();

  function entry(label: string, control: Control, scale?: Scale) {
    const checked = lanes.of(control) !== undefined;
    return { command: { label, passing: true, checked, run: () => automate(control, scale) }, place: '' };
  }

  const levels = ({ id: strip, name, strip: { sends = [] } }: Channel) => [
    entry(`${name} fader`, { type: 'gain', strip }),
    entry(`${name} pan`, { type: 'pan', strip }),
    ...sends.map(({ busId }) => entry(`${name} send to ${nameOfBus(busId)}`, { type: 'send', strip, busId })),
  ];

  const parameters = ({ name: strip, strip: { effects = [] } }: Channel) =>
    effects.flatMap((effect) =>
      (infoOf(effect.kind)?.parameters ?? []).map(({ id, name, scale }) =>
        entry(
          `${strip} · ${effectName(effect)} · ${name}`,
          { type: 'parameter', effectId: effect.id, parameter: id },
          scale,
        ),
      ),
    );

  /** The strips that the mixer lists come first. */
  const channels = $derived([...mixer.listed, ...mixer.channels.filter((it) => !mixer.listed.includes(it))]);
  const entries = $derived([...channels.flatMap(levels), ...channels.flatMap(parameters)]);
</script>

<Picker title="Automate a fader, pan, send or parameter" noun="control" {entries} {onclose} />
