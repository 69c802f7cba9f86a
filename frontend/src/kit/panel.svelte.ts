import { engine } from '../engine/mirror.svelte';
import type { Instrument, InstrumentId, SoundStatus } from '../engine/protocol';
import { usedInstruments } from '../engine/song';
import { remembered } from '../ui/remembered.svelte';
import { families } from './drums';

/** What the kit panel lists, and which drum its commands act on. */
class KitPanel {
  chosenId = $state<InstrumentId>();
  /** Set while files from the desktop are over the window; `drum` is the one that would get them. */
  hovering = $state.raw<{ drum: InstrumentId | undefined }>();
  readonly onlyUsed = remembered<boolean>('kit.onlyUsed', false);

  readonly #instruments = $derived(engine.song.instruments);
  readonly used = $derived(usedInstruments(engine.song));
  readonly families = $derived(
    families(
      this.onlyUsed.value ? this.#instruments.filter(({ id }) => this.used.has(id)) : this.#instruments,
    ),
  );
  readonly listed = $derived(this.families.flatMap(({ drums }) => drums));

  get chosen(): Instrument | undefined {
    return this.listed.find(({ id }) => id === this.chosenId) ?? this.listed[0];
  }

  statusOf(id: InstrumentId): SoundStatus | undefined {
    return engine.kit.sounds.find(({ instrumentId }) => instrumentId === id);
  }
}

export const kitPanel = new KitPanel();
