<script lang="ts">
  import { engine } from '../engine/mirror.svelte';
  import Group from './Group.svelte';
  import PortSetting from './PortSetting.svelte';
  import Setting from './Setting.svelte';

  const audio = $derived(engine.ports.own.filter((port) => !port.isMidi));
  const midi = $derived(engine.ports.own.filter((port) => port.isMidi));
</script>

{#if engine.ports.own.length === 0}
  <Group title="JACK">
    <Setting
      name="No JACK server is running"
      about="Start JACK, or PipeWire with its JACK support. Backbeat joins it by itself and makes the connections that it remembers."
    />
  </Group>
{:else}
  <Group title="Audio" about="A port can have several connections: choose one again to cut it.">
    {#each audio as port (port.name)}<PortSetting {port} />{/each}
  </Group>
  <Group title="MIDI">
    {#each midi as port (port.name)}<PortSetting {port} />{/each}
  </Group>
{/if}
