import { focusControl, layout } from '../app/layout.svelte';
import { actingOn, SEPARATOR, toggle, type MenuEntry, type UiCommand } from '../commands/command';
import { send } from '../engine/client';
import { engine } from '../engine/mirror.svelte';
import { endRanking, likeChosen, tapping, tapToFind } from '../finding/commands';
import { place } from '../timeline/place';
import { ListFilter, Play, Plus, Star, Trash, Users } from '../ui/icons';
import { menus } from '../ui/menu.svelte';
import { ask } from '../ui/question.svelte';
import { remembered } from '../ui/remembered.svelte';
import { audition, isAuditioning } from './audition.svelte';
import { browser } from './browser.svelte';
import { addFolder, showFolders, stopReading } from './folders';

/** How the id of a groove begins that is read from a MIDI file or a Hydrogen pattern. */
const FROM_FOLDER = 'file-';

const chosen = () => browser.chosen;

const filtersShown = remembered<boolean>('library.filters', false);

function reveal(): void {
  layout.settingsOpen = false;
  layout.library.open.value = true;
}

export const addAtPlayhead = actingOn(
  chosen,
  { label: 'Add the library’s pattern at the playhead', icon: Plus, keys: ['Insert'] },
  (pattern) => {
    audition(null);
    return place({ kind: 'pattern', pattern });
  },
);

export const search: UiCommand = {
  label: 'Search the library',
  keys: ['Ctrl+F'],
  run() {
    reveal();
    return focusControl('Search the library');
  },
};

export const auditionChosen = toggle(
  {
    label: 'Audition the library’s pattern',
    hint: 'In the song’s tempo and with its kit. The arrow keys go on to others',
    icon: Play,
    keys: ['P', 'Ctrl+P'],
  },
  isAuditioning,
  (on) => browser.caughtUp().then(() => audition((on && chosen()?.id) || null)),
  () => isAuditioning() || chosen() !== undefined,
);

export const toggleFavourite = (libraryId: string): Promise<boolean> =>
  send({ type: 'setFavourite', libraryId, favourite: !browser.favourites.has(libraryId) });

export const favourite = actingOn(
  chosen,
  { label: 'Favourite', hint: 'F in the library’s list', icon: Star },
  ({ id }) => toggleFavourite(id),
  ({ id }) => browser.favourites.has(id),
);

export const showFamily = actingOn(
  () => chosen()?.family ?? undefined,
  { label: 'Show its family', hint: '→ in the library’s list, and ← goes back', icon: Users },
  (family) => {
    reveal();
    browser.showFamily(family);
  },
);

export const deleteOwn = actingOn(
  () => (chosen()?.own && !chosen()?.id.startsWith(FROM_FOLDER) ? chosen() : undefined),
  { label: 'Delete from my library…', icon: Trash },
  async ({ id, name }) => {
    const detail = 'Songs that use it keep their copy. This cannot be undone.';
    if (!(await ask(`Delete “${name}” from your library?`, detail, ['Delete']))) return;
    if (engine.runtime.auditioning === id) audition(null);
    await send({ type: 'removeFromLibrary', libraryId: id });
  },
);

const narrowing = (label: string, field: 'favourites' | 'own' | 'suitsTempo', icon?: UiCommand['icon']) =>
  toggle(
    { label, icon },
    () => browser.filter[field],
    (on) => {
      reveal();
      browser.narrow({ [field]: on });
    },
  );

export const onlyFavourites = narrowing('Only favourites', 'favourites', Star);
export const onlyOwn = narrowing('Only my own patterns', 'own');
export const onlySuiting = narrowing('Only patterns that suit this tempo', 'suitsTempo');

export const showFilters = toggle(
  { label: 'More filters', hint: 'Meter, feel, part, tag, tempo and my own', icon: ListFilter },
  () => filtersShown.value,
  (on) => {
    reveal();
    filtersShown.value = on;
  },
);

export const clearFilters = actingOn(
  () => browser.isNarrowed || undefined,
  { label: 'Clear the search and filters' },
  () => browser.clear(),
);

const forChosen = [auditionChosen, favourite, likeChosen, showFamily, deleteOwn];

export const showRowMenu = (x: number, y: number): void =>
  menus.show({ label: 'Library pattern', entries: [addAtPlayhead, ...forChosen], x, y });

export const libraryMenu = (): MenuEntry[] => [
  ...[search, SEPARATOR, ...forChosen],
  { heading: 'Find by rhythm' },
  ...[tapToFind, ...tapping, endRanking],
  { heading: 'Folders of grooves' },
  ...[addFolder, showFolders, stopReading],
  { heading: 'Filter' },
  ...[onlyFavourites, onlyOwn, onlySuiting, showFilters, clearFilters],
];
