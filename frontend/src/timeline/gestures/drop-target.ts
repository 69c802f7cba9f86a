/** What dropping an item of the palette at the pointer would do. */
import { preview } from '../../engine/client';
import { engine } from '../../engine/mirror.svelte';
import type { Gesture, LibraryPattern, Meter, PlacedRegion, Section, Tick } from '../../engine/protocol';
import { lanesOf, regionsBetween, sectionAt } from '../../engine/song';
import { dropGesture, type PaletteItem } from '../../library/hand.svelte';
import type { Pointer } from '../../ui/drag';
import { nearestBar } from '../bars';
import { batch, meterForBars } from '../maps';
import { REGION_TOP_PX, TITLE_PX } from '../measures';
import { namesakes } from '../sections';
import { selection } from '../selection.svelte';
import { snapping } from '../snap';
import { viewport } from '../viewport.svelte';
import { trackAt, trackRows } from './track-at';

export interface DropTarget {
  gesture(): Gesture | Promise<Gesture>;
  /** What it does, and what else could be done. */
  says?: string;
  tip?: string;
}

export const sectionGesture = ({ id }: LibraryPattern, section: Section): Gesture => ({
  type: 'dropOnSection',
  libraryId: id,
  sectionId: section.id,
  trackId: selection.track?.id ?? null,
});

function onSection(pattern: LibraryPattern, section: Section, everyOne: boolean): DropTarget {
  const [all, verb] = [namesakes(section), pattern.type === 'fill' ? 'End' : 'Fill'];
  const onTrack = engine.song.tracks.length > 1 ? ` on ${selection.track?.name}` : '';
  const these = `all ${all.length} like it`;
  if (!everyOne || all.length === 1) {
    const tip = all.length > 1 ? `Hold Shift for ${these}` : undefined;
    return {
      gesture: () => sectionGesture(pattern, section),
      says: `${verb} ${section.name}${onTrack}`,
      tip,
    };
  }
  return {
    says: `${verb} ${section.name}${onTrack}, ${these}`,
    async gesture() {
      const previews = await Promise.all(all.map((it) => preview(sectionGesture(pattern, it), snapping())));
      return { type: 'edit', edit: batch(previews.map(({ edit }) => edit)) };
    },
  };
}

/** One of several selected regions stands for all of its kind. */
function onTitle({ id: libraryId }: LibraryPattern, { region }: PlacedRegion): DropTarget {
  const alike = selection.regions.map((it) => it.region).filter(({ type }) => type === region.type);
  const regionIds = (alike.includes(region) ? alike : [region]).map(({ id }) => id);
  const name = engine.song.patterns.get(region.patternId)?.name;
  return {
    gesture: () => ({ type: 'edit', edit: { type: 'replacePattern', regionIds, libraryId } }),
    says: `Replace ${regionIds.length > 1 ? `${regionIds.length} selected regions` : name}`,
  };
}

function isOverSections({ y }: Pointer): boolean {
  const lane = document.querySelector('[data-sections]')?.getBoundingClientRect();
  return lane !== undefined && y >= lane.top && y < lane.bottom;
}

/** Measured, not asked of the page, which shows the preview. */
function forPattern(pattern: LibraryPattern, pointer: Pointer, tick: Tick): DropTarget {
  const [section, trackId] = [sectionAt(engine.song, tick), trackAt(pointer)];
  if (section && isOverSections(pointer)) return onSection(pattern, section, pointer.shift);

  const gesture = () => dropGesture({ kind: 'pattern', pattern }, tick, trackId);
  const [under] = trackId ? regionsBetween(lanesOf(engine.song, trackId)[pattern.type], tick, tick) : [];
  if (!under) {
    const tip =
      section && `Drop on “${section.name}” above to ${pattern.type === 'fill' ? 'end' : 'fill'} it`;
    return { gesture, tip };
  }
  const row = trackRows().find(({ bottom }) => pointer.y < bottom);
  const intoTitle = pointer.y - (row?.top ?? 0) - REGION_TOP_PX[pattern.type];
  if (intoTitle >= 0 && intoTitle < TITLE_PX) return onTitle(pattern, under);
  return { gesture, tip: `Drop on the ${pattern.type}’s title to replace it` };
}

function forMeter(meter: Meter, oneBar: boolean, tick: Tick): DropTarget {
  const { index, start } = nearestBar(engine.song.meters, tick);
  if (!oneBar) {
    const gesture = () => dropGesture({ kind: 'meter', meter }, tick, undefined);
    return { gesture, says: `From bar ${index + 1} on`, tip: 'Hold Shift for one bar only' };
  }
  return {
    gesture: async () => ({ type: 'edit', edit: await meterForBars(start, meter) }),
    says: `Bar ${index + 1} only`,
  };
}

export function dropTarget(item: PaletteItem, pointer: Pointer): DropTarget | undefined {
  if (!viewport.contains(pointer)) return undefined;
  const tick = Math.max(Math.round(viewport.start), viewport.tickAt(pointer.x));
  if (item.kind === 'pattern') return forPattern(item.pattern, pointer, tick);
  if (item.kind === 'meter') return forMeter(item.meter, pointer.shift, tick);
  return { gesture: () => dropGesture(item, tick, undefined) };
}
