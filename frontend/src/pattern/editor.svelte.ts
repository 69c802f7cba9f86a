import { engine } from '../engine/mirror.svelte';
import type { InstrumentId, Note, Pattern, Role, Tick, Variant } from '../engine/protocol';
import { families } from '../kit/drums';
import { blockAt } from '../timeline/bars';
import { draft } from '../timeline/draft.svelte';
import { selection } from '../timeline/selection.svelte';
import { remembered } from '../ui/remembered.svelte';
import type { LaneId } from './lanes';
import { fittingGrid } from './steps';

/** A drum and a tick, which tell a note apart when an edit has changed its index. */
export type Spot = Pick<Note, 'instrumentId' | 'offsetTick'>;

export const isAt = (a: Spot, b: Spot): boolean =>
  a.instrumentId === b.instrumentId && a.offsetTick === b.offsetTick;

const USUAL_DRUMS: readonly Role[] = [
  'kick',
  'snare',
  'hat-closed',
  'hat-open',
  'tom-high',
  'tom-floor',
  'crash',
  'ride',
];
const NO_FORM: Variant = { lengthTicks: 1, notes: [] };

const formOf = (pattern: Pattern | undefined, variant: number | null): Variant =>
  (variant === null ? pattern : pattern?.variants?.[variant]) ?? NO_FORM;

/** What the step editor shows: the selected region's pattern, one form of it, and a cursor. */
class Editor {
  readonly allDrums = remembered<boolean>('editor.allDrums', false);
  readonly repeats = remembered<boolean>('editor.repeats', true);
  readonly lane = remembered<LaneId>('editor.lane', 'velocity');
  readonly #preferredGrid = remembered<number>('editor.grid', 16);
  division = $state(16);
  typingGrid = $state(false);
  /** The dialog that saves to the library is open. */
  saving = $state(false);
  #chosen = $state.raw<{ variant: number | null }>();
  #cursor = $state.raw<Spot>();
  #picked = $state.raw<readonly Spot[]>([]);
  /** Rows that stay where they are, with notes or without. */
  #kept = $state.raw<readonly InstrumentId[]>([]);
  #opened: string | undefined;

  readonly #recordedId = $derived(engine.runtime.recording);
  /** A take stays in view whatever is selected meanwhile, as that is where the strokes go. */
  readonly placed = $derived(
    (this.#recordedId === null ? undefined : engine.song.regions.get(this.#recordedId)) ?? selection.region,
  );
  readonly regionId = $derived(this.placed?.region.id);
  readonly pattern = $derived(this.placed && engine.song.patterns.get(this.placed.region.patternId));
  /** Changes when the editor has something else to show. */
  readonly subject = $derived(this.placed && `${this.regionId} ${this.placed.region.patternId}`);
  readonly sharers = $derived(
    [...engine.song.regions.values()].filter(({ region }) => region.patternId === this.pattern?.id).length,
  );
  readonly playedVariant = $derived(this.placed?.runs[0]?.variant ?? null);
  readonly variant = $derived.by(() => {
    const chosen = this.#chosen?.variant;
    const exists = chosen !== undefined && formOf(this.pattern, chosen) !== NO_FORM;
    return exists ? chosen : this.playedVariant;
  });
  readonly form = $derived(formOf(this.pattern, this.variant));
  /** The notes as a drag in progress would leave them. */
  readonly drawnNotes = $derived(
    formOf(this.pattern && draft.song.patterns.get(this.pattern.id), this.variant).notes,
  );
  readonly meter = $derived(
    this.pattern?.meter ?? blockAt(engine.song.meters, this.placed?.region.startTick ?? 0).meter,
  );

  readonly #instruments = $derived(engine.song.instruments);
  readonly drums = $derived(families(this.#instruments).flatMap(({ drums }) => drums));
  readonly rows = $derived.by(() => {
    if (this.allDrums.value) return this.drums;
    const kept = this.#kept.flatMap((id) => this.drums.find((drum) => drum.id === id) ?? []);
    const used = this.drums.filter(({ id }) => this.form.notes.some((note) => note.instrumentId === id));
    const usual = this.drums.filter(({ role }) => USUAL_DRUMS.includes(role));
    return [...kept, ...used, ...usual].filter((drum, index, all) => all.indexOf(drum) === index);
  });

  readonly cursor: Spot = $derived.by(() => {
    const drum = this.rows.find(({ id }) => id === this.#cursor?.instrumentId) ?? this.rows[0];
    const tick: Tick = this.#cursor?.offsetTick ?? 0;
    return { instrumentId: drum?.id ?? 0, offsetTick: tick < this.form.lengthTicks ? tick : 0 };
  });
  /** The selected notes. */
  readonly picked = $derived(this.form.notes.filter((note) => this.isPicked(note)));

  /** The fields by which an edit names the form that is shown. */
  get target() {
    return { patternId: this.pattern?.id ?? '', variant: this.variant ?? undefined };
  }

  /** Starts afresh on another region or pattern. */
  open(): void {
    if (this.#opened === this.subject) return;
    this.#opened = this.subject;
    [this.#chosen, this.#cursor, this.#picked, this.#kept] = [undefined, undefined, [], []];
    this.division = fittingGrid(this.form.notes, this.#preferredGrid.value);
    this.keepRows();
  }

  chooseGrid(division: number): void {
    this.division = this.#preferredGrid.value = division;
  }

  showVariant(variant: number | null): void {
    if (variant !== this.variant) this.#picked = [];
    this.#chosen = { variant };
  }

  /** So that no row moves under the pointer when it gains its first note or loses its last. */
  keepRows(...more: InstrumentId[]): void {
    const shown = this.allDrums.value ? [] : this.rows.map(({ id }) => id);
    this.#kept = [...this.#kept, ...[...shown, ...more].filter((id) => !this.#kept.includes(id))];
  }

  isPicked(spot: Spot): boolean {
    return this.#picked.some((other) => isAt(other, spot));
  }

  pick(spots: readonly Spot[]): void {
    this.#picked = spots;
  }

  /** Moves the cursor, and selects what is under it: alone, or along with what is selected. */
  point(spot: Spot, adding = false): void {
    this.#cursor = spot;
    this.#picked = adding ? [...this.picked, spot] : [spot];
    this.keepRows();
  }
}

export const editor = new Editor();
