//! What each OSC address means. Other programs rely on these: add to them, and change none.

use backbeat_model::{Control, Song, StripId};
use rosc::{OscMessage, OscType};

use crate::protocol::{FillStatus, LiveAction, LiveStatus, StageCue};

const ROOT: &str = "/backbeat/";
const STATE: &str = "state";
const ERROR: &str = "error";

pub(crate) enum Order {
    Act(LiveAction),
    /// A control, and the height of its fader from 0 to 1.
    Move(Control, f64),
    TellState,
}

/// `None` for a button's release, and for what is not meant for us.
pub(crate) fn read_order(
    message: &OscMessage,
    song: &Song,
    status: &LiveStatus,
) -> Result<Option<Order>, String> {
    let Some(path) = message.addr.strip_prefix(ROOT) else { return Ok(None) };
    let argument = message.args.first();
    let button = |order| Ok(is_pressed(argument)?.then_some(order));
    let cue = |cue| button(Order::Act(LiveAction::Perform { cue }));
    let changes = |through_fill, at_section_end| {
        Ok(Some(Order::Act(LiveAction::SetChanges { through_fill, at_section_end })))
    };
    match path.split_once('/').map_or((path, None), |(head, rest)| (head, Some(rest))) {
        ("play", None) => cue(StageCue::Play),
        ("stop", None) => cue(StageCue::Stop),
        ("play-or-stop", None) => cue(StageCue::PlayOrStop),
        ("play-or-fill", None) => cue(StageCue::PlayOrFill),
        ("tap-tempo", None) => cue(StageCue::TapTempo),
        ("next", None) => cue(StageCue::Next),
        ("previous", None) => cue(StageCue::Previous),
        ("fill", None) => cue(StageCue::Fill),
        ("ending", None) => cue(StageCue::Ending),
        ("cancel", None) => cue(StageCue::Cancel),
        ("section", Some(name)) => cue(section_named(name, status)?),
        ("section", None) => {
            let cue = match argument {
                Some(OscType::String(name)) => section_named(name, status)?,
                _ => section_named(&number(argument)?.to_string(), status)?,
            };
            Ok(Some(Order::Act(LiveAction::Perform { cue })))
        }
        ("capture", None) => button(Order::Act(LiveAction::Capture { replace: false })),
        ("live", None) => Ok(Some(Order::Act(LiveAction::SetOn { on: number(argument)? != 0.0 }))),
        ("through-fill", None) => changes(Some(number(argument)? != 0.0), None),
        ("at-section-end", None) => changes(None, Some(number(argument)? != 0.0)),
        ("fader", Some(name)) => {
            Ok(Some(Order::Move(Control::Gain { strip: strip_named(name, song)? }, height(argument)?)))
        }
        ("pan", Some(name)) => {
            Ok(Some(Order::Move(Control::Pan { strip: strip_named(name, song)? }, height(argument)?)))
        }
        ("get-state", None) => button(Order::TellState),
        // Answering our own answers could go on for ever.
        (STATE | ERROR, None) => Ok(None),
        _ => Err("there is no such address".into()),
    }
}

pub(crate) fn state_message(status: &LiveStatus, is_playing: bool) -> OscMessage {
    let number = |index: Option<usize>| OscType::Int(index.map_or(0, |index| index as i32 + 1));
    let name = |index: Option<usize>| {
        OscType::String(
            index.and_then(|index| status.scenes.get(index)).map_or(String::new(), |it| text(&it.name)),
        )
    };
    let args = vec![
        OscType::Int(status.on.into()),
        OscType::Int(is_playing.into()),
        number(status.current),
        name(status.current),
        number(status.current.map(|_| status.bar)),
        if status.end_queued { OscType::Int(-1) } else { number(status.queued) },
        name(status.queued),
        OscType::Int((status.fill != FillStatus::None).into()),
    ];
    OscMessage { addr: format!("{ROOT}{STATE}"), args }
}

pub(crate) fn error_message(address: &str, cause: &str) -> OscMessage {
    OscMessage {
        addr: format!("{ROOT}{ERROR}"),
        args: [address, cause].map(|it| OscType::String(text(it))).into(),
    }
}

/// An OSC string ends at a zero, and an answer should fit one small packet.
fn text(any: &str) -> String {
    any.chars().filter(|it| *it != '\0').take(160).collect()
}

fn number(argument: Option<&OscType>) -> Result<f64, String> {
    let number = match argument {
        Some(OscType::Int(it)) => f64::from(*it),
        Some(OscType::Long(it)) => *it as f64,
        Some(OscType::Float(it)) => f64::from(*it),
        Some(OscType::Double(it)) => *it,
        Some(OscType::Bool(it)) => f64::from(*it),
        _ => f64::NAN,
    };
    if number.is_finite() { Ok(number) } else { Err("it takes a number".into()) }
}

/// A control surface sends 1 at a press and 0 at the release.
fn is_pressed(argument: Option<&OscType>) -> Result<bool, String> {
    match argument {
        None | Some(OscType::Nil | OscType::Inf) => Ok(true),
        _ => number(argument).map(|it| it != 0.0).map_err(|_| "it takes a number or nothing".into()),
    }
}

fn height(argument: Option<&OscType>) -> Result<f64, String> {
    let height = number(argument)?;
    backbeat_model::within("the value", height, &(0.0..=1.0)).map(|()| height)
}

/// In lower case, with a hyphen for each run of anything but letters and digits.
fn slug(name: &str) -> String {
    let name = name.to_lowercase();
    name.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

/// By its number, or by its name. Of several with one name it is the next from the one that plays.
fn section_named(name: &str, status: &LiveStatus) -> Result<StageCue, String> {
    if let Ok(number) = name.parse() {
        return Ok(StageCue::Section { number });
    }
    let (from, count, wanted) = (status.current.map_or(0, |it| it + 1), status.scenes.len(), slug(name));
    let found =
        (from..from + count).map(|it| it % count).find(|index| slug(&status.scenes[*index].name) == wanted);
    found.map(|index| StageCue::Section { number: index + 1 }).ok_or_else(|| match status.on {
        true => format!("there is no section \"{name}\""),
        false => "live mode is off".into(),
    })
}

fn strip_named(name: &str, song: &Song) -> Result<StripId, String> {
    let wanted = slug(name);
    let found = song.channels().find(|channel| slug(channel.name) == wanted).map(|channel| channel.id);
    let found = if wanted == "master" { Some(StripId::Master) } else { found };
    found.ok_or_else(|| format!("the mixer has no strip \"{name}\""))
}
