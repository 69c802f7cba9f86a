// Generated: UPDATE_TYPES=1 cargo test -p backbeat-session --test typescript

/**
 * A place as people count it: each number from 1.
 */
export type BarPosition = { bar: number, beat: number, sixteenth: number, };

/**
 * 32 is floating point, and is never clamped.
 */
export type BitDepth = 16 | 24 | 32;

export type Command = { "type": "edit", edit: Edit, } | { "type": "gesture", gesture: Gesture, snap: Snap, } | { "type": "undo" } | { "type": "redo" } | { "type": "newSong", demo: boolean, } | { "type": "open", path: string, } | { "type": "save" } | { "type": "saveAs", path: string, replace: boolean, } | { "type": "export", path: string, rate: SampleRate, bits: BitDepth, } | { "type": "cancelExport" } | { "type": "play" } | { "type": "stop" } | { "type": "locate", tick: Tick, snap: Snap | null, } | { "type": "locateTo", text: string, } | { "type": "tapTempo" } | { "type": "capture", enabled: boolean, } | { "type": "takeTimebase" } | { "type": "previewHit", instrumentId: InstrumentId, velocity: number, } | { "type": "previewMix", instrumentId: InstrumentId, gain: number, pan: number, } | { "type": "loadSamples", instrumentId: InstrumentId, paths: Array<string>, } | { "type": "setSettings", settings: Settings, } | { "type": "setConnections", port: string, peers: Array<string>, } | { "type": "dismissError" };

export type Edge = "start" | "end";

/**
 * One undo step. An optional field that is absent leaves its value as it is, unless noted.
 */
export type Edit = { "type": "batch", edits: Array<Edit>, } | { "type": "renameSong", name: string, } | { "type": "setLoop", enabled?: boolean, startTick?: Tick, endTick?: Tick, relocate?: boolean, } | { "type": "setSync", startBar?: number, nudgeMs?: number, } | { "type": "setMidiOut", noteMap?: NoteMap, midiOnly?: boolean, clock?: boolean, } | { "type": "setTempo", atTick: Tick, bpm: number, ramp?: boolean, } | { "type": "removeTempo", atTick: Tick, } | { "type": "stretchTempo", atTick: Tick, endTick: Tick, } | { "type": "replaceTempos", startTick: Tick, endTick: Tick, changes: Array<TempoChange>, } | { "type": "setMeter", atTick: Tick, numerator: number, denominator: number, } | { "type": "removeMeter", atTick: Tick, } | { "type": "stretchMeter", atTick: Tick, bars: number, } | { "type": "addTrack", id?: TrackId, name?: string, } | { "type": "removeTrack", trackId: TrackId, } | { "type": "updateTrack", trackId: TrackId, name?: string, color?: string, muted?: boolean, solo?: boolean, } | { "type": "setPattern", pattern: Pattern, } | { "type": "addRegion", id?: RegionId, trackId: TrackId, kind: RegionKind, patternId: PatternId, startTick: Tick, lengthTicks?: Tick, } | { "type": "addFromLibrary", id?: RegionId, libraryId: string, trackId?: TrackId, startTick: Tick, lengthTicks?: Tick, } | { "type": "moveRegion", regionId: RegionId, trackId?: TrackId, startTick: Tick, } | { "type": "duplicateRegion", regionId: RegionId, id?: RegionId, } | { "type": "resizeRegion", regionId: RegionId, edge: Edge, tick: Tick, } | { "type": "splitRegion", regionId: RegionId, atTick: Tick, id?: RegionId, } | { "type": "removeRegions", regionIds: Array<RegionId>, } | { "type": "updateRegion", regionId: RegionId, stretchMode?: StretchMode, snapToBars?: boolean, muted?: boolean, mutedInstruments?: Array<InstrumentId>, } | { "type": "useKit", kit: string, } | { "type": "updateInstrument", instrumentId: InstrumentId, name?: string, gain?: number, pan?: number, } | { "type": "setSamples", instrumentId: InstrumentId, samplePaths: Array<string>, } | { "type": "restoreSound", instrumentId: InstrumentId, } | { "type": "setOutput", instrumentId: InstrumentId, output: string | null, } | { "type": "setMidiNote", instrumentId: InstrumentId, note: number | null, channel: number | null, };

/**
 * A new subscriber is first sent the whole song, and one of each kind of state. Then only what changes.
 */
export type Event = { "type": "song", "data": SongChanges } | { "type": "project", "data": ProjectStatus } | { "type": "runtime", "data": RuntimeState } | { "type": "kit", "data": KitStatus } | { "type": "settings", "data": Settings } | { "type": "ports", "data": Ports } | { "type": "export", "data": ExportProgress } | { "type": "notice", "data": Notice };

export type ExportProgress = { "state": "running", fraction: number, } | { "state": "done", path: string, seconds: Seconds, notices: Array<string>, } | { "state": "cancelled" } | { "state": "failed", message: string, };

/**
 * Ticks are where the pointer is, unsnapped.
 */
export type Gesture = { "type": "dropPattern", libraryId: string, trackId: TrackId | null, tick: Tick, } | { "type": "moveRegion", regionId: RegionId, trackId: TrackId, tick: Tick, } | { "type": "resizeRegion", regionId: RegionId, edge: Edge, tick: Tick, } | { "type": "splitRegion", regionId: RegionId, tick: Tick, } | { "type": "dropMeter", meter: Meter, tick: Tick, } | { "type": "dropTempo", bpm: number, tick: Tick, } | { "type": "stretchMeter", atTick: Tick, tick: Tick, } | { "type": "stretchTempo", atTick: Tick, tick: Tick, } | { "type": "drawLoop", fromTick: Tick, tick: Tick, };

export type Grid = "bar" | "beat" | "eighth" | "sixteenth" | "quarterTriplet" | "eighthTriplet" | "sixteenthTriplet" | "off";

export type Instrument = { id: InstrumentId, name: string, role: Role,
/**
 * Linear.
 */
gain: number, pan: number, chokeGroup: number | null,
/**
 * The role whose sound it borrows, where the kit has none of its own role.
 */
standIn?: Role,
/**
 * Replaces the note of its role.
 */
midiNote?: number,
/**
 * From 1 to 16; replaces channel 10.
 */
midiChannel?: number,
/**
 * The name of a separate stereo pair, shared by all instruments that give that name.
 */
output?: string, layers: Array<Layer>, };

export type InstrumentId = number;

export type Kit = { id: string, name: string, description: string, };

export type KitStatus = {
/**
 * One for each instrument, in the song's order.
 */
sounds: Array<SoundStatus>, };

export type Layer = { minVelocity: number, maxVelocity: number, gain: number, pan: number,
/**
 * Played in turn.
 */
samplePaths: Array<string>, };

/**
 * Whose tempo and bars are in force.
 */
export type Leader = "song" | "backbeat" | "other" | "departed";

export type LibraryNote = { role: Role, offsetTick: Tick, velocity: number, };

/**
 * A groove or fill that names roles, so that it plays on any kit.
 */
export type LibraryPattern = { id: string, name: string, type: RegionKind, genre: string, tags: Array<string>,
/**
 * The name shared by grooves and fills that belong in one song.
 */
family: string | null, part: SongPart | null, feel: PatternFeel, tempoRange: TempoRange | null, meter: Meter, lengthTicks: Tick, notes: Array<LibraryNote>, variants: Array<LibraryVariant>, };

export type LibraryVariant = { lengthTicks: Tick, notes: Array<LibraryNote>, };

export type LoopRange = { enabled: boolean, startTick: Tick, endTick: Tick,
/**
 * Also moves JACK transport back at each wrap, so that programs that follow frames loop too.
 */
relocate?: boolean, };

export type Meter = { numerator: number, denominator: number, };

/**
 * A stretch of bars in one meter. Its last bar is cut short if the next block begins inside it.
 */
export type MeterBlock = { startTick: Tick,
/**
 * Where the next block begins; `null` for the last.
 */
endTick: Tick | null,
/**
 * The index of its first bar, from 0.
 */
firstBar: number, meter: Meter, barTicks: Tick, beatTicks: Tick, };

export type MidiInSettings = { noteMap: NoteMap,
/**
 * The user's own notes, which come before the note map's.
 */
notes: Array<NoteAssignment>,
/**
 * Lets the pedal's position, CC 4, choose among closed, half-open and open hat.
 */
hatPedal: boolean,
/**
 * Lets aftertouch on a cymbal's note grab it.
 */
aftertouchChokes: boolean,
/**
 * The names of the hardware ports to listen to whenever they are plugged in.
 */
devices: Array<string>, };

export type MidiOutput = { noteMap: NoteMap,
/**
 * Sends notes and leaves the sampler silent. Export still has sound.
 */
midiOnly: boolean,
/**
 * Sends MIDI clock, with start, stop, continue and song position.
 */
clock: boolean, };

export type Note = { instrumentId: InstrumentId, offsetTick: Tick, velocity: number, };

export type NoteAssignment = { note: number, role: Role, };

export type NoteMap = "generalMidi" | "rolandTd" | "ezdrummer" | "addictiveDrums";

export type Notice = { level: NoticeLevel, message: string, };

export type NoticeLevel = "info" | "warning";

export type Output = "jack" | "device" | "none";

export type Pattern = { id: PatternId, name: string, lengthTicks: Tick,
/**
 * A groove that names its meter is fitted to bars of other meters.
 */
meter?: Meter, notes: Array<Note>, variants?: Array<Variant>, };

/**
 * How a pattern divides or places the beat.
 */
export type PatternFeel = "straight" | "swing" | "shuffle" | "triplet" | "half-time" | "double-time";

export type PatternId = string;

export type PlacedRegion = { trackId: TrackId, region: Region, runs: Array<Run>, };

export type PortStatus = {
/**
 * Without the client's name, such as `out_l`.
 */
name: string, isMidi: boolean, isInput: boolean, connected: Array<string>,
/**
 * The other programs' ports that it can be connected to.
 */
candidates: Array<string>, };

/**
 * All lists but `midiDevices` are empty while there is no server.
 */
export type Ports = { own: Array<PortStatus>,
/**
 * The hardware MIDI inputs that are plugged in.
 */
midiDevices: Array<string>, };

/**
 * What a gesture would do. The song is not changed.
 */
export type Preview = { edit: Edit, changes: SongChanges, };

export type ProjectStatus = {
/**
 * The project file; `null` until the song is first saved.
 */
path: string | null, unsaved: boolean,
/**
 * The name of the edit that Undo would take back.
 */
undo: string | null, redo: string | null,
/**
 * Project files, the latest first.
 */
recentFiles: Array<string>, };

export type Region = { id: RegionId, type: RegionKind, startTick: Tick, lengthTicks: Tick, patternId: PatternId, snapToBars: boolean, stretchMode: StretchMode,
/**
 * What a split or trim has taken off: before a groove's start, or after a fill's end.
 */
offsetTicks?: Tick,
/**
 * The length for which the variant is chosen, where a split or trim must keep the choice.
 */
variantTicks?: Tick, muted?: boolean, mutedInstruments?: Array<InstrumentId>, };

export type RegionId = string;

export type RegionKind = "groove" | "fill";

export type Role = "kick" | "snare" | "snare-rimshot" | "side-stick" | "clap" | "hat-closed" | "hat-pedal" | "hat-open" | "hat-half-open" | "tom-high" | "tom-mid" | "tom-low" | "tom-floor" | "crash" | "crash-2" | "ride" | "ride-bell" | "china" | "splash" | "kick-2" | "snare-2" | "tom-high-mid" | "tom-floor-low" | "ride-2" | "tambourine" | "cowbell" | "shaker" | "cabasa" | "maracas" | "claves" | "woodblock-high" | "woodblock-low" | "bongo-high" | "bongo-low" | "conga-mute" | "conga-high" | "conga-low" | "timbale-high" | "timbale-low" | "agogo-high" | "agogo-low" | "vibraslap" | "whistle-short" | "whistle-long" | "guiro-short" | "guiro-long" | "cuica-mute" | "cuica-open" | "triangle-mute" | "triangle-open" | "other";

/**
 * From `startTick` to `endTick`, `slices` play end to end, over and over, as if begun at `originTick`.
 */
export type Run = { startTick: Tick, endTick: Tick, originTick: Tick,
/**
 * The sum of the slices' lengths.
 */
periodTicks: Tick,
/**
 * An index into the pattern's variants, or `null` for its own notes.
 */
variant: number | null, slices: Array<Slice>, };

export type RuntimeState = { serverUp: boolean, output: Output,
/**
 * The mode in force: `internal` while there is no server.
 */
mode: TransportMode, leader: Leader,
/**
 * In master mode: another program has taken the timebase, and we follow it.
 */
timebaseLost: boolean,
/**
 * The master's meter, `meter`, is not the song's in this bar.
 */
meterDiffers: boolean, playing: boolean, countingIn: boolean, capturing: boolean, freewheeling: boolean, sampleRate: number, bufferSize: number, xruns: number,
/**
 * Fractional; negative before a start offset is reached.
 */
playheadTick: number, position: BarPosition, seconds: Seconds,
/**
 * Quarter notes a minute.
 */
bpm: number, meter: Meter,
/**
 * The left and right peaks of the main output since the last state, linear.
 */
levels: [number, number],
/**
 * Some drum is still sounding.
 */
ringing: boolean,
/**
 * The instruments struck since the last state.
 */
struck: Array<InstrumentId>,
/**
 * The latest note to come in, for learning a pad.
 */
lastMidiNote: number | null, lastError: string | null, };

/**
 * Frames a second, from 8,000 to 384,000.
 */
export type SampleRate = number;

export type Seconds = number;

/**
 * The user's choices that belong to no one song.
 */
export type Settings = { theme: Theme, transportMode: TransportMode, metronome: boolean,
/**
 * Linear, from 0 to 1.
 */
metronomeGain: number,
/**
 * Bars of clicks, 0 to 4, before our own Play starts the song.
 */
countInBars: number, midiIn: MidiInSettings, };

/**
 * A part of a pattern.
 */
export type Slice = { fromTick: Tick, lengthTicks: Tick, };

export type Snap = { grid: Grid,
/**
 * Alt is held: nothing snaps.
 */
free: boolean,
/**
 * How near a region's edge must be to attract: a few pixels, in ticks.
 */
magnetTicks: Tick, };

/**
 * A part that is `null` did not change. Patterns and regions are listed only if added or changed.
 */
export type SongChanges = {
/**
 * Forget the song held so far: this is the whole of another.
 */
reset: boolean, header: SongHeader, tempos: Array<TempoChange> | null, meters: Array<MeterBlock> | null, instruments: Array<Instrument> | null,
/**
 * The note that each instrument sends, in their order; `null` where the note map has none.
 */
midiNotes: Array<number | null> | null, tracks: Array<TrackHeader>, patterns: Array<Pattern>, removedPatterns: Array<PatternId>, regions: Array<PlacedRegion>, removedRegions: Array<RegionId>, };

export type SongHeader = { name: string, kit: string | null, loop: LoopRange, sync: SyncOffset, midiOut: MidiOutput, endTick: Tick, };

/**
 * Where in a song a pattern belongs.
 */
export type SongPart = "intro" | "verse" | "chorus" | "bridge" | "ending";

export type SoundState = "loading" | "ready" | "missing" | "silent";

export type SoundStatus = { instrumentId: InstrumentId, state: SoundState,
/**
 * Why a sample is missing or cannot be read.
 */
problem: string | null, };

export type StretchMode = "repeat" | "truncate" | "variantSelect";

/**
 * How the song lines up with the other programs on JACK transport. Export ignores it.
 */
export type SyncOffset = {
/**
 * The transport's bar on which the song's bar 1 falls.
 */
startBar: number,
/**
 * Plays this much later; earlier if negative.
 */
nudgeMs: number, };

export type TempoChange = { atTick: Tick,
/**
 * Quarter notes a minute.
 */
bpm: number,
/**
 * Moves linearly in ticks to the next change's tempo.
 */
ramp?: boolean, };

/**
 * The tempos that suit a pattern, in quarter notes a minute.
 */
export type TempoRange = { min: number, max: number, };

export type Theme = "dark" | "light" | "system";

/**
 * Musical time, 960 to the quarter note.
 */
export type Tick = number;

export type TrackHeader = { id: TrackId, name: string, color: string | null, muted: boolean, solo: boolean,
/**
 * Whether mute and solo leave it sounding.
 */
audible: boolean, };

export type TrackId = string;

export type TransportMode = "follow" | "master" | "internal";

/**
 * The same idea as its pattern, at another length.
 */
export type Variant = { lengthTicks: Tick, notes: Array<Note>, };

/**
 * The outline of a drum's loudest sample.
 */
export type Waveform = {
/**
 * The greatest magnitude in each equal part of it.
 */
peaks: Array<number>, seconds: Seconds, };

export const ROLE_NAMES: Readonly<Record<Role, string>> = {
  "kick": "Kick",
  "snare": "Snare",
  "snare-rimshot": "Rimshot",
  "side-stick": "Side stick",
  "clap": "Clap",
  "hat-closed": "Closed hat",
  "hat-pedal": "Pedal hat",
  "hat-open": "Open hat",
  "hat-half-open": "Half-open hat",
  "tom-high": "High tom",
  "tom-mid": "Mid tom",
  "tom-low": "Low tom",
  "tom-floor": "Floor tom",
  "crash": "Crash",
  "crash-2": "Crash 2",
  "ride": "Ride",
  "ride-bell": "Ride bell",
  "china": "China",
  "splash": "Splash",
  "kick-2": "Kick 2",
  "snare-2": "Snare 2",
  "tom-high-mid": "High-mid tom",
  "tom-floor-low": "Low floor tom",
  "ride-2": "Ride 2",
  "tambourine": "Tambourine",
  "cowbell": "Cowbell",
  "shaker": "Shaker",
  "cabasa": "Cabasa",
  "maracas": "Maracas",
  "claves": "Claves",
  "woodblock-high": "High wood block",
  "woodblock-low": "Low wood block",
  "bongo-high": "High bongo",
  "bongo-low": "Low bongo",
  "conga-mute": "Muted conga",
  "conga-high": "High conga",
  "conga-low": "Low conga",
  "timbale-high": "High timbale",
  "timbale-low": "Low timbale",
  "agogo-high": "High agogo",
  "agogo-low": "Low agogo",
  "vibraslap": "Vibraslap",
  "whistle-short": "Short whistle",
  "whistle-long": "Long whistle",
  "guiro-short": "Short guiro",
  "guiro-long": "Long guiro",
  "cuica-mute": "Muted cuica",
  "cuica-open": "Open cuica",
  "triangle-mute": "Muted triangle",
  "triangle-open": "Open triangle",
  "other": "Other",
};
