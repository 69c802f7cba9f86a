//! Faders that a controller or OSC moves. They are heard at once, and enter the song when they rest.

use std::time::{Duration, Instant};

use backbeat_model::{Control, Edit, EffectKind, MixChange, Revision, Scale, Song};

use crate::SessionError;
use crate::editor::Editor;

/// The top of a fader in the mixer: +12 dB.
const LOUDEST: f32 = 3.981_071_7;
/// While a fader moves, the song and so the window keep up this often.
const WRITE_EVERY: Duration = Duration::from_millis(200);
/// After a longer rest, the next move is another undo step.
const GESTURE_REST: Duration = Duration::from_secs(2);

/// The value of `control` with its fader at `height`, from 0 to 1.
pub(crate) fn control_value(song: &Song, control: &Control, height: f64) -> Result<f32, String> {
    let value = match control {
        Control::Gain { .. } | Control::Send { .. } => Scale::Fader.between(0.0, LOUDEST, height),
        Control::Pan { .. } => Scale::Linear.between(-1.0, 1.0, height),
        Control::Parameter { effect_id, parameter } => {
            let effect = song.effect(effect_id).ok_or_else(|| format!("there is no effect {effect_id}"))?;
            let EffectKind::BuiltIn(kind) = effect.kind else {
                return Err("a plugin's controls cannot be bound".into());
            };
            let info = kind.info().parameter(parameter);
            let info = info.ok_or_else(|| format!("{} has no parameter \"{parameter}\"", effect.label()))?;
            info.limit(match info.scale {
                Scale::Steps => Scale::Linear.between(info.min, info.max, height).round(),
                scale => scale.between(info.min, info.max, height),
            })
        }
    };
    song.check_control(control, value).map(|()| value)
}

#[derive(Default)]
pub(crate) struct Faders {
    /// The moves that the song does not have yet, and when the first of them came.
    pub unwritten: Vec<(Control, f32)>,
    since: Option<Instant>,
    gesture: Option<Gesture>,
}

/// What has been written. While its revision is the latest, that is amended.
struct Gesture {
    values: Vec<(Control, f32)>,
    revision: Revision,
    at: Instant,
}

impl Faders {
    pub fn note(&mut self, control: Control, value: f32, now: Instant) {
        self.unwritten.retain(|(other, _)| *other != control);
        self.unwritten.push((control, value));
        self.since.get_or_insert(now);
    }

    pub fn is_due(&self, now: Instant) -> bool {
        self.since.is_some_and(|since| now - since >= WRITE_EVERY)
    }

    pub fn write(&mut self, editor: &mut Editor, now: Instant) -> Result<(), SessionError> {
        let Self { unwritten, gesture, .. } = std::mem::take(self);
        let latest = editor.document().history().revision();
        let gesture = gesture.filter(|it| it.revision == latest && now - it.at < GESTURE_REST);
        let (replaced, mut values) = gesture.map_or((None, Vec::new()), |it| (Some(it.revision), it.values));
        values.retain(|(control, _)| unwritten.iter().all(|(moved, _)| moved != control));
        values.extend(
            unwritten.into_iter().filter(|(it, value)| editor.song().check_control(it, *value).is_ok()),
        );
        let set = |(control, value)| Edit::Mix { change: MixChange::SetControl { control, value } };
        let edit = Edit::Batch { edits: values.iter().cloned().map(set).collect() };
        self.gesture = editor.amend(replaced, &edit)?.map(|revision| Gesture { values, revision, at: now });
        Ok(())
    }
}
