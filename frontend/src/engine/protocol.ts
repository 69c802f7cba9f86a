// Generated: UPDATE_TYPES=1 cargo test -p backbeat-session --test typescript

export type AbsentPlugin = { effectId: EffectId,
/**
 * `null` while it loads.
 */
problem: string | null, };

export type AudioAction = { "type": "cancelLoading" } | { "type": "reload" };

export type AudioAnswer = { "type": "length", seconds: Seconds, } | { "type": "outline", channels: Array<Array<number>>, };

/**
 * Times are the song's. A clip that lands on others of its track trims or splits them.
 */
export type AudioChange = { "type": "addTrack", id?: AudioTrackId, name?: string, } | { "type": "updateTrack", trackId: AudioTrackId, name?: string, color?: string, inExport?: boolean, } | { "type": "moveTrack", trackId: AudioTrackId, index: number, } | { "type": "removeTrack", trackId: AudioTrackId, } | { "type": "addClip", id?: AudioClipId, trackId?: AudioTrackId, path: string, startSeconds: Seconds, offsetSeconds?: Seconds, lengthSeconds: Seconds, } | { "type": "moveClip", clipId: AudioClipId, trackId?: AudioTrackId, startSeconds: Seconds, copy?: boolean, } | { "type": "trimClip", clipId: AudioClipId, edge: Edge, atSeconds: Seconds, } | { "type": "splitClip", clipId: AudioClipId, atSeconds: Seconds, id?: AudioClipId, } | { "type": "updateClip", clipId: AudioClipId, name?: string, gain?: number, fadeInSeconds?: Seconds, fadeOutSeconds?: Seconds, muted?: boolean, } | { "type": "removeClip", clipId: AudioClipId, };

/**
 * A part of an audio file, at a time of the song. Past the file's end it is silent.
 */
export type AudioClip = { id: AudioClipId,
/**
 * Relative to the project's file, or absolute.
 */
path: string, name?: string, startSeconds: Seconds,
/**
 * Where in the file it starts.
 */
offsetSeconds: Seconds, lengthSeconds: Seconds, gain?: number, fadeInSeconds?: Seconds, fadeOutSeconds?: Seconds, muted?: boolean, };

export type AudioClipId = string;

export type AudioQuery = { "type": "length", path: string, } | { "type": "outline", path: string, originSeconds: Seconds, startTick: number, endTick: number, columns: number, };

export type AudioStatus = {
/**
 * One for each path that a clip has.
 */
files: Array<RecordingStatus>, };

export type AudioTrack = { id: AudioTrackId, name: string,
/**
 * `#rrggbb`.
 */
color?: string, gain: number, pan: number,
/**
 * Its mute and solo are the track's.
 */
strip?: Strip,
/**
 * If not, it is only for playing along with.
 */
inExport: boolean,
/**
 * In time order, never overlapping.
 */
clips: Array<AudioClip>, };

export type AudioTrackId = string;

/**
 * While it has points and is not bypassed, it takes the place of its control's own value.
 */
export type AutomationLane = { control: Control, scale: Scale, bypassed: boolean,
/**
 * In time order. Two on one tick make a step. The first and last values hold beyond them.
 */
points: Array<Point>, };

/**
 * A place as people count it: each number from 1.
 */
export type BarPosition = { bar: number, beat: number, sixteenth: number, };

export type BindingTarget = { "cue": StageCue } | { "control": Control };

/**
 * 32 is floating point, and is never clamped.
 */
export type BitDepth = 16 | 24 | 32;

/**
 * In kbit/s.
 */
export type Bitrate = 128 | 192 | 256 | 320;

/**
 * What to compose.
 */
export type Brief = {
/**
 * A genre, or a family's name or id.
 */
style: string,
/**
 * A template's id, or sections such as `intro:4 verse:8`. With `null`, the song's own sections.
 */
form: string | null,
/**
 * With `null`, the family's usual tempo.
 */
bpm: number | null,
/**
 * Leaves the tempo map as it is, whatever `bpm` says.
 */
keepTempo: boolean,
/**
 * Follows the meter map, where otherwise the song gets the family's meter.
 */
keepMeter: boolean, seed: number,
/**
 * With `null`, the first track.
 */
trackId: TrackId | null, };

export type Bus = { id: BusId, name: string, kind: BusKind, gain: number, pan: number, strip: Strip, };

export type BusId = string;

export type BusKind = "group" | "effect" | "instrument";

export type BusSend = { busId: BusId, gain: number, preFader: boolean, };

export type Clip = { regions: Array<ClipRegion>, patterns: Array<Pattern>,
/**
 * The role of each instrument that they name, by which another song finds its own.
 */
roles: Array<[InstrumentId, Role]>, };

/**
 * `fileSeconds` is the length of the clip's file, where that is known.
 */
export type ClipGesture = { "type": "drop", path: string, fileSeconds: Seconds, trackId: AudioTrackId | null, tick: Tick, } | { "type": "move", clipId: AudioClipId, trackId: AudioTrackId, tick: Tick, copy: boolean, } | { "type": "trim", clipId: AudioClipId, edge: Edge, tick: Tick, fileSeconds: Seconds | null, } | { "type": "split", clipId: AudioClipId, tick: Tick, } | { "type": "fade", clipId: AudioClipId, edge: Edge, tick: Tick, } | { "type": "type", clipId: AudioClipId, field: TypedField, text: string, fileSeconds: Seconds | null, };

export type ClipRegion = {
/**
 * How many tracks below the clip's first.
 */
track: number,
/**
 * Its start counts from the start of the clip's first bar.
 */
region: Region, };

/**
 * Where an audio clip lies among the bars, by the tempo map.
 */
export type ClipTicks = { clipId: AudioClipId, startTick: Tick, endTick: Tick,
/**
 * Where the fade in ends, and where the fade out begins.
 */
fadedInTick: Tick, fadingOutTick: Tick, };

export type Command = { "type": "edit", edit: Edit, } | { "type": "gesture", gesture: Gesture, snap: Snap, } | { "type": "undo" } | { "type": "redo" } | { "type": "goToStep", steps: number, } | { "type": "copy", regionIds: Array<RegionId>, } | { "type": "paste", trackId: TrackId, tick: Tick, } | { "type": "newSong", demo: boolean, } | { "type": "open", path: string, } | { "type": "save" } | { "type": "saveAs", path: string, replace: boolean, } | { "type": "export", path: string, rate: SampleRate, bits: BitDepth, } | { "type": "exportAudio", request: ExportRequest, } | { "type": "cancelExport" } | { "type": "kit", action: KitAction, } | { "type": "samples", action: SampleAction, } | { "type": "saving", action: SavingAction, } | { "type": "import", action: ImportAction, } | { "type": "compose", action: ComposeAction, } | { "type": "find", action: FindAction, } | { "type": "audio", action: AudioAction, } | { "type": "live", action: LiveAction, } | { "type": "mixer", action: MixerAction, } | { "type": "play" } | { "type": "stop" } | { "type": "locate", tick: Tick, snap: Snap | null, } | { "type": "locateTo", text: string, } | { "type": "tapTempo" } | { "type": "capture", enabled: boolean, } | { "type": "takeTimebase" } | { "type": "record", regionId: RegionId, division: number | null, } | { "type": "stopRecording" } | { "type": "audition", libraryId: string | null, } | { "type": "setFavourite", libraryId: string, favourite: boolean, } | { "type": "saveToLibrary", details: PatternDetails, } | { "type": "removeFromLibrary", libraryId: string, } | { "type": "previewHit", instrumentId: InstrumentId, velocity: number, } | { "type": "previewMix", instrumentId: InstrumentId, gain: number, pan: number, } | { "type": "loadSamples", instrumentId: InstrumentId, paths: Array<string>, } | { "type": "setSettings", settings: Settings, } | { "type": "setConnections", port: string, peers: Array<string>, } | { "type": "dismissError" };

/**
 * Each is one undo step.
 */
export type ComposeAction = { "type": "song", brief: Brief, } | { "type": "tryAnother", sectionId?: SectionId, } | { "type": "shape", regionIds: Array<RegionId>, change: ShapeChange, gesture?: number, } | { "type": "endInCrash", regionIds: Array<RegionId>, crash: boolean, };

/**
 * It has its query's type.
 */
export type ComposeAnswer = { "type": "choices", styles: Array<Style>, templates: Array<FormTemplate>, } | { "type": "outline", outline: Outline, } | { "type": "shape", shape: RegionShape, };

export type ComposeQuery = { "type": "choices" } | { "type": "outline", brief: Brief, } | { "type": "shape", regionId: RegionId, };

/**
 * Anything in the mixer that can be dragged or automated.
 */
export type Control = { "type": "gain", strip: StripId, } | { "type": "pan", strip: StripId, } | { "type": "send", strip: StripId, busId: BusId, } | { "type": "parameter", effectId: EffectId, parameter: string, };

export type Correction = { "type": "halve" } | { "type": "double" } | { "type": "near", bpm: number, } | { "type": "meter", meter: Meter, } | { "type": "downbeatAt", seconds: number, fine: boolean, } | { "type": "downbeatBy", steps: number, fine: boolean, } | { "type": "steady", enabled: boolean, };

/**
 * Where one of several regions goes. With no track it stays on its own.
 */
export type Destination = { regionId: RegionId, trackId?: TrackId, startTick: Tick, };

export type DrumKit = {
/**
 * A built-in kit's id, or the absolute path from which the kit can be read again.
 */
id: string, name: string,
/**
 * Their sample paths are absolute. Their ids matter only to each other's chokes.
 */
instruments: Array<Instrument>, };

export type Edge = "start" | "end";

/**
 * One undo step. An optional field that is absent leaves its value as it is, unless noted.
 */
export type Edit = { "type": "batch", edits: Array<Edit>, } | { "type": "task", task: Task, edits: Array<Edit>, } | { "type": "renameSong", name: string, } | { "type": "setFeel", feel: Feel, } | { "type": "setLoop", enabled?: boolean, startTick?: Tick, endTick?: Tick, relocate?: boolean, } | { "type": "setSync", startBar?: number, nudgeMs?: number, } | { "type": "setMidiOut", noteMap?: NoteMap, midiOnly?: boolean, clock?: boolean, } | { "type": "setTempo", atTick: Tick, bpm: number, ramp?: boolean, } | { "type": "removeTempo", atTick: Tick, } | { "type": "stretchTempo", atTick: Tick, endTick: Tick, } | { "type": "replaceTempos", startTick: Tick, endTick: Tick, changes: Array<TempoChange>, } | { "type": "setMeter", atTick: Tick, numerator: number, denominator: number, } | { "type": "removeMeter", atTick: Tick, } | { "type": "stretchMeter", atTick: Tick, bars: number, } | { "type": "addTrack", id?: TrackId, name?: string, } | { "type": "removeTrack", trackId: TrackId, } | { "type": "moveTrack", trackId: TrackId, index: number, } | { "type": "updateTrack", trackId: TrackId, name?: string, color?: string, muted?: boolean, solo?: boolean, feel?: Feel, } | { "type": "setPattern", pattern: Pattern, } | { "type": "addRegion", id?: RegionId, trackId: TrackId, kind: RegionKind, patternId: PatternId, startTick: Tick, lengthTicks?: Tick, } | { "type": "addFromLibrary", id?: RegionId, libraryId: string, trackId?: TrackId, startTick: Tick, lengthTicks?: Tick, } | { "type": "moveRegion", regionId: RegionId, trackId?: TrackId, startTick: Tick, } | { "type": "duplicateRegion", regionId: RegionId, id?: RegionId, } | { "type": "resizeRegion", regionId: RegionId, edge: Edge, tick: Tick, } | { "type": "splitRegion", regionId: RegionId, atTick: Tick, id?: RegionId, } | { "type": "removeRegions", regionIds: Array<RegionId>, } | { "type": "updateRegion", regionId: RegionId, stretchMode?: StretchMode, snapToBars?: boolean, muted?: boolean, mutedInstruments?: Array<InstrumentId>, speed?: Speed, velocityScale?: number, feel?: Feel, } | { "type": "moveRegions", moves: Array<Destination>, copy?: boolean, } | { "type": "duplicateRegions", regionIds: Array<RegionId>, } | { "type": "paste", clip: Clip, trackId: TrackId, atTick: Tick, } | { "type": "makeUnique", regionIds: Array<RegionId>, } | { "type": "replacePattern", regionIds: Array<RegionId>, libraryId: string, } | { "type": "setRegionPattern", regionId: RegionId, patternId: PatternId, } | { "type": "removePatterns", patternIds: Array<PatternId>, } | { "type": "addMissingDrums", roles: Array<Role>, } | { "type": "reroll", regionIds?: Array<RegionId>, } | { "type": "updatePattern", patternId: PatternId, name?: string, } | { "type": "setPatternMeter", patternId: PatternId, meter: Meter | null, } | { "type": "resizePattern", patternId: PatternId, variant?: number, lengthTicks: Tick, repeat?: boolean, } | { "type": "addVariant", patternId: PatternId, lengthTicks: Tick, } | { "type": "removeVariant", patternId: PatternId, variant: number, } | { "type": "paintSteps", patternId: PatternId, variant?: number, division: number, steps: Array<Step>, velocity: number | null, } | { "type": "addNotes", patternId: PatternId, variant?: number, notes: Array<Note>, } | { "type": "changeNotes", patternId: PatternId, variant?: number, changes: Array<NoteChange>, } | { "type": "removeNotes", patternId: PatternId, variant?: number, indices: Array<number>, } | { "type": "addSection", id?: SectionId, name: string, startTick: Tick, bars: number, } | { "type": "updateSection", sectionId: SectionId, name?: string, color?: string, } | { "type": "resizeSection", sectionId: SectionId, edge: Edge, tick: Tick, } | { "type": "moveSection", sectionId: SectionId, beforeTick: Tick, } | { "type": "duplicateSection", sectionId: SectionId, beforeTick?: Tick, } | { "type": "removeSection", sectionId: SectionId, keepBars?: boolean, } | { "type": "insertBars", atTick: Tick, bars: number, } | { "type": "removeBars", atTick: Tick, bars: number, } | { "type": "useKit", kit: string, } | { "type": "loadKit", kit: DrumKit, } | { "type": "addInstrument", role: Role, name?: string, } | { "type": "removeInstrument", instrumentId: InstrumentId, } | { "type": "changeSound", instrumentId: InstrumentId, change: SoundChange, } | { "type": "relink", paths: { [key in string]?: string }, } | { "type": "updateInstrument", instrumentId: InstrumentId, name?: string, gain?: number, pan?: number, timingMs?: number, } | { "type": "setSamples", instrumentId: InstrumentId, samplePaths: Array<string>, } | { "type": "restoreSound", instrumentId: InstrumentId, } | { "type": "setOutput", instrumentId: InstrumentId, output: string | null, } | { "type": "setMidiNote", instrumentId: InstrumentId, note: number | null, channel: number | null, } | { "type": "mix", change: MixChange, } | { "type": "useMixPreset", preset: MixPreset, } | { "type": "automate", control: Control, change: LaneChange, } | { "type": "audio", change: AudioChange, };

export type Effect = { id: EffectId, kind: string,
/**
 * A plugin's name, for where it is not installed.
 */
name?: string, bypassed: boolean, parameters: { [key in string]?: number },
/**
 * The strip that it listens to, after that strip's effects and before its fader.
 */
sideChain?: StripId,
/**
 * Whatever else a plugin keeps, in its format's own terms.
 */
state?: string, };

export type EffectId = string;

/**
 * All that is needed to offer an effect and draw its panel.
 */
export type EffectInfo = { kind: string, name: string,
/**
 * Such as "Dynamics".
 */
category: string, parameters: Array<Parameter>, presets: Array<EffectPreset>, hasSideChain: boolean,
/**
 * It plays notes.
 */
isInstrument: boolean, };

export type EffectPreset = { name: string, parameters: { [key in string]?: number }, state: string | null, };

export type EffectsStatus = { scan: PluginScan,
/**
 * The built-in effects, and then the plugins by name.
 */
offered: Array<OfferedEffect>,
/**
 * The song's plugins that are not running. They are bypassed, and keep their settings.
 */
absent: Array<AbsentPlugin>,
/**
 * By how much the outputs are late.
 */
latencyFrames: number, };

export type Envelope = {
/**
 * A straight rise from silence.
 */
attackMs: number, holdMs: number,
/**
 * The time in which it then falls 60 dB towards `sustain`. With `null` it never falls.
 */
decayMs: number | null,
/**
 * Linear, from 0 to 1.
 */
sustain: number, };

/**
 * A new subscriber is first sent the whole song, and one of each kind of state. Then only what changes.
 */
export type Event = { "type": "song", "data": SongChanges } | { "type": "project", "data": ProjectStatus } | { "type": "runtime", "data": RuntimeState } | { "type": "kit", "data": KitStatus } | { "type": "kits", "data": KitsStatus } | { "type": "samples", "data": SamplesStatus } | { "type": "saving", "data": SavingStatus } | { "type": "import", "data": ImportStatus } | { "type": "effects", "data": EffectsStatus } | { "type": "find", "data": FindStatus } | { "type": "audio", "data": AudioStatus } | { "type": "live", "data": LiveStatus } | { "type": "meters", "data": Meters } | { "type": "settings", "data": Settings } | { "type": "ports", "data": Ports } | { "type": "library", "data": LibraryStatus } | { "type": "export", "data": ExportProgress } | { "type": "notice", "data": Notice } | { "type": "withdrawn", "data": string };

export type Examined = { kind: FileKind,
/**
 * Why it cannot be used as a groove.
 */
problem: string | null,
/**
 * Listed without its notes.
 */
groove: LibraryPattern | null,
/**
 * The groove is too long for one region, or changes meter.
 */
isSong: boolean, notices: Array<string>,
/**
 * Of a MIDI file.
 */
channels: Array<MidiChannel>, };

export type ExportProgress = { "state": "running", fraction: number, } | { "state": "done", path: string, seconds: Seconds, notices: Array<string>, } | { "state": "finished" } & ExportReport | { "state": "cancelled" } | { "state": "failed", message: string, };

export type ExportRange = "song" | "loop" | { "section": SectionId };

export type ExportReport = { path: string, stems: Array<string>, seconds: Seconds,
/**
 * Of the mix before it was encoded. `null` if it was not measured, is silent, or lasts under 0.4 seconds.
 */
lufs: number | null,
/**
 * In dBTP.
 */
truePeak: number | null,
/**
 * What normalising applied, in decibels.
 */
gain: number | null, notices: Array<string>, };

/**
 * All but `path` may be left out.
 */
export type ExportRequest = {
/**
 * Its extension decides the format: `wav`, `flac`, `ogg` or `mp3`.
 */
path: string, rate: SampleRate,
/**
 * For WAV and FLAC.
 */
bits: BitDepth,
/**
 * At 16 bits.
 */
dither: boolean,
/**
 * For Ogg Vorbis and MP3.
 */
bitrate: Bitrate,
/**
 * Of the mix.
 */
mono: boolean, range: ExportRange,
/**
 * Tails fold back to the start, so that the files are exactly as long as the range.
 */
asLoop: boolean, normalise: LoudnessTarget | null,
/**
 * Whether the report gives loudness and true peak even when nothing is normalised.
 */
measure: boolean, stems: StemOptions | null, };

export type Family = {
/**
 * The style that asks for exactly this family: its genre, a slash and its name.
 */
id: string, name: string, meter: Meter, tempoRange: TempoRange,
/**
 * The tempo that it is played at unless another is asked for.
 */
bpm: number, };

/**
 * The song has one. A track's or a region's overrides it, part by part.
 */
export type Feel = { swing?: Swing, humanize?: Humanize, };

export type FileKind = "project" | "hydrogenSong" | "hydrogenPattern" | "midi" | "grooveFolder" | "sample" | "kit" | "folder" | "other";

export type FileState = "unchanged" | "changed" | "missing";

export type FillStatus = "none" | "waiting" | "playing";

export type FindAction = { "type": "beginTapping" } | { "type": "tap", role: Role, secondsAgo: number, } | { "type": "toggleStep", role: Role, step: number, } | { "type": "setTriplets", enabled: boolean, } | { "type": "setClick", enabled: boolean, } | { "type": "likePattern", libraryId: string, } | { "type": "likeRegion", regionId: RegionId, } | { "type": "suggestGrooves", clipId: AudioClipId, } | { "type": "endRanking" } | { "type": "matchTempo", clipId: AudioClipId, } | { "type": "correct", correction: Correction, } | { "type": "tryProposal" } | { "type": "acceptProposal" } | { "type": "cancel" };

export type FindAnswer = { "type": "ranked", total: number, patterns: Array<LibraryPattern>, likeness: Array<number>, } | { "type": "waveform", peaks: Array<number>, };

export type FindQuery = { "type": "ranked", query: LibraryQuery, } | { "type": "waveform", fromSeconds: number, toSeconds: number, points: number, };

export type FindStatus = { ranking: RankedBy | null,
/**
 * Goes up whenever the library's order changes, which outdates any ranked search.
 */
revision: number, listening: ListeningProgress | null, proposal: TempoProposal | null, };

export type FormTemplate = { id: string, name: string, form: string, };

/**
 * Ticks are where the pointer is, unsnapped.
 */
export type Gesture = { "type": "dropPattern", libraryId: string, trackId: TrackId | null, tick: Tick, } | { "type": "moveRegion", regionId: RegionId, trackId: TrackId, tick: Tick, } | { "type": "resizeRegion", regionId: RegionId, edge: Edge, tick: Tick, } | { "type": "splitRegion", regionId: RegionId, tick: Tick, } | { "type": "dropMeter", meter: Meter, tick: Tick, } | { "type": "dropTempo", bpm: number, tick: Tick, } | { "type": "stretchMeter", atTick: Tick, tick: Tick, } | { "type": "stretchTempo", atTick: Tick, tick: Tick, } | { "type": "edit", edit: Edit, } | { "type": "moveRegions", regionId: RegionId, regionIds: Array<RegionId>, trackId: TrackId, tick: Tick, copy: boolean, } | { "type": "typeRegion", regionId: RegionId, field: TypedField, text: string, } | { "type": "newPattern", trackId: TrackId, kind: RegionKind, tick: Tick, } | { "type": "dropOnSection", libraryId: string, sectionId: SectionId, trackId: TrackId | null, } | { "type": "dropSection", name: string, bars: number, tick: Tick, } | { "type": "moveSection", sectionId: SectionId, tick: Tick, copy: boolean, } | { "type": "resizeSection", sectionId: SectionId, edge: Edge, tick: Tick, } | { "type": "drawLoop", fromTick: Tick, tick: Tick, } | { "type": "addPoint", control: Control, tick: Tick, value: number | null, } | { "type": "movePoint", control: Control, index: number, to: PointPlace, value: number | null, } | { "type": "clip", gesture: ClipGesture, };

export type Grid = "bar" | "beat" | "eighth" | "sixteenth" | "quarterTriplet" | "eighthTriplet" | "sixteenthTriplet" | "off";

export type GrooveFolderStatus = { path: string, map: MapChoice, reading: boolean, files: number, filesRead: number, grooves: number, fills: number,
/**
 * Why files, or the folder, are left out. Only the first few are listed.
 */
problems: Array<string>, };

export type HistoryList = {
/**
 * The oldest first.
 */
labels: Array<string>,
/**
 * How many are in force; the rest have been undone.
 */
done: number, };

/**
 * Each from 0, a machine, to 1, a loose player.
 */
export type Humanize = { time: number, velocity: number, };

export type ImportAction = { "type": "examine", path: string, channels: Array<number>, kind: RegionKind | null, } | { "type": "release" } | { "type": "addBars", trackId: TrackId | null, tick: Tick, } | { "type": "open", path: string, channels: Array<number>, } | { "type": "setMap", map: MapChoice, } | { "type": "setOwnNotes", notes: Array<NoteAssignment>, } | { "type": "exportMidi", path: string, part: MidiPart, } | { "type": "addFolder", path: string, map: MapChoice, } | { "type": "removeFolder", path: string, } | { "type": "cancel" };

export type ImportReport = {
/**
 * Counts the imports.
 */
number: number, file: string,
/**
 * What came in.
 */
summary: string,
/**
 * What was not carried over, and what was assumed.
 */
notices: Array<string>, };

export type ImportStatus = {
/**
 * Some folder is being read.
 */
busy: boolean, map: MapChoice, ownNotes: Array<NoteAssignment>,
/**
 * The drum that each of the 128 notes plays by that map.
 */
roles: Array<Role>, folders: Array<GrooveFolderStatus>, examined: Examined | null,
/**
 * Of the last song that was imported.
 */
report: ImportReport | null, };

export type Instrument = { id: InstrumentId, name: string, role: Role,
/**
 * Linear.
 */
gain: number, pan: number, chokeGroup: number | null,
/**
 * Lays all its notes back by this much; pushes them if negative.
 */
timingMs?: number,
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
output?: string,
/**
 * A kit brought it, beyond one drum for each role. It leaves with that kit unless it has been used.
 */
spare?: boolean, strip?: Strip, shape?: Shape, layers: Array<Layer>, };

export type InstrumentId = number;

export type Kit = { id: string, name: string, description: string, };

export type KitAction = { "type": "load", path: string, } | { "type": "use", kit: string, } | { "type": "confirm",
/**
 * A reviewed folder's kit, as the user corrected it.
 */
kit?: DrumKit, } | { "type": "cancel" } | { "type": "restore", instrumentId: InstrumentId, } | { "type": "save", name: string,
/**
 * Without it, a name that is taken is refused.
 */
replace: boolean, } | { "type": "addFolder", path: string, } | { "type": "removeFolder", path: string, } | { "type": "rescan" };

/**
 * Asked before a kit is loaded, if it is large or was only guessed from file names.
 */
export type KitQuestion = { name: string,
/**
 * In memory, once loaded.
 */
bytes: number, freeBytes: number | null, isLarge: boolean,
/**
 * What was guessed, for correction.
 */
guessed: DrumKit | null, };

export type KitReport = { id: string, name: string, format: string, drums: number,
/**
 * In memory.
 */
bytes: number, missingCount: number,
/**
 * The first few.
 */
missing: Array<string>, ignored: Array<string>,
/**
 * A SoundFont's: the id and the name of each.
 */
presets: Array<[string, string]>, };

export type KitStatus = {
/**
 * One for each instrument, in the song's order.
 */
sounds: Array<SoundStatus>, };

export type KitWork = {
/**
 * Such as "Reading Black Pearl".
 */
label: string, fraction: number | null,
/**
 * It ends in an edit, as reading does and saving does not.
 */
changesSong: boolean, };

export type KitsStatus = { installed: Array<ListedKit>, scanning: boolean,
/**
 * Those that the user added.
 */
folders: Array<string>,
/**
 * Those searched besides, as far as they exist.
 */
usualFolders: Array<string>, work: KitWork | null, question: KitQuestion | null,
/**
 * Of the last kit that was loaded from a file.
 */
report: KitReport | null, };

export type LaneChange = { "type": "add", scale?: Scale, } | { "type": "remove" } | { "type": "setBypassed", bypassed: boolean, } | { "type": "setPoints", points: Array<Point>, };

export type Layer = { minVelocity: number, maxVelocity: number, gain: number, pan: number,
/**
 * In semitones.
 */
tune?: number, envelope?: Envelope,
/**
 * Plays its samples at random, never the same twice running.
 */
random?: boolean,
/**
 * Played in turn.
 */
samplePaths: Array<string>,
/**
 * For the samples in their order, as far as the list goes.
 */
takes?: Array<Take>, };

/**
 * Where the leading hand can be sent.
 */
export type Lead = "hat" | "openHat" | "ride" | "crash" | "floorTom";

/**
 * Whose tempo and bars are in force.
 */
export type Leader = "song" | "backbeat" | "other" | "departed";

/**
 * A song whose Backbeat ended before it was saved.
 */
export type LeftSong = { id: string, name: string,
/**
 * Its project file; `null` if it was never saved.
 */
path: string | null,
/**
 * Milliseconds since 1970.
 */
editedMs: number,
/**
 * Why it cannot be recovered.
 */
problem: string | null, };

export type LibraryNote = { role: Role, offsetTick: Tick, velocity: number,
/**
 * The chance that it plays in a pass, from 0 to 1. In a variation group, its weight.
 */
probability?: number,
/**
 * Exactly one note of the group plays in each pass.
 */
variationGroup?: number,
/**
 * How much later than written it sounds, up to a quarter note either way.
 */
timingTicks?: Tick,
/**
 * Replaces the region's amounts.
 */
humanize?: Humanize,
/**
 * Adds a soft stroke this long before it, from 5 to 100.
 */
flamMs?: number, roll?: Roll,
/**
 * In semitones, from -24 to 24.
 */
pitch?: number,
/**
 * From -1 to 1, on top of its drum's.
 */
pan?: number,
/**
 * It makes no sound of its own, and stops its drum as a hand grabs a cymbal.
 */
choke?: boolean, };

export type LibraryPage = {
/**
 * Of all that match, on every page.
 */
total: number, patterns: Array<LibraryPattern>, };

/**
 * A groove or fill that names roles, so that it plays on any kit.
 */
export type LibraryPattern = { id: string, name: string, type: RegionKind, genre: string, tags: Array<string>,
/**
 * The name shared by grooves and fills that belong in one song.
 */
family: string | null, part: SongPart | null, feel: PatternFeel, tempoRange: TempoRange | null, meter: Meter, lengthTicks: Tick, notes: Array<LibraryNote>, variants: Array<LibraryVariant>,
/**
 * It is the user's own, and not built in.
 */
own?: boolean, };

/**
 * What is left out or `null` does not filter.
 */
export type LibraryQuery = {
/**
 * Each word must begin a word of the name, genre, family, meter, part, feel or tags.
 */
text: string, kind?: RegionKind | null, genre?: string | null, meter?: Meter | null, feel?: PatternFeel | null, part?: SongPart | null, family?: string | null, tag?: string | null,
/**
 * Only patterns that suit this tempo.
 */
bpm?: number | null, favourites: boolean,
/**
 * Only the user's own.
 */
own: boolean, offset: number,
/**
 * At most 500.
 */
limit: number, };

/**
 * Sent whenever the library or its favourites change, which outdates any search.
 */
export type LibraryStatus = { count: number, genres: Array<string>, meters: Array<Meter>, tags: Array<string>, favourites: Array<string>, };

export type LibraryVariant = { lengthTicks: Tick, notes: Array<LibraryNote>, };

export type ListedKit = {
/**
 * What a song that uses it calls it, and the path to load it by.
 */
id: string, name: string, format: string,
/**
 * The user saved it.
 */
isOwn: boolean,
/**
 * On the disk.
 */
bytes: number, };

export type ListeningProgress = { name: string, isForTempo: boolean, fraction: number, };

export type LiveAction = { "type": "setOn", on: boolean, } | { "type": "perform", cue: StageCue, } | { "type": "capture", replace: boolean, } | { "type": "setChanges", throughFill?: boolean, atSectionEnd?: boolean, } | { "type": "learn", target: BindingTarget | null, } | { "type": "bind", binding: MidiBinding, } | { "type": "unbind", source: MidiSource, } | { "type": "setOsc", osc: OscSettings, };

/**
 * What is remembered for every song.
 */
export type LiveSettings = {
/**
 * A fill leads into each change of section, and a crash marks it.
 */
throughFill: boolean,
/**
 * A change waits for the end of the section, and not just of the bar.
 */
atSectionEnd: boolean, bindings: Array<MidiBinding>, osc: OscSettings, };

export type LiveStatus = { on: boolean,
/**
 * Empty while it is off.
 */
scenes: Array<SceneView>,
/**
 * The index of the scene that plays, or that Play would start.
 */
current: number | null,
/**
 * The bar within it, from 0.
 */
bar: number, queued: number | null,
/**
 * A last crash is queued, and no scene.
 */
endQueued: boolean, fill: FillStatus,
/**
 * The song is over, and the drums rest while another program rolls on.
 */
ended: boolean,
/**
 * The length of the last performance, which `capture` would write.
 */
performedBars: number, learning: BindingTarget | null, settings: LiveSettings,
/**
 * Where OSC is being received.
 */
oscAddress: string | null, };

export type LoopRange = { enabled: boolean, startTick: Tick, endTick: Tick,
/**
 * Also moves JACK transport back at each wrap, so that programs that follow frames loop too.
 */
relocate?: boolean, };

/**
 * One gain for the mix and its stems, which brings the mix to `lufs` unless its true peak would pass `ceiling`.
 */
export type LoudnessTarget = { lufs: number,
/**
 * In dBTP.
 */
ceiling: number | null, };

/**
 * How the notes of a MIDI file are understood.
 */
export type MapChoice = { noteMap: NoteMap,
/**
 * The user's own notes come before the note map.
 */
ownNotes: boolean, };

/**
 * It cannot be soloed or routed, and has no sends.
 */
export type Master = { gain: number, pan: number, strip: Strip, };

/**
 * `null` is silence.
 */
export type MasterReading = { momentaryLufs: number | null, shortTermLufs: number | null, integratedLufs: number | null,
/**
 * The greatest since the reset, in dBTP.
 */
truePeakDb: number | null,
/**
 * From -1, opposite sides, to 1, mono.
 */
correlation: number | null, };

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

/**
 * What has passed since the last reading. Up to 30 a second, and none while all stays silent and still.
 */
export type Meters = {
/**
 * The linear left and right peaks after the fader, of the strips that sounded.
 */
peaks: Array<[StripId, [number, number]]>,
/**
 * The gain reduction of each band in dB above 0, of the effects that reduced.
 */
reductions: Array<[EffectId, [number, number, number]]>,
/**
 * The value at the playhead of each control that automation holds.
 */
automated: Array<[Control, number]>, master: MasterReading,
/**
 * Levels in dBFS, at frequencies evenly spaced in pitch from 20 Hz to 20 kHz.
 */
spectrum: Array<number> | null, };

export type MidiBinding = { source: MidiSource, target: BindingTarget,
/**
 * The pedal sends "down" at one press and "up" at the next, and both count.
 */
latching: boolean, };

export type MidiChannel = { number: number, name: string,
/**
 * Each note that is played, and how often.
 */
notes: Array<[number, number]>, };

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

export type MidiKind = "note" | "controller" | "program";

export type MidiOutput = { noteMap: NoteMap,
/**
 * Sends notes and leaves the sampler silent. Export still has sound.
 */
midiOnly: boolean,
/**
 * Sends MIDI clock, with start, stop, continue and song position.
 */
clock: boolean, };

export type MidiPart = { "type": "song" } | { "type": "range", startTick: Tick, endTick: Tick, } | { "type": "pattern", patternId: PatternId, };

export type MidiSource = { kind: MidiKind,
/**
 * From 1 to 16.
 */
channel: number,
/**
 * From 0 to 127.
 */
number: number, };

/**
 * What the mixer has besides the instruments' own strips.
 */
export type Mix = { buses: Array<Bus>, master: Master, };

export type MixChange = { "type": "setControl", control: Control, value: number, } | { "type": "updateStrip", strip: StripId, muted?: boolean, solo?: boolean, inverted?: boolean, } | { "type": "route", strip: StripId, busId: BusId | null, } | { "type": "addBus", id?: BusId, name: string, kind: BusKind, } | { "type": "renameBus", busId: BusId, name: string, } | { "type": "removeBus", busId: BusId, } | { "type": "setSend", strip: StripId, busId: BusId, gain?: number, preFader?: boolean, } | { "type": "removeSend", strip: StripId, busId: BusId, } | { "type": "addEffect", id?: EffectId, strip: StripId, kind: string, name?: string, parameters?: { [key in string]?: number }, } | { "type": "removeEffect", effectId: EffectId, } | { "type": "moveEffect", effectId: EffectId, strip: StripId, index: number, } | { "type": "bypassEffect", effectId: EffectId, bypassed: boolean, } | { "type": "setEffect", effectId: EffectId, parameters: { [key in string]?: number }, state?: string, } | { "type": "setSideChain", effectId: EffectId, strip: StripId | null, };

export type MixPreset = "plain" | "dry" | "room" | "big";

export type MixerAction = { "type": "preview", control: Control, value: number, } | { "type": "watch", meters: boolean, spectrumOf: EffectId | null, } | { "type": "resetLoudness" } | { "type": "scanPlugins" };

export type Note = { instrumentId: InstrumentId, offsetTick: Tick, velocity: number,
/**
 * The chance that it plays in a pass, from 0 to 1. In a variation group, its weight.
 */
probability?: number,
/**
 * Exactly one note of the group plays in each pass.
 */
variationGroup?: number,
/**
 * How much later than written it sounds, up to a quarter note either way.
 */
timingTicks?: Tick,
/**
 * Replaces the region's amounts.
 */
humanize?: Humanize,
/**
 * Adds a soft stroke this long before it, from 5 to 100.
 */
flamMs?: number, roll?: Roll,
/**
 * In semitones, from -24 to 24.
 */
pitch?: number,
/**
 * From -1 to 1, on top of its drum's.
 */
pan?: number,
/**
 * It makes no sound of its own, and stops its drum as a hand grabs a cymbal.
 */
choke?: boolean, };

export type NoteAssignment = { note: number, role: Role, };

/**
 * Replaces the note at an index of its list.
 */
export type NoteChange = { index: number, note: Note, };

export type NoteMap = "generalMidi" | "rolandTd" | "ezdrummer" | "addictiveDrums";

export type Notice = { level: NoticeLevel, message: string, };

export type NoticeLevel = "info" | "warning";

export type OfferedEffect = { kind: string, name: string, category: string, isPlugin: boolean, isInstrument: boolean, };

export type OscSettings = { enabled: boolean,
/**
 * This computer's address to listen on. `0.0.0.0` is all of them.
 */
address: string,
/**
 * UDP. With 0 the system chooses one.
 */
port: number, };

/**
 * What a brief comes to.
 */
export type Outline = { family: Family, bpm: number, meter: Meter, seconds: Seconds, sections: Array<OutlineSection>,
/**
 * What was assumed, in whole sentences.
 */
notices: Array<string>, };

export type OutlineSection = { name: string, bars: number, };

export type Output = "jack" | "device" | "none";

export type Parameter = { id: string, name: string,
/**
 * Such as `dB`, `Hz`, `ms` or `%`.
 */
unit: string, min: number, max: number, default: number, scale: Scale,
/**
 * For a choice: each value that it can have, with its name.
 */
choices: Array<[number, string]>, };

export type Pattern = { id: PatternId, name: string, lengthTicks: Tick,
/**
 * A groove that names its meter is fitted to bars of other meters.
 */
meter?: Meter, notes: Array<Note>, variants?: Array<Variant>, };

/**
 * How one of the song's patterns is to be listed in the library.
 */
export type PatternDetails = { patternId: PatternId, name: string, kind: RegionKind, genre: string, tags: Array<string>, };

/**
 * How a pattern divides or places the beat.
 */
export type PatternFeel = "straight" | "swing" | "shuffle" | "triplet" | "half-time" | "double-time";

export type PatternId = string;

export type PlacedRegion = { trackId: TrackId, region: Region, runs: Array<Run>, };

export type PluginScan = "notStarted" | "running" | "done";

export type Point = { tick: Tick,
/**
 * In the control's own unit.
 */
value: number,
/**
 * Bends the way to the next point, from -1, early, to 1, late: `expm1(8 curve x) / expm1(8 curve)`.
 */
curve?: number, };

/**
 * Where in time a point is moved to.
 */
export type PointPlace = { "type": "same" } | { "type": "near", tick: Tick, } | { "type": "earlier" } | { "type": "later" } | { "type": "typed", text: string, };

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
 * Some regions have been copied.
 */
canPaste: boolean,
/**
 * Project files, the latest first.
 */
recentFiles: Array<string>, };

export type RankedBy = { "type": "taps", grid: TapGrid, } | { "type": "pattern", name: string, } | { "type": "clip", name: string, bpm: number, isOnGrid: boolean, isLoopOnly: boolean, };

export type RecordingState = { "type": "loading", fraction: number, } | { "type": "ready", seconds: Seconds, channels: number, version: number, } | { "type": "missing" } | { "type": "unreadable", problem: string, } | { "type": "cancelled" };

export type RecordingStatus = {
/**
 * As it is written.
 */
path: string, state: RecordingState, };

export type Region = { id: RegionId, type: RegionKind, startTick: Tick, lengthTicks: Tick, patternId: PatternId, snapToBars: boolean, stretchMode: StretchMode,
/**
 * What a split or trim has taken off: before a groove's start, or after a fill's end.
 */
offsetTicks?: Tick,
/**
 * The length for which the variant is chosen, where a split or trim must keep the choice.
 */
variantTicks?: Tick, muted?: boolean, mutedInstruments?: Array<InstrumentId>, speed?: Speed, velocityScale?: number, feel?: Feel,
/**
 * Its share in the song's chances. Without one, its id decides.
 */
seed?: number, };

export type RegionId = string;

export type RegionKind = "groove" | "fill";

export type RegionShape = { complexity: number, loudness: number,
/**
 * `null` for a fill, and for a groove that keeps time on none of them.
 */
lead: Lead | null,
/**
 * Whether a reset would change it.
 */
isShaped: boolean,
/**
 * `null` for a groove.
 */
endsInCrash: boolean | null, };

export type Role = "kick" | "snare" | "snare-rimshot" | "side-stick" | "clap" | "hat-closed" | "hat-pedal" | "hat-open" | "hat-half-open" | "tom-high" | "tom-mid" | "tom-low" | "tom-floor" | "crash" | "crash-2" | "ride" | "ride-bell" | "china" | "splash" | "kick-2" | "snare-2" | "tom-high-mid" | "tom-floor-low" | "ride-2" | "tambourine" | "cowbell" | "shaker" | "cabasa" | "maracas" | "claves" | "woodblock-high" | "woodblock-low" | "bongo-high" | "bongo-low" | "conga-mute" | "conga-high" | "conga-low" | "timbale-high" | "timbale-low" | "agogo-high" | "agogo-low" | "vibraslap" | "whistle-short" | "whistle-long" | "guiro-short" | "guiro-long" | "cuica-mute" | "cuica-open" | "triangle-mute" | "triangle-open" | "other";

/**
 * A note played as several even strokes. Those past the end of the pattern are left out.
 */
export type Roll = { strokes: number, lengthTicks: Tick,
/**
 * The last stroke's, for a swell or a fade.
 */
endVelocity?: number, };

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
variant: number | null, speed: Speed, slices: Array<Slice>, };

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
meterDiffers: boolean, playing: boolean, countingIn: boolean, capturing: boolean,
/**
 * The region that is being recorded into.
 */
recording: RegionId | null,
/**
 * The id of the library pattern that is heard in place of the song.
 */
auditioning: string | null, freewheeling: boolean, sampleRate: number, bufferSize: number, xruns: number,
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

export type SampleAction = { "type": "addToLayer", instrumentId: InstrumentId, layer: number | null, paths: Array<string>, } | { "type": "preview", instrumentId: InstrumentId, change: SoundChange | null, } | { "type": "locate", missing: string, found: string, } | { "type": "search", folder: string, } | { "type": "collect" } | { "type": "cancel" };

/**
 * Frames a second, from 8,000 to 384,000.
 */
export type SampleRate = number;

export type SampleTask = { "type": "searching" } | { "type": "collecting", fraction: number, };

export type SamplesStatus = {
/**
 * Its outcome comes as a notice.
 */
task: SampleTask | null,
/**
 * The fraction that is done, while drums load.
 */
loading: number | null,
/**
 * The song's files that do not exist, as they are written.
 */
missing: Array<string>,
/**
 * For each drum that has a waveform, a number that changes when the waveform does.
 */
waveforms: Array<[InstrumentId, number]>,
/**
 * How much of the samples the system would not lock in memory.
 */
unlockedBytes: number, };

export type SavingAction = { "type": "look" } | { "type": "recover", id: string, } | { "type": "discard", id: string, } | { "type": "abandon" } | { "type": "reload" } | { "type": "overwrite" } | { "type": "addCheckpoint", name: string, } | { "type": "removeCheckpoint", id: string, } | { "type": "restore", id: string, };

export type SavingStatus = {
/**
 * The latest first.
 */
leftUnsaved: Array<LeftSong>,
/**
 * The open song's checkpoints and then its backups, each with the latest first.
 */
versions: Array<SongVersion>, file: FileState,
/**
 * Another Backbeat of this user has the song open.
 */
openElsewhere: boolean,
/**
 * Why changes are not being journalled.
 */
journalProblem: string | null, };

/**
 * How a value is laid out along a control, and so what a straight line of automation is.
 */
export type Scale = "linear" | "logarithmic" | "fader" | "steps";

/**
 * A section, or bars with regions that lie between sections.
 */
export type SceneView = { name: string, sectionId: SectionId | null, startTick: Tick, bars: number,
/**
 * It is played once, and finishes the song.
 */
isEnding: boolean, };

export type Seconds = number;

export type Section = { id: SectionId, name: string, startTick: Tick, lengthTicks: Tick,
/**
 * `#rrggbb`.
 */
color?: string, };

export type SectionId = string;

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
countInBars: number, midiIn: MidiInSettings,
/**
 * The keys of each of the window's commands that the user has changed, by the command's id.
 */
keyBindings: { [key in string]?: Array<string> }, };

/**
 * The default plays each sample as it is.
 */
export type Shape = {
/**
 * In semitones, on top of each layer's.
 */
tune?: number,
/**
 * Replaces the layers' own.
 */
envelope?: Envelope,
/**
 * Where in each sample it starts and ends, in the sample's own time.
 */
startMs?: number, endMs?: number,
/**
 * Plays from the end to the start.
 */
reverse?: boolean,
/**
 * At 1, the default, gain is in proportion to velocity. At 0 velocity only chooses the layer.
 */
velocityTracking?: number,
/**
 * The drums that a hit fades out, besides its choke group. It can name its own.
 */
chokes?: Array<InstrumentId>, };

/**
 * What is absent stays as it is.
 */
export type ShapeChange = {
/**
 * From -1 to 1; 0 is as written.
 */
complexity?: number,
/**
 * From -1 to 1; 0 is as written.
 */
loudness?: number, lead?: Lead,
/**
 * Starts from the original, before the rest is applied.
 */
reset?: boolean, };

/**
 * A part of a pattern, measured at the speed at which it is played.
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
midiNotes: Array<number | null> | null, mixer: Mix | null,
/**
 * The strips that mute and solo silence.
 */
silenced: Array<StripId> | null, automation: Array<AutomationLane> | null, tracks: Array<TrackHeader>, patterns: Array<Pattern>, removedPatterns: Array<PatternId>, regions: Array<PlacedRegion>, removedRegions: Array<RegionId>, audioTracks: Array<AudioTrack> | null,
/**
 * Of every audio clip.
 */
clipTicks: Array<ClipTicks> | null, };

export type SongHeader = { name: string, kit: string | null, kitName: string | null, loop: LoopRange, sync: SyncOffset, midiOut: MidiOutput, feel: Feel, sections: Array<Section>,
/**
 * Where the last region or audio clip ends.
 */
endTick: Tick, };

/**
 * Where in a song a pattern belongs.
 */
export type SongPart = "intro" | "verse" | "chorus" | "bridge" | "ending";

export type SongVersion = { id: string,
/**
 * Its name; `null` for a backup.
 */
checkpoint: string | null,
/**
 * Milliseconds since 1970.
 */
savedMs: number, };

export type SoundChange = { "type": "setShape", shape: Shape, } | { "type": "setLayers", layers: Array<Layer>, } | { "type": "setChokeGroup", chokeGroup: number | null, } | { "type": "setRole", role: Role, } | { "type": "takeFrom", kit: DrumKit, soundId?: InstrumentId, };

export type SoundState = "loading" | "ready" | "missing" | "silent";

export type SoundStatus = { instrumentId: InstrumentId, state: SoundState,
/**
 * Why a sample is missing or cannot be read.
 */
problem: string | null, };

/**
 * How fast a region plays its pattern.
 */
export type Speed = "half" | "normal" | "double";

/**
 * What a button of the stage does. While stopped, those that name a section choose where Play starts.
 */
export type StageCue = { "type": "section", number: number, } | { "type": "next" } | { "type": "previous" } | { "type": "fill" } | { "type": "ending" } | { "type": "cancel" } | { "type": "play" } | { "type": "stop" } | { "type": "playOrStop" } | { "type": "playOrFill" } | { "type": "tapTempo" };

export type StemOptions = {
/**
 * It is made if need be. Older stems of the same names are replaced.
 */
folder: string, by: StemsBy, mono: boolean,
/**
 * Adds a stem of the metronome, which is not in the mix.
 */
click: boolean, };

export type StemsBy = "instrument" | "group" | "track";

/**
 * A cell of the step editor, counted from 0.
 */
export type Step = { instrumentId: InstrumentId, step: number, };

export type StretchMode = "repeat" | "truncate" | "variantSelect";

/**
 * A signal passes the effects, the sends before the fader, the fader, and then the other sends.
 */
export type Strip = { muted?: boolean, solo?: boolean,
/**
 * Its polarity is turned over.
 */
inverted?: boolean,
/**
 * Where it goes instead of the master. An instrument's separate output comes before either.
 */
busId?: BusId, effects?: Array<Effect>,
/**
 * At most one to each bus.
 */
sends?: Array<BusSend>, };

export type StripId = { "instrument": InstrumentId } | { "bus": BusId } | "master" | { "audio": AudioTrackId };

export type Style = { genre: string, families: Array<Family>, };

export type Swing = {
/**
 * From 0, straight, through 2/3, triplets, to 1, dotted.
 */
amount: number,
/**
 * 8 swings eighths, and 16 sixteenths.
 */
division: 8 | 16, };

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

/**
 * What sets one of a layer's samples apart from the others.
 */
export type Take = { gain?: number, tune?: number,
/**
 * The part of the file that is the sample. The drum's own trim counts from its start.
 */
startMs?: number, endMs?: number, };

/**
 * Two bars of kick and snare.
 */
export type TapGrid = { stepsInBar: number, stepsInBeat: number, triplets: boolean, kick: Array<number>, snare: Array<number>,
/**
 * Of taps that were made without a click, and the tempo that they have been read at.
 */
freeTaps: number, freeBpm: number | null, };

/**
 * What a run of ordinary edits was made for.
 */
export type Task = "compose" | "tryAnother" | "shapeRegion" | "matchTempo" | "capturePerformance" | "pasteClip";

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
 * What Match tempo would do. Times are in seconds from the clip's start.
 */
export type TempoProposal = { name: string, seconds: number, meter: Meter,
/**
 * The mean.
 */
bpm: number,
/**
 * Each tempo of the map, with its time.
 */
tempos: Array<[number, number]>, isSteady: boolean,
/**
 * The clip has no clear beat, so this is a guess.
 */
isFaint: boolean, beats: Array<number>,
/**
 * The bar lines, each with its number in the song.
 */
bars: Array<[number, number]>, downbeatSeconds: number, downbeatBar: number,
/**
 * Where in the song the clip will start, how much later that is, and how many other clips move with it.
 */
startSeconds: number, shiftSeconds: number, otherClips: number, };

/**
 * The tempos that suit a pattern, in quarter notes a minute.
 */
export type TempoRange = { min: number, max: number, };

export type Theme = "dark" | "light" | "system";

/**
 * Musical time, 960 to the quarter note.
 */
export type Tick = number;

export type TrackHeader = { id: TrackId, name: string, color: string | null, muted: boolean, solo: boolean, feel: Feel,
/**
 * Whether mute and solo leave it sounding.
 */
audible: boolean, };

export type TrackId = string;

export type TransportMode = "follow" | "master" | "internal";

export type TypedField = "start" | "end" | "length";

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
