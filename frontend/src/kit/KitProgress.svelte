<!-- Loading, collecting or searching, at the foot of the list so that no drum moves. -->
<script lang="ts">
  import type { UiCommand } from '../commands/command';
  import CommandButton from '../commands/CommandButton.svelte';
  import { send } from '../engine/client';
  import { engine } from '../engine/mirror.svelte';
  import { plural } from '../ui/format';
  import { cancelTask } from './files';

  const goBack: UiCommand = { label: 'Go back to the last kit', run: () => send({ type: 'undo' }) };

  const work = $derived.by((): { text: string; fraction?: number; cancel?: UiCommand } | undefined => {
    const { task, loading = null } = engine.samples ?? {};
    if (task?.type === 'searching') return { text: 'Searching for samples', cancel: cancelTask };
    if (task) return { text: 'Collecting samples', fraction: task.fraction, cancel: cancelTask };
    const drums = engine.kit.sounds.filter(({ state }) => state === 'loading').length;
    if (loading === null || drums === 0) return undefined;
    const cancel = engine.project.undo === 'Change kit' ? goBack : undefined;
    return { text: `Loading ${plural(drums, 'drum')}`, fraction: loading, cancel };
  });
</script>

{#if work}
  {@const percent = work.fraction === undefined ? undefined : Math.round(work.fraction * 100)}
  <div class="row work">
    <span class="grow clipped">{work.text}…</span>
    {#if work.cancel}<CommandButton command={work.cancel} text="Cancel" />{/if}
    <div
      role="progressbar"
      aria-label={work.text}
      aria-valuenow={percent}
      class:endless={percent === undefined}
      style:--done="{percent ?? 100}%"
    ></div>
  </div>
{/if}

<style>
  .work {
    --control: 20px;
    position: relative;
    flex: none;
    height: 30px;
    padding: 3px 8px 0 12px;
    background: var(--chrome);
    color: var(--text-soft);
    font-size: var(--text-s);
  }
  [role='progressbar'] {
    position: absolute;
    inset: 0 0 auto;
    height: 3px;
    background: linear-gradient(to right, var(--accent) var(--done), var(--line-strong) 0);
  }
  .endless {
    animation: pulse 0.8s infinite alternate;
  }
  @keyframes pulse {
    to {
      opacity: 0.25;
    }
  }
</style>
