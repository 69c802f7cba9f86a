use std::sync::mpsc;

use anyhow::Result;
use backbeat_model::Song;
use backbeat_session::protocol::{Command, Event, Output, SoundState, TransportMode};
use backbeat_session::{Options, Session, check_client_name, on_termination, start_logging};

use crate::kit::KitOption;
use crate::song::SongArgument;

/// Play the song without a window
///
/// Ctrl+C or SIGTERM releases every MIDI note and closes the JACK client.
#[derive(clap::Args)]
pub struct Play {
    #[command(flatten)]
    song: SongArgument,
    /// Who starts and stops the song
    #[arg(long, value_enum, default_value = "follow")]
    transport: Transport,
    /// Leave the ports unconnected
    #[arg(long)]
    no_connect: bool,
    #[command(flatten)]
    kit: KitOption,
    /// The JACK client's name, for running a second instance
    #[arg(long, value_name = "NAME", default_value = "backbeat")]
    client_name: String,
    /// Click on every beat
    #[arg(long)]
    metronome: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Transport {
    /// Obey JACK transport, and the timebase master if there is one
    Follow,
    /// Obey JACK transport, and publish the song's bars and tempo
    Master,
    /// Start at once and leave JACK transport alone; end with the song unless it loops
    Internal,
}

impl Play {
    pub fn run(self) -> Result<()> {
        check_client_name(&self.client_name)?;
        let document = self.kit.apply_to(self.song.open()?)?;
        let mode = match self.transport {
            Transport::Follow => TransportMode::Follow,
            Transport::Master => TransportMode::Master,
            Transport::Internal => TransportMode::Internal,
        };
        let mut solo = (mode == TransportMode::Internal).then(|| Solo::new(document.song()));

        let (send, happenings) = mpsc::channel();
        let interrupt = send.clone();
        on_termination(move || drop(interrupt.send(None)));
        start_logging();
        let options = Options {
            client_name: self.client_name,
            connects: !self.no_connect,
            uses_device: solo.is_some(),
            library_folder: None,
            remembers: false,
            ..Options::default()
        };
        let session = Session::start_with(options, document, |settings| {
            (settings.transport_mode, settings.metronome, settings.count_in_bars) = (mode, self.metronome, 0);
        });
        if solo.is_some() {
            session.subscribe(move |event| drop(send.send(Some(event))));
        }
        while let Ok(Some(event)) = happenings.recv() {
            match solo.as_mut().and_then(|solo| solo.react(&event)) {
                Some(Cue::Start) => session.execute(Command::Play)?,
                Some(Cue::Finish) => break,
                None => {}
            }
        }
        Ok(())
    }
}

/// Works the internal transport: starts the song once it can be heard, and finishes after its last tail.
struct Solo {
    song: Song,
    is_loaded: bool,
    has_plugins: bool,
    has_output: bool,
    has_started: bool,
}

enum Cue {
    Start,
    Finish,
}

impl Solo {
    fn new(song: &Song) -> Self {
        Self {
            song: song.clone(),
            is_loaded: false,
            has_plugins: false,
            has_output: false,
            has_started: false,
        }
    }

    fn react(&mut self, event: &Event) -> Option<Cue> {
        match event {
            Event::Kit(kit) => {
                let played = self.song.played_instruments();
                let mut needed = kit.sounds.iter().filter(|sound| played.contains(&sound.instrument_id));
                self.is_loaded = needed.all(|sound| sound.state != SoundState::Loading);
            }
            Event::Effects(effects) => {
                self.has_plugins = effects.absent.iter().all(|it| it.problem.is_some())
            }
            Event::Runtime(state) => {
                self.has_output = state.output != Output::None;
                let range = &self.song.loop_range;
                let loops = range.enabled && range.start_tick < range.end_tick;
                let is_over = state.playhead_tick >= self.song.end_tick().as_f64() && !state.ringing;
                if state.playing && is_over && !loops {
                    return Some(Cue::Finish);
                }
            }
            _ => {}
        }
        let starts = self.is_loaded && self.has_plugins && self.has_output && !self.has_started;
        self.has_started |= starts;
        starts.then_some(Cue::Start)
    }
}
