<!-- A lane's line, with the handles of its points and bends. -->
<script lang="ts">
  import type { AutomationLane } from '../engine/protocol';
  import { controlKey } from '../mixer/strips';
  import { placeName } from '../timeline/bars';
  import { draft } from '../timeline/draft.svelte';
  import { viewport } from '../timeline/viewport.svelte';
  import { menus } from '../ui/menu.svelte';
  import { forPoint, straighten } from './commands';
  import { LANE_PX, pressBend, pressLane, pressPoint, yAt } from './drags';
  import { lanes } from './lanes.svelte';
  import { bendHandles, corners, pointHandles, type Plot } from './line';
  import { addedIndex } from './points';
  import type { Subject } from './subject';

  let { lane, subject, selected }: { lane: AutomationLane; subject: Subject; selected?: number } = $props();

  const LABEL_PX = 190;

  const plot: Plot = $derived({
    width: viewport.width,
    xOf: (tick) => viewport.xOf(tick),
    yOf: (value) => yAt(subject.fractionOf(value)),
    jumps: lane.scale === 'steps',
  });
  const isEmpty = $derived(lane.points.length === 0);
  const line = $derived(
    corners(isEmpty ? [{ tick: 0, value: subject.own }] : lane.points, plot)
      .map(([x, y]) => `${x},${y.toFixed(1)}`)
      .join(' '),
  );

  const isDragged = $derived(
    draft.edit?.type === 'automate' && controlKey(draft.edit.control) === controlKey(lane.control),
  );
  const marked = $derived(
    selected ?? (isDragged ? addedIndex(lanes.of(lane.control)?.points ?? [], draft.edit) : undefined),
  );
  const handles = $derived(pointHandles(lane.points, plot, marked));
  const labelled = $derived(isDragged ? handles.find(({ index }) => index === marked) : undefined);

  function describe(index: number): string {
    const point = lane.points[index];
    if (!point) return '';
    const bend = point.curve ? `, bend ${Math.round(point.curve * 100)}%` : '';
    return `${subject.format(point.value)}, ${placeName(draft.song.meters, point.tick)}${bend}`;
  }

  function onpointerdown(down: PointerEvent & { currentTarget: HTMLElement }): void {
    if (!(down.target instanceof Element) || down.target.closest('button')) return;
    const { top } = down.currentTarget.getBoundingClientRect();
    pressLane(down, lane, subject, top, down.target.matches('.grip'));
  }

  /** The lane keeps the focus, since a handle goes when its point is deleted or scrolled away. */
  function onmousedown(event: MouseEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    event.currentTarget.parentElement?.focus({ preventScroll: true });
  }
</script>

<div class="curve" role="presentation" {onpointerdown} {onmousedown}>
  <svg aria-hidden="true">
    <path class="guide" d="M0 {Math.round(plot.yOf(subject.rest)) + 0.5}H{plot.width}" />
    {#if !isEmpty}<polygon points="0,{LANE_PX} {line} {plot.width},{LANE_PX}" />{/if}
    <polyline class="line" class:idle={isEmpty || lane.bypassed} points={line} />
    <polyline class="grip" points={line} />
  </svg>
  {#if isEmpty}<p class="note">Click to add a point</p>{/if}
  {#each bendHandles(lane.points, plot) as { index, x, y } (index)}
    <button
      class="bend"
      tabindex="-1"
      aria-label="Bend after point {index + 1}"
      title="Drag to bend; double-click to straighten"
      style:left="{x}px"
      style:top="{y}px"
      onpointerdown={(down) => pressBend(down, lane, subject, index)}
      ondblclick={straighten.run}
    ></button>
  {/each}
  {#each handles as { index, x, y } (index)}
    <button
      class="point"
      tabindex="-1"
      aria-label={describe(index)}
      aria-current={index === marked}
      title={describe(index)}
      style:left="{x}px"
      style:top="{y}px"
      onpointerdown={(down) => pressPoint(down, lane, subject, index)}
      oncontextmenu={(event) => menus.showAt(event, 'Point', forPoint)}
    ></button>
  {/each}
  {#if labelled}
    <output
      aria-label="Dragged point"
      class:before={labelled.x > plot.width - LABEL_PX}
      style:left="{labelled.x}px"
      style:top="{labelled.y < LANE_PX / 2 ? labelled.y + 8 : labelled.y - 27}px"
    >
      {describe(labelled.index)}
    </output>
  {/if}
</div>

<style>
  .curve {
    position: relative;
    flex: 1;
    overflow: hidden;
    cursor: crosshair;
  }
  svg {
    width: 100%;
    height: 100%;
    fill: none;
  }
  .guide {
    stroke: var(--grid-bar);
  }
  polygon {
    fill: color-mix(in srgb, var(--tone) 13%, transparent);
  }
  .line {
    stroke: var(--tone);
    stroke-linejoin: round;
    stroke-width: 1.5;
  }
  .idle {
    stroke-dasharray: 4 4;
  }
  .grip {
    stroke-width: 8;
    cursor: copy;
    pointer-events: stroke;
  }
  p {
    position: absolute;
    bottom: 6px;
    left: 10px;
    pointer-events: none;
  }
  button {
    position: absolute;
    display: grid;
    place-content: center;
    width: 14px;
    height: 14px;
    margin: -7px;
  }
  button::before {
    box-sizing: border-box;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--tone);
    content: '';
  }
  .point {
    cursor: move;
  }
  .point:hover::before {
    background: var(--text);
  }
  .point[aria-current='true']::before {
    width: 10px;
    height: 10px;
    border: 2px solid var(--text);
  }
  .bend {
    cursor: ns-resize;
  }
  .bend::before {
    width: 6px;
    height: 6px;
    border: 1px solid var(--tone);
    border-radius: 1px;
    background: var(--lane);
    rotate: 45deg;
  }
  output {
    position: absolute;
    padding: 1px 6px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--popup);
    font-size: var(--text-s);
    white-space: nowrap;
    translate: 8px;
    pointer-events: none;
  }
  .before {
    translate: calc(-100% - 8px);
  }
</style>
