//! Where each of a DrumGizmo kit's channels goes in the stereo mix. The kit does not say, so their names must.

use std::collections::HashMap;

use backbeat_model::{Role, side_gains};

use crate::kit::roles;
use crate::xml::Element;

/// Of a microphone that only overhears the drum, where the kit says which do.
const BLEED: f32 = 0.5;
/// Of the close microphone of a drum that the kit has on both sides.
const OFF_CENTRE: f32 = 0.5;

pub(super) struct Microphones<'a> {
    pans: HashMap<&'a str, f32>,
}

impl<'a> Microphones<'a> {
    pub fn of(kit: &'a Element) -> Self {
        let names = |list, item| kit.list(list, item).filter_map(|it| it.attribute("name"));
        let channels: Vec<(&str, Option<(String, f32)>)> =
            names("channels", "channel").map(|it| (it, side(it))).collect();
        let drums: Vec<String> =
            names("instruments", "instrument").map(|it| roles::tokens(it).concat()).collect();
        let pan = |(name, side): &(&'a str, Option<(String, f32)>)| {
            let (stem, pan) = side.clone()?;
            channels.iter().find(|(_, other)| *other == Some((stem.clone(), -pan)))?;
            // "KdrumL" and "KdrumR" are two drums if the kit has them by those names, and else one in stereo.
            let width = match roles::from_name(name) {
                _ if !drums.contains(&roles::tokens(name).concat()) => 1.0,
                Some(Role::Kick | Role::Snare) => 0.0,
                _ => OFF_CENTRE,
            };
            Some((*name, pan * width))
        };
        Self { pans: channels.iter().filter_map(pan).collect() }
    }

    /// The gains of one of an instrument's own channels. `listed` is its entry in the kit, and `own` its file.
    pub fn gains(&self, channel: &str, listed: &Element, own: &Element) -> [f32; 2] {
        let is_main = |element: &Element| element.attribute("main").map(|main| main == "true");
        let map = listed.children("channelmap").find(|map| map.attribute("in") == Some(channel));
        let declared = own.list("channels", "channel").find(|it| it.attribute("name") == Some(channel));
        let names_mains = listed.children("channelmap").any(|map| is_main(map) == Some(true));
        let is_main =
            map.and_then(is_main).or(names_mains.then_some(false)).or_else(|| declared.and_then(is_main));
        let out = map.and_then(|map| map.attribute("out")).unwrap_or(channel);
        side_gains(
            if is_main == Some(false) { BLEED } else { 1.0 },
            self.pans.get(out).copied().unwrap_or(0.0),
        )
    }
}

/// A name without its side, and the side.
fn side(name: &str) -> Option<(String, f32)> {
    let joined = roles::tokens(name).join(" ");
    let without = |word: &str| {
        let stem =
            joined.strip_suffix(word).or_else(|| joined.strip_prefix(word).filter(|it| it.starts_with(' ')));
        stem.map(|stem| stem.trim().to_owned()).or_else(|| {
            joined.split_once(&format!(" {word} ")).map(|(before, after)| format!("{before} {after}"))
        })
    };
    let sides = [("left", -1.0), ("right", 1.0), ("l", -1.0), ("r", 1.0)];
    sides.into_iter().find_map(|(word, pan)| Some((without(word)?, pan)))
}
