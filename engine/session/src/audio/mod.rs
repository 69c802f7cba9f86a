//! The files of audio tracks: reading them, keeping them loaded, and drawing them.

mod loader;
mod outline;
mod reading;

use backbeat_formats::{audio, paths};
use backbeat_model::{Seconds, within};
pub(crate) use loader::{RecordingLoader, Recordings};
pub(crate) use reading::{load_recording, read_recording};

use crate::SessionError;
use crate::compiler::Job;
use crate::protocol::{AudioAction, AudioAnswer, AudioQuery};
use crate::runtime::Request;
use crate::shared::Shared;

const MOST_COLUMNS: usize = 8192;

pub(crate) struct AudioDesk {
    shared: Shared,
    loader: RecordingLoader,
}

impl AudioDesk {
    pub fn start(shared: Shared) -> Self {
        let jobs = shared.jobs.clone();
        let deliver = move |recordings| drop(jobs.send(Job::Pass(Request::Recordings(recordings))));
        let loader = RecordingLoader::start(shared.events.clone(), deliver);
        shared.request(Request::LoadRecordingsWith(loader.clone()));
        Self { shared, loader }
    }

    pub fn execute(&self, action: AudioAction) -> Result<(), SessionError> {
        self.loader.heed(action);
        Ok(())
    }

    pub fn ask(&self, query: AudioQuery) -> Result<AudioAnswer, SessionError> {
        match query {
            AudioQuery::Length { path } => {
                let base = self.shared.editor().document().base().to_owned();
                let info =
                    audio::probe_recording(&paths::find(&base, &path).unwrap_or_else(|| base.join(&path)))?;
                Ok(AudioAnswer::Length { seconds: Seconds(info.frames as f64 / f64::from(info.rate)) })
            }
            AudioQuery::Outline { path, origin_seconds, start_tick, end_tick, columns } => {
                within("the number of columns", columns, &(1..=MOST_COLUMNS))
                    .map_err(SessionError::Refused)?;
                let tempos = self.shared.editor().song().tempo_map.clone();
                let edge = |column: usize| {
                    let tick = start_tick + (end_tick - start_tick) * column as f64 / columns as f64;
                    Seconds(tempos.seconds_at_exact(tick).0 - origin_seconds.0)
                };
                let edges: Vec<Seconds> = (0..=columns).map(edge).collect();
                let channels = self.loader.outline(&path).map(|it| it.between(&edges)).unwrap_or_default();
                Ok(AudioAnswer::Outline { channels })
            }
        }
    }
}
