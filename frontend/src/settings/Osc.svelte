<script lang="ts">
  import type { OscSettings } from '../engine/protocol';
  import { act, live } from '../live/status';
  import Field from '../ui/Field.svelte';
  import { parseWhole } from '../ui/format';
  import Group from './Group.svelte';
  import Setting from './Setting.svelte';
  import Toggle from './Toggle.svelte';

  const [LOOPBACK, EVERYWHERE] = ['127.0.0.1', '0.0.0.0'];
  const ADDRESSES = [
    ['/backbeat/live 1', 'Turns live mode on, or with 0 off'],
    ['/backbeat/play, /stop, /play-or-stop, /tap-tempo', 'The transport'],
    ['/backbeat/section/2, /section/chorus', 'Queues a section'],
    ['/backbeat/fill, /next, /previous, /ending, /cancel', 'The stage’s pads'],
    ['/backbeat/fader/kick 0.6, /pan/kick 0.5', 'A strip of the mixer, from 0 to 1'],
    ['/backbeat/get-state', 'Answers with what plays and what is queued'],
  ] as const;

  const { settings, oscAddress } = $derived(live());
  const change = (part: Partial<OscSettings>) => act({ type: 'setOsc', osc: { ...settings.osc, ...part } });
</script>

<Group title="Receiving">
  <Toggle
    name="Receive OSC"
    about={oscAddress ? `Listening on ${oscAddress}, over UDP.` : 'Off.'}
    on={oscAddress !== null}
    onchange={(enabled) => change({ enabled })}
  />
  <Setting name="Port">
    <Field
      label="OSC port"
      value={String(settings.osc.port)}
      oncommit={(text) => change({ port: parseWhole(text, 0, 65535) })}
    />
  </Setting>
  <Toggle
    name="Allow other computers"
    about="OSC has no password: anyone on your network can then play, stop and mix."
    on={![LOOPBACK, '::1'].includes(settings.osc.address)}
    onchange={(allowed) => change({ address: allowed ? EVERYWHERE : LOOPBACK })}
  />
</Group>
<Group title="Addresses" about="None of them opens, saves or reads a file.">
  {#each ADDRESSES as [address, meaning] (address)}
    <Setting name={address}><span class="meaning">{meaning}</span></Setting>
  {/each}
</Group>

<style>
  .meaning {
    color: var(--text-soft);
  }
</style>
