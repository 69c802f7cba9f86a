//! The thread that owns the engine's control half: it passes requests on, looks after the host, and reports.

mod backend;
mod clips;
mod hosting;
mod live;
mod mixer;
mod pace;
mod patchbay;
mod recording;
mod remote;
mod report;
mod request;
mod seek;
mod setup;
mod transport;

use std::sync::atomic::AtomicI64;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Instant;

use backbeat_devices::{Hardware, MidiDevices};
use backbeat_model::{LibraryPattern, SampleRate, Tick};
use backend::Backend;
use hosting::Upkeep;
use live::Live;
use pace::{BUSY_PAUSE, Pace};
use patchbay::Patchbay;
use report::Reporter;
pub(crate) use request::{Playable, Request};
use setup::Setup;
use transport::Steering;

use crate::Options;
use crate::audio::RecordingLoader;
use crate::editor::Editor;
use crate::events::Events;
use crate::finding::Ear;
use crate::library::audition_songs;
use crate::mixing::{Metering, PluginService, Shelf};
use crate::protocol::{Output, Settings};
use crate::sounds::{Loader, Wanted};
use crate::store::Store;
use crate::workers::{self, survive};

/// The rest of the session.
pub(crate) struct Surroundings {
    pub options: Options,
    pub editor: Arc<Mutex<Editor>>,
    pub events: Events,
    pub store: Store,
    pub loader: Loader,
    pub plugins: PluginService,
    pub playhead: Arc<AtomicI64>,
}

struct Runtime {
    around: Surroundings,
    setup: Setup,
    backend: Backend,
    patchbay: Patchbay,
    midi_devices: MidiDevices,
    upkeep: Upkeep,
    steering: Steering,
    reporter: Reporter,
    auditioned: Option<Box<LibraryPattern>>,
    ear: Option<Box<Ear>>,
    recording_loader: Option<RecordingLoader>,
}

/// The first request must be a song.
pub(crate) fn start(
    around: Surroundings,
    settings: Settings,
    requests: Sender<Request>,
    inbox: Receiver<Request>,
) -> JoinHandle<()> {
    workers::spawn("runtime", move || {
        let Ok(Request::Song(playable)) = inbox.recv() else { return };
        let setup = Setup {
            playable: *playable,
            kit: None,
            recordings: None,
            settings,
            capturing: false,
            take: None,
            live: Live::new(around.store.get(|stored| stored.live.clone()), requests.clone()),
            shelf: Shelf::new(around.plugins.clone()).into(),
            metering: Metering::default(),
        };
        let Options { client_name, connects, .. } = &around.options;
        let patch =
            around.store.get(|stored| stored.connections.get(client_name).filter(|_| *connects).cloned());
        let hear = move |message| drop(requests.send(Request::Midi(message)));
        let mut runtime = Runtime {
            backend: Backend::silent(SampleRate::DEFAULT, &|control| setup.prepare(control, Output::None)),
            patchbay: Patchbay::new(patch.unwrap_or_default(), *connects),
            midi_devices: MidiDevices::new(Hardware::new(client_name), hear),
            upkeep: Upkeep::default(),
            steering: Steering::default(),
            reporter: Reporter::default(),
            auditioned: None,
            ear: None,
            recording_loader: None,
            around,
            setup,
        };
        let events = runtime.around.events.clone();
        survive(&events, "starting the sound", || {
            runtime.announce_effects();
            runtime.find_first_host();
            runtime.resume_osc();
        });
        let mut due = Instant::now();
        while survive(&events, "steering playback", || runtime.run(&inbox, due)).is_none() {
            due = Instant::now() + workers::AFTER_FAULT;
        }
    })
}

impl Runtime {
    fn run(&mut self, inbox: &Receiver<Request>, mut due: Instant) {
        let mut pace = Pace::new(due);
        loop {
            let now = Instant::now();
            if now >= due {
                self.keep_host(now);
                self.steer(now);
                let is_moving = self.report();
                self.backend.pace_lookahead();
                let is_watched = self.around.events.is_heard();
                let pause = pace.pause(now, is_moving, is_watched);
                due = now + if self.awaits_pedals() { BUSY_PAUSE } else { pause };
            }
            match inbox.recv_timeout(due.saturating_duration_since(Instant::now())) {
                Ok(Request::ShutDown) | Err(RecvTimeoutError::Disconnected) => return,
                Ok(request) => {
                    self.handle(request);
                    pace.stir(Instant::now());
                    due = due.min(Instant::now() + BUSY_PAUSE);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    fn handle(&mut self, request: Request) {
        let control = &mut self.backend.control;
        match request {
            Request::Song(playable) => self.take_song(*playable),
            Request::Kit(rate, kit) => {
                self.setup.kit = Some((rate, kit));
                self.setup.send_kit(control);
            }
            Request::LoadRecordingsWith(loader) => {
                self.recording_loader = Some(loader);
                self.load_recordings();
            }
            Request::Recordings(recordings) => self.take_recordings(recordings),
            Request::Settings(settings) => {
                let old = std::mem::replace(&mut self.setup.settings, settings);
                self.setup.send_settings(control);
                self.upkeep.look_again();
                if old.transport_mode != self.setup.settings.transport_mode {
                    self.apply_mode();
                }
            }
            Request::Play => self.play(),
            Request::Stop => self.stop(),
            Request::Locate(tick) => self.locate(tick),
            Request::Capture(enabled) => {
                self.setup.capturing = enabled;
                self.setup.send_settings(control);
            }
            Request::TakeTimebase => self.apply_mode(),
            Request::Record(region_id, division) => self.begin_take(region_id, division),
            Request::StopRecording => self.end_take(),
            Request::Audition(pattern) => self.audition(pattern),
            Request::Listen(ear) => self.ear = ear,
            Request::Preview(instrument, velocity) => control.preview(instrument, velocity),
            Request::Fader(instrument, gain, pan) => control.move_fader(instrument, gain, pan),
            Request::Mixer(action) => self.work_mixer(action),
            Request::Plugin(plugin) => self.take_plugin(*plugin),
            Request::PluginsFound(installed) => self.take_plugin_list(installed),
            Request::Midi(message) => control.play_midi(message),
            Request::Live(request) => self.work_stage(request),
            Request::Connect { port, peers } => self.connect(&port, peers),
            Request::DismissError => self.reporter.last_error = None,
            Request::ShutDown => {}
        }
    }

    fn take_song(&mut self, playable: Playable) {
        let before = self.backend.control.status().transport;
        let old = std::mem::replace(&mut self.setup.playable, playable);
        let is_another = self.setup.playable.opening != old.opening;
        self.fit_take(is_another);
        self.fit_stage(is_another);
        let (new, control) = (&self.setup.playable, &mut self.backend.control);
        let drums_changed = is_another || !Arc::ptr_eq(&new.song.instruments, &old.song.instruments);

        self.setup.send_song(control);
        if is_another {
            control.rewind();
            control.silence();
        }
        let routing_changed = drums_changed || new.song.midi_out != old.song.midi_out;
        if routing_changed {
            self.setup.send_settings(control);
        }
        if is_another {
            self.setup.metering.reset();
        }
        if routing_changed
            || !Arc::ptr_eq(&new.song.mixer, &old.song.mixer)
            || !Arc::ptr_eq(&new.song.automation, &old.song.automation)
            || !new.song.mixes_audio_like(&old.song)
            || !new.song.tempo_map.is_shared_with(&old.song.tempo_map)
        {
            self.remix();
        }
        self.keep_clips(&old);
        if drums_changed {
            self.upkeep.outputs_are_stale = true;
            self.load_sounds();
        }
        self.keep_place(&old, &before);
        if self.auditioned.is_some() {
            let pattern = self.auditioned.take().filter(|_| !is_another);
            self.audition(pattern);
        }
    }

    fn audition(&mut self, pattern: Option<Box<LibraryPattern>>) {
        let (song, status) = (&self.setup.playable.song, self.backend.control.status().transport);
        let songs =
            pattern.as_deref().map(|it| audition_songs(song, it, Tick::nearest(status.tick), status.bpm));
        self.auditioned = pattern.filter(|_| matches!(songs, Some(Ok(_))));
        match songs {
            Some(Ok([along, alone])) => return self.backend.control.audition(along, alone),
            Some(Err(error)) => self.fail(format!("The pattern cannot be played: {error}.")),
            None => {}
        }
        self.backend.control.end_audition();
    }

    fn load_sounds(&self) {
        let Playable { song, base, opening, .. } = &self.setup.playable;
        let rate = self.backend.control.rate();
        self.around.loader.want(Wanted { song: song.clone(), base: base.clone(), rate, opening: *opening });
    }

    fn fail(&mut self, message: String) {
        tracing::error!("{message}");
        self.reporter.last_error = Some(message);
    }
}
