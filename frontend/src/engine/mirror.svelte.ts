import { SvelteMap } from 'svelte/reactivity';
import type {
  EffectsStatus,
  Event,
  ExportProgress,
  ImportStatus,
  InstrumentId,
  Kit,
  KitsStatus,
  KitStatus,
  LibraryStatus,
  Meters,
  LiveStatus,
  AudioStatus,
  FindStatus,
  Ports,
  ProjectStatus,
  RuntimeState,
  SamplesStatus,
  SavingStatus,
  Settings,
} from './protocol';
import { applyChanges, type SongView } from './song';

/** What the shell knows from the start, and never changes. */
export interface Catalog {
  kits: Kit[];
  audioExtensions: string[];
  /** Where file dialogs start. Left in its list of recent files, GTK would accept no typed folder. */
  homeFolder: string;
}

/** The engine's latest word on everything. The window is mounted only once each part has arrived. */
class Mirror {
  catalog: Catalog = { kits: [], audioExtensions: [], homeFolder: '' };
  song = $state.raw() as SongView;
  project = $state.raw() as ProjectStatus;
  runtime = $state.raw() as RuntimeState;
  settings = $state.raw() as Settings;
  kit = $state.raw<KitStatus>({ sounds: [] });
  kits = $state.raw<KitsStatus>();
  samples = $state.raw<SamplesStatus>();
  saving = $state.raw<SavingStatus>({
    leftUnsaved: [],
    versions: [],
    file: 'unchanged',
    openElsewhere: false,
    journalProblem: null,
  });
  importing = $state.raw<ImportStatus>();
  effects = $state.raw<EffectsStatus>({ scan: 'notStarted', offered: [], absent: [], latencyFrames: 0 });
  finding = $state.raw<FindStatus>();
  audio = $state.raw<AudioStatus>();
  live = $state.raw<LiveStatus>();
  meters = $state.raw<Meters>();
  ports = $state.raw<Ports>({ own: [], midiDevices: [] });
  library = $state.raw<LibraryStatus>({ count: 0, genres: [], meters: [], tags: [], favourites: [] });
  exporting = $state.raw<ExportProgress | null>(null);
  /** Goes up whenever another song replaces the open one. */
  songsOpened = $state(0);
  /** How often each drum has finished loading, which is when its waveform changes. */
  readonly soundLoads = new SvelteMap<InstrumentId, number>();

  get isComplete(): boolean {
    return [this.song, this.project, this.runtime, this.settings].every(Boolean);
  }

  receive(event: Exclude<Event, { type: 'notice' | 'withdrawn' }>): void {
    switch (event.type) {
      case 'song':
        this.song = applyChanges(this.song, event.data);
        if (event.data.reset) this.songsOpened += 1;
        break;
      case 'project':
        this.project = event.data;
        break;
      case 'runtime':
        this.runtime = event.data;
        break;
      case 'kit':
        this.#countLoads(event.data);
        this.kit = event.data;
        break;
      case 'kits':
        this.kits = event.data;
        break;
      case 'samples':
        this.samples = event.data;
        break;
      case 'saving':
        this.saving = event.data;
        break;
      case 'import':
        this.importing = event.data;
        break;
      case 'effects':
        this.effects = event.data;
        break;
      case 'find':
        this.finding = event.data;
        break;
      case 'audio':
        this.audio = event.data;
        break;
      case 'live':
        this.live = event.data;
        break;
      case 'meters':
        this.meters = event.data;
        break;
      case 'settings':
        this.settings = event.data;
        break;
      case 'ports':
        this.ports = event.data;
        break;
      case 'library':
        this.library = event.data;
        break;
      case 'export':
        this.exporting = event.data;
        break;
    }
  }

  #countLoads({ sounds }: KitStatus): void {
    for (const { instrumentId: id, state } of sounds) {
      const before = this.kit.sounds.find(({ instrumentId }) => instrumentId === id)?.state ?? 'loading';
      if (before === 'loading' && state !== 'loading')
        this.soundLoads.set(id, (this.soundLoads.get(id) ?? 0) + 1);
    }
  }
}

export const engine = new Mirror();
