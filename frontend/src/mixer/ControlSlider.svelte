<!-- A slider for one of the mixer's controls, which automation can hold. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { Control } from '../engine/protocol';
  import Slider from '../ui/Slider.svelte';
  import { commitControl, isAutomated, previewControl, showControlMenu, shownValue } from './controls';

  interface Props extends Omit<ComponentProps<typeof Slider>, 'value' | 'oncommit'> {
    control: Control;
    /** The song's value. */
    own: number;
    /** To and from the slider's scale, where that is another. */
    shownAs?: (stored: number) => number;
    storedAs?: (shown: number) => number;
  }
  let { control, own, shownAs = (it) => it, storedAs = (it) => it, ...slider }: Props = $props();

  const automated = $derived(isAutomated(control));
</script>

<div class:automated role="presentation" oncontextmenu={(event) => showControlMenu(event, control)}>
  <Slider
    {...slider}
    value={shownAs(shownValue(control, own))}
    locked={automated}
    onpreview={(value) => previewControl(control, value === undefined ? own : storedAs(value))}
    oncommit={(value) => commitControl(control, storedAs(value))}
  />
</div>

<style>
  div {
    display: contents;
  }
  .automated {
    --accent: var(--automation);
    --text-soft: var(--automation);
  }
</style>
