/** Files from the desktop, over the kit panel. Points are in the page's pixels. */
import { loadSamples } from './files';
import { kitPanel, type DropTarget } from './panel.svelte';

interface Point {
  x: number;
  y: number;
}

function targetAt({ x, y }: Point): DropTarget | undefined {
  const element = document.elementFromPoint(x, y);
  const drum = element?.closest<HTMLElement>('[data-drum]')?.dataset.drum;
  const layer = element?.closest<HTMLElement>('[data-layer]')?.dataset.layer;
  if (drum === undefined) return undefined;
  return { drum: Number(drum), layer: layer === undefined || layer === 'new' ? layer : Number(layer) };
}

/** Lights the drum or the layer that would get the files, and says whether there is one. */
export function hoverOverKit(point: Point | undefined): boolean {
  kitPanel.hovering = point && targetAt(point);
  return kitPanel.hovering !== undefined;
}

/** `false` if there is no drum or layer there. */
export function dropOnKit(paths: string[], point: Point): boolean {
  const target = targetAt(point);
  if (target?.drum === undefined) return false;
  void loadSamples(target.drum, paths, target.layer);
  return true;
}
