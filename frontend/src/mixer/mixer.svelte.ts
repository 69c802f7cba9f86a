import { engine } from '../engine/mirror.svelte';
import type { BusId, Effect, EffectId, StripId } from '../engine/protocol';
import { usedInstruments } from '../engine/song';
import { remembered } from '../ui/remembered.svelte';
import { heldPeaks } from './peaks.svelte';
import { channelsOf, findInsert, stripKey, type Channel, type Insert } from './strips';

export type Listing = 'played' | 'all' | 'buses';

/** What the mixer lists, and which strip and insert its commands act on. */
class MixerView {
  readonly listing = remembered<Listing>('mixer.listing', 'played');
  chosenKey = $state<string>();
  /** The insert whose panel is shown. */
  openId = $state<EffectId>();
  /** The insert that last had the focus. */
  insertId = $state<EffectId>();
  /** The bus whose name is being typed. */
  renaming = $state<BusId>();
  /** What the effect chooser is open for. */
  choosing = $state.raw<StripId | 'instrument'>();
  /** The gap between inserts that a dragged one would go into. */
  gap = $state.raw<{ key: string; index: number }>();

  readonly #instruments = $derived(engine.song.instruments);
  readonly #audioTracks = $derived(engine.song.audioTracks);
  readonly #mix = $derived(engine.song.mixer);
  readonly #played = $derived(usedInstruments(engine.song));
  readonly channels = $derived(
    channelsOf({ instruments: this.#instruments, audioTracks: this.#audioTracks, mixer: this.#mix }),
  );
  readonly silenced = $derived(new Set(engine.song.silenced.map(stripKey)));

  /** Ends with the master. A drum in solo is always there, as it is why the others are silent. */
  readonly listed = $derived(
    this.channels.filter(({ drum, strip }) => {
      const listing = this.listing.value;
      return !drum || strip.solo || listing === 'all' || (listing === 'played' && this.#played.has(drum.id));
    }),
  );

  readonly chosen: Channel | undefined = $derived(
    this.listed.find(({ key }) => key === this.chosenKey) ?? this.listed[0],
  );

  readonly open: Insert | undefined = $derived(findInsert(this.channels, this.openId));

  get insert(): Insert | undefined {
    return findInsert(this.channels, this.insertId);
  }

  /** Another song can have the same ids for other things. */
  forgetSong(): void {
    this.chosenKey = this.openId = this.insertId = this.renaming = undefined;
    heldPeaks.clear();
  }

  find(id: StripId): Channel | undefined {
    return this.channels.find(({ key }) => key === stripKey(id));
  }
}

export const mixer = new MixerView();

export const effectName = ({ kind, name }: Effect): string =>
  name ?? engine.effects.offered.find((offered) => offered.kind === kind)?.name ?? kind;
