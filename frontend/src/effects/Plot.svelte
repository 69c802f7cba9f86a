<!-- Lines on a grid, filling its box. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Picture, Point } from './pictures';

  interface Props {
    picture: Picture;
    /** Where areas are filled from. */
    base?: number;
    /** A shape behind the lines. */
    backdrop?: readonly Point[];
    children?: Snippet;
  }
  let { picture, base = 0, backdrop = [], children }: Props = $props();

  let width = $state(0);
  let height = $state(0);

  const xOf = (x: number) => x * width;
  const yOf = (y: number) => (1 - y) * height;
  const pathOf = (points: readonly Point[]) =>
    `M${points.map(([x, y]) => `${xOf(x).toFixed(1)} ${yOf(y).toFixed(1)}`).join('L')}`;
  const areaOf = (points: readonly Point[], from: number) =>
    `${pathOf(points)}V${yOf(from)}H${xOf(points[0]?.[0] ?? 0)}Z`;
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  <svg role="img" aria-label={picture.label}>
    {#if backdrop.length > 0}<path class="backdrop" d={areaOf(backdrop, 0)} />{/if}
    {#each picture.across ?? [] as [x, label] (x)}
      <path class="grid" d="M{Math.round(xOf(x)) + 0.5} 0V{height}" />
      <text x={xOf(x) + 3} y={height - 4}>{label}</text>
    {/each}
    {#each picture.up ?? [] as [y, label] (y)}
      <path class="grid" d="M0 {Math.round(yOf(y)) + 0.5}H{width}" />
      <text x="4" y={yOf(y) - 3}>{label}</text>
    {/each}
    {#each picture.lines as { points, style }, index (index)}
      {#if style === 'area'}<path class="fill" d={areaOf(points, base)} />{/if}
      <path class={style === 'faint' ? 'faint' : 'curve'} d={pathOf(points)} />
    {/each}
  </svg>
  {@render children?.()}
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-width: 0;
    min-height: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--well);
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    border-radius: var(--radius);
    fill: none;
  }
  text {
    fill: var(--text-faint);
    font-size: 9.5px;
  }
  .backdrop {
    fill: var(--text-faint);
    fill-opacity: 0.26;
  }
  .grid {
    stroke: var(--grid-bar);
  }
  .faint {
    stroke: var(--text-faint);
    stroke-dasharray: 2 3;
  }
  .fill {
    fill: var(--accent-soft);
  }
  .curve {
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.75;
  }
</style>
