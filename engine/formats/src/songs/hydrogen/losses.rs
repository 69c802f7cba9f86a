//! What a Hydrogen song has and ours cannot.

use std::collections::BTreeSet;

use crate::songs::{counted, listed};
use crate::xml::Element;

#[derive(Default)]
pub(super) struct Losses {
    pub notes_past_end: usize,
    pub lengths: usize,
    pub pitches: usize,
    pub unknown_patterns: BTreeSet<String>,
    pub notices: Vec<String>,
}

impl Losses {
    pub fn of_mixer(&mut self, song: &Element) {
        let plugins = song.list("ladspa", "fx").filter(|fx| fx.flag("enabled") == Some(true));
        let plugins = plugins.filter_map(|fx| fx.text_of("name")).filter(|name| *name != "no plugin");
        let has_delay = [song.flag("delayEnabled"), song.flag("delayFXEnabled")].contains(&Some(true));
        let effects: Vec<&str> = plugins.chain(has_delay.then_some("the delay")).collect();
        if !effects.is_empty() {
            self.notices.push(format!("Effects and their sends are left out: {}.", listed(effects)));
        }
        let layers =
            song.list("playbackTrack", "instrument").flat_map(|it| it.list("instrumentComponent", "layer"));
        let backing = song
            .text_of("playbackTrackFilename")
            .or_else(|| layers.into_iter().find_map(|it| it.text_of("filename")));
        self.notices.extend(backing.map(|file| format!("The playback track, {file}, is left out.")));
        if let Some(law) = song.text_of("pan_law_type").filter(|law| *law != "RATIO_STRAIGHT_POLYGONAL") {
            self.notices.push(format!("The pan law {law} is replaced by Hydrogen's default one."));
        }
    }

    pub fn into_notices(mut self) -> Vec<String> {
        let of_notes = [
            (self.notes_past_end, "Left out, as Hydrogen plays nothing past a pattern's end"),
            (
                self.lengths,
                "Left to ring, as their length reaches past their drum's next note or their pattern",
            ),
            (self.pitches, "Tuned by two octaves, which is as far as a note goes"),
        ];
        for (count, what) in of_notes.into_iter().filter(|(count, _)| *count > 0) {
            self.notices.push(format!("{what}: {}.", counted(count, "note")));
        }
        if !self.unknown_patterns.is_empty() {
            let names = listed(self.unknown_patterns.iter().map(|name| format!("\"{name}\"")));
            self.notices.push(format!("The sequence names patterns that the file does not have: {names}."));
        }
        self.notices
    }
}
