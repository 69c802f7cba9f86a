use std::net::SocketAddr;
use std::sync::mpsc;

use anyhow::Result;
use backbeat_model::Song;
use backbeat_session::protocol::{
    Command, Event, LiveAction, OscSettings, Output, SoundState, TransportMode,
};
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
    /// Play live: loop each section until a pedal or OSC queues another. It waits for Play, and runs until Ctrl+C
    #[arg(long)]
    live: bool,
    /// Receive OSC on this UDP port: from this computer only, unless an address such as 0.0.0.0 is given
    #[arg(long, value_name = "[ADDRESS:]PORT", value_parser = parse_osc)]
    osc: Option<OscSettings>,
}

fn parse_osc(text: &str) -> Result<OscSettings, String> {
    let on_loopback = text.parse().map(|port| SocketAddr::new(OscSettings::default().address, port));
    let socket = on_loopback.or_else(|_| text.parse::<SocketAddr>());
    let socket =
        socket.map_err(|_| "give a port such as 9470, or an address and a port such as 0.0.0.0:9470")?;
    Ok(OscSettings { enabled: true, address: socket.ip(), port: socket.port() })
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
        let mut solo = (mode == TransportMode::Internal && !self.live).then(|| Solo::new(document.song()));

        let (send, happenings) = mpsc::channel();
        let interrupt = send.clone();
        on_termination(move || drop(interrupt.send(None)));
        start_logging();
        let options = Options {
            client_name: self.client_name,
            connects: !self.no_connect,
            uses_device: mode == TransportMode::Internal,
            library_folder: None,
            remembers: false,
            ..Options::default()
        };
        let session = Session::start_with(options, document, |settings| {
            (settings.transport_mode, settings.metronome, settings.count_in_bars) = (mode, self.metronome, 0);
        });
        let (live, osc) = (self.live.then_some(LiveAction::SetOn { on: true }), self.osc);
        for action in live.into_iter().chain(osc.map(|osc| LiveAction::SetOsc { osc })) {
            session.execute(Command::Live { action })?;
        }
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
    has_audio: bool,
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
            has_audio: song.audio_files().is_empty(),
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
            Event::Audio(status) => self.has_audio = status.is_settled_for(&self.song),
            Event::Runtime(state) => {
                self.has_output = state.output != Output::None;
                let range = &self.song.loop_range;
                let loops = range.enabled && range.start_tick < range.end_tick;
                let is_over =
                    state.playhead_tick >= self.song.end_tick_with_audio().as_f64() && !state.ringing;
                if state.playing && is_over && !loops {
                    return Some(Cue::Finish);
                }
            }
            _ => {}
        }
        let starts =
            self.is_loaded && self.has_plugins && self.has_audio && self.has_output && !self.has_started;
        self.has_started |= starts;
        starts.then_some(Cue::Start)
    }
}
