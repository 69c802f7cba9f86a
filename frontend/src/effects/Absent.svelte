<!-- In place of the panel of a plugin that cannot run. -->
<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import CommandButton from '../commands/CommandButton.svelte';
  import type { Effect } from '../engine/protocol';
  import { rescan } from '../mixer/commands';
  import { capitalised, plural } from '../ui/format';

  let { absent, problem }: { absent: Effect; problem: string } = $props();

  const count = $derived(Object.keys(absent.parameters).length);
</script>

<div role="status" aria-label="Missing plugin">
  <Unplug size={22} />
  <strong>{absent.name ?? 'This plugin'} is not running</strong>
  <p>{capitalised(problem)}</p>
  <p class="note">
    It is bypassed, and the song keeps {count > 0 ? `its ${plural(count, 'setting')}` : 'its place'}.
  </p>
  <CommandButton command={rescan} text="Look for it again" size={13} />
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 7px;
    min-height: 100%;
    padding: 12px 24px;
    text-align: center;
    overflow-wrap: anywhere;
  }
  div > :global(svg) {
    color: var(--warning);
  }
  strong {
    font-weight: 600;
  }
  p:not(.note) {
    color: var(--text-soft);
    -webkit-user-select: text;
    user-select: text;
  }
</style>
