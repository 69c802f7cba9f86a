/** Files dragged in from the desktop: samples go to a drum, and a project is opened. */
import { getCurrentWebview } from '@tauri-apps/api/webview';
import { fileExists } from '../engine/client';
import type { InstrumentId } from '../engine/protocol';
import { messages } from '../messages/messages.svelte';
import { PROJECT_FILE, replaceSong } from '../project/files';
import { appearance } from '../theme/theme.svelte';
import { loadSamples } from '../kit/commands';
import { kitPanel } from '../kit/panel.svelte';

/** GTK gives the place in the desktop's logical pixels, which differ from the page's only by our own zoom. */
function drumAt({ x, y }: { x: number; y: number }): InstrumentId | undefined {
  const zoom = appearance.scale;
  const id = document.elementFromPoint(x / zoom, y / zoom)?.closest<HTMLElement>('[data-drum]')?.dataset.drum;
  return id === undefined ? undefined : Number(id);
}

async function dropped(paths: string[], drum: InstrumentId | undefined): Promise<void> {
  const [path] = paths;
  if (path === undefined || document.querySelector('dialog[open]')) return;
  if (drum !== undefined) await loadSamples(drum, paths);
  else if (path.endsWith('.json') || (await fileExists(`${path}/${PROJECT_FILE}`))) {
    await replaceSong({ type: 'open', path });
  } else
    messages.show('info', 'Drop samples on a drum in the kit panel, or drop a song’s folder to open it.');
}

export function listenForFiles(): void {
  void getCurrentWebview().onDragDropEvent(({ payload }) => {
    const isOver = payload.type === 'enter' || payload.type === 'over';
    kitPanel.hovering = isOver ? { drum: drumAt(payload.position) } : undefined;
    if (payload.type === 'drop') void dropped(payload.paths, drumAt(payload.position));
  });
}
