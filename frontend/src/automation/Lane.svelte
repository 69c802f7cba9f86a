<script lang="ts">
  import Power from '@lucide/svelte/icons/power';
  import { SEPARATOR } from '../commands/command';
  import { tooltip } from '../commands/keys';
  import type { AutomationLane } from '../engine/protocol';
  import { shownValue } from '../mixer/controls';
  import { controlKey } from '../mixer/strips';
  import { selection } from '../timeline/selection.svelte';
  import { EllipsisVertical } from '../ui/icons';
  import { menus } from '../ui/menu.svelte';
  import { addLane, bypass, forLane, toggleBypass } from './commands';
  import Curve from './Curve.svelte';
  import { LANE_PX } from './drags';
  import { selectLane } from './points';
  import { subjectOf } from './subject';

  let { lane }: { lane: AutomationLane } = $props();

  const menu = { label: 'Automation lane', entries: [...forLane, SEPARATOR, addLane] };

  const key = $derived(controlKey(lane.control));
  const subject = $derived(subjectOf(lane.control));
  const title = $derived(`${subject.strip} · ${subject.name}`);
  const isSelected = $derived(selection.has({ kind: 'lane', id: key }));
  let isInView = $state(true);

  const select = () => isSelected || selectLane(lane.control);

  function observe(element: HTMLElement) {
    const observer = new IntersectionObserver(
      (entries) => (isInView = entries.at(-1)?.isIntersecting ?? true),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }
</script>

<div
  class="automation"
  class:selected={isSelected}
  class:bypassed={lane.bypassed}
  role="toolbar"
  tabindex="0"
  aria-label="Automation of {title}"
  data-lane={key}
  style:height="{LANE_PX + 1}px"
  onfocusin={select}
  onpointerdown={select}
  oncontextmenu={(event) => menus.showAt(event, menu.label, menu.entries)}
  {@attach observe}
>
  <div class="head" {title}>
    <strong class="clipped">{subject.name}</strong>
    <span class="note clipped">{subject.strip}</span>
    <div class="row tools">
      <button
        class="icon-button"
        aria-label="Automation of {title} on"
        aria-pressed={!lane.bypassed}
        title={tooltip(bypass)}
        onclick={() => toggleBypass(lane)}
      >
        <Power size={12} />
      </button>
      <span class="now grow clipped" title="The value at the playhead">
        {isInView ? subject.format(shownValue(lane.control, subject.own)) : ''}
      </span>
    </div>
    <button
      class="icon-button more"
      aria-label="Menu of {title}"
      aria-haspopup="menu"
      title="Lane menu"
      onclick={(event) => menus.toggleUnder(event.currentTarget, menu)}
    >
      <EllipsisVertical size={14} />
    </button>
  </div>
  {#if isInView}<Curve {lane} {subject} selected={isSelected ? selection.point?.index : undefined} />{/if}
</div>

<style>
  .automation {
    --tone: var(--automation);
    display: flex;
    flex: none;
    outline: none;
    border-bottom: 1px solid var(--line);
  }
  .bypassed {
    --tone: var(--silent-note);
  }
  .head {
    --control: 20px;
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    width: var(--head-width);
    padding: 6px 4px 6px 12px;
    contain: strict;
    border-right: 1px solid var(--edge);
    background: var(--panel);
    box-shadow: inset 3px 0 color-mix(in srgb, var(--tone) 45%, transparent);
  }
  .selected .head {
    background: color-mix(in srgb, var(--tone) 9%, var(--panel));
    box-shadow: inset 3px 0 var(--tone);
  }
  .automation:focus-visible .head {
    outline: 1.5px solid var(--accent);
    outline-offset: -1.5px;
  }
  strong {
    font-size: 11.5px;
    font-weight: 600;
  }
  .tools {
    --accent: var(--automation);
    --accent-soft: color-mix(in srgb, var(--automation) 16%, transparent);
    gap: 4px;
    margin: auto 12px 0 0;
  }
  .now {
    color: var(--tone);
    font-size: 10.5px;
    font-variant-numeric: tabular-nums;
  }
  .more {
    position: absolute;
    right: 0;
    bottom: 6px;
    width: 16px;
  }
</style>
