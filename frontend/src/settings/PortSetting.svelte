<!-- One of our JACK ports, and what it is connected to. -->
<script lang="ts">
  import { SEPARATOR, toggle, type MenuEntry } from '../commands/command';
  import { send } from '../engine/client';
  import type { PortStatus } from '../engine/protocol';
  import Chooser from '../ui/Chooser.svelte';
  import Setting from './Setting.svelte';

  let { port }: { port: PortStatus } = $props();

  const connect = (peers: string[]) => send({ type: 'setConnections', port: port.name, peers });

  const entries: MenuEntry[] = $derived([
    { label: 'Not connected', checked: port.connected.length === 0, run: () => connect([]) },
    ...(port.candidates.length + port.connected.length > 0 ? [SEPARATOR] : []),
    ...[...new Set([...port.candidates, ...port.connected])].map((peer) =>
      toggle(
        { label: peer },
        () => port.connected.includes(peer),
        (on) => connect(on ? [...port.connected, peer] : port.connected.filter((other) => other !== peer)),
      ),
    ),
  ]);
</script>

<Setting name={port.name}>
  <span class="note">{port.isInput ? 'from' : 'to'}</span>
  <div>
    <Chooser
      label="Connections of {port.name}"
      text={port.connected.join(', ') || 'Not connected'}
      {entries}
    />
  </div>
</Setting>

<style>
  div {
    --chooser-width: 340px;
  }
</style>
