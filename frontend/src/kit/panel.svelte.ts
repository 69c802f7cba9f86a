import { tick } from 'svelte';
import { layout } from '../app/layout.svelte';
import { engine } from '../engine/mirror.svelte';
import { ROLE_NAMES, type Instrument, type InstrumentId, type SoundStatus } from '../engine/protocol';
import { usedInstruments } from '../engine/song';
import { clamp, matchesWords } from '../ui/format';
import { remembered } from '../ui/remembered.svelte';
import { drumName, families, isSilent } from './drums';

export type Tab = 'Sound' | 'Layers' | 'Drum';

export interface DropTarget {
  drum: InstrumentId | undefined;
  /** With none, the files replace the drum's sound. */
  layer?: number | 'new';
}

/** What the kit panel lists, and which drum and layer its commands act on. */
class KitPanel {
  chosenId = $state<InstrumentId>();
  /** Set while files from the desktop are over the window, to what would get them. */
  hovering = $state.raw<DropTarget>();
  /** The chosen drum as a drag has it so far. */
  draft = $state.raw<Instrument>();
  /** `undefined` while there is no search. */
  search = $state<string>();
  onlyLacking = $state(false);
  readonly onlyUsed = remembered<boolean>('kit.onlyUsed', false);
  readonly tab = remembered<Tab>('kit.tab', 'Sound');
  readonly detailOpen = remembered<boolean>('kit.detailOpen', true);
  #layer = $state.raw<{ drum: InstrumentId | undefined; index: number }>();

  readonly #instruments = $derived(engine.song.instruments);
  readonly #statuses = $derived(new Map(engine.kit.sounds.map((status) => [status.instrumentId, status])));
  readonly waveforms = $derived(new Map(engine.samples?.waveforms));
  readonly missingFiles = $derived(new Set(engine.samples?.missing));
  readonly used = $derived(usedInstruments(engine.song));
  /** The drums that have no sound of their own. */
  readonly lacking = $derived(this.#instruments.filter((drum) => drum.standIn ?? isSilent(drum)));
  readonly families = $derived(families(this.#filtered()));
  readonly listed = $derived(this.families.flatMap(({ drums }) => drums));

  #filtered(): readonly Instrument[] {
    const { search, used } = this;
    const describe = (drum: Instrument) => `${drumName(drum)} ${ROLE_NAMES[drum.role]}`;
    if (search !== undefined) return this.#instruments.filter((drum) => matchesWords(describe(drum), search));
    const drums = this.onlyLacking && this.lacking.length > 0 ? this.lacking : this.#instruments;
    return this.onlyUsed.value && drums !== this.lacking ? drums.filter(({ id }) => used.has(id)) : drums;
  }

  get chosen(): Instrument | undefined {
    return this.listed.find(({ id }) => id === this.chosenId) ?? this.listed[0];
  }

  /** The index of the chosen drum's chosen layer: at first its last. */
  get layer(): number {
    const { id, layers = [] } = this.chosen ?? {};
    const index = this.#layer && this.#layer.drum === id ? this.#layer.index : Infinity;
    return clamp(index, 0, layers.length - 1);
  }

  set layer(index: number) {
    this.#layer = { drum: this.chosen?.id, index };
  }

  statusOf(id: InstrumentId): SoundStatus | undefined {
    return this.#statuses.get(id);
  }

  /** Lists a drum whatever the filters were, and chooses it. */
  choose(id: InstrumentId): void {
    this.chosenId = id;
    if (this.chosen?.id !== id) [this.search, this.onlyLacking] = [undefined, false];
    if (this.chosen?.id !== id) this.onlyUsed.value = false;
  }

  /** Opens the panel, on a tab of the chosen drum if one is given. */
  async reveal(tab?: Tab): Promise<void> {
    [layout.kit.open.value, layout.settingsOpen] = [true, false];
    if (tab) [this.tab.value, this.detailOpen.value] = [tab, true];
    await tick();
  }

  async focusDrum(id: InstrumentId): Promise<void> {
    this.choose(id);
    await tick();
    document.querySelector<HTMLElement>(`.drum[data-drum="${id}"] button`)?.focus();
  }
}

export const kitPanel = new KitPanel();
