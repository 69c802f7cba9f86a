//! SFZ, as drum kits use it.

mod controllers;
mod document;
mod opcodes;
mod tokens;

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use backbeat_model::{MixedChannel, SampleSource, Take, limits};

use super::Content;
use super::files::{self, Files, bounded};
use super::ignored::Ignored;
use super::zones::{self, Turn, Zone, from_decibels};
use crate::paths::{self, folder_of};
use crate::{FormatError, audio};
use controllers::Controllers;
use document::{Region, Scope};

/// In seconds. A voice that is let go more slowly than this is not choked, only thinned out.
const LONGEST_CHOKE: f64 = 0.1;

pub(super) fn read(file: &Path) -> Result<Content, FormatError> {
    let mut document = document::read(file)?;
    let ignored = std::mem::take(&mut document.ignored);
    let switches = || document.regions.iter().map(Region::settings);
    let switch =
        ["sw_default", "sw_last"].iter().find_map(|name| switches().find_map(|it| it.number((name, 0))));
    let mut reader = Reader {
        folder: folder_of(file),
        controllers: Controllers(&document),
        switch,
        files: Files::default(),
        rates: HashMap::new(),
        ignored,
    };
    let zones: Vec<Zone> = document.regions.iter().filter_map(|region| reader.zone(region)).collect();
    let name_of = |key: u8| document.control.text(("label_keyN", key.into())).map(Into::into);
    Ok(Content {
        name: None,
        instruments: zones::instruments(&zones, name_of)
            .map_err(|it| FormatError::in_file(file.display(), it))?,
        missing: reader.files.into_missing(),
        ignored: reader.ignored.into_lines(),
    })
}

/// The files that it names, without opening any.
pub(super) fn sample_files(file: &Path) -> Result<Vec<PathBuf>, FormatError> {
    let written = |region: &Region| {
        let sample = region.settings().text(("sample", 0)).filter(|it| !it.starts_with('*'))?.to_owned();
        Some(folder_of(file).join(format!("{}{sample}", region.default_path).replace('\\', "/")))
    };
    Ok(document::read(file)?.regions.iter().filter_map(written).collect())
}

struct Reader<'a> {
    folder: &'a Path,
    controllers: Controllers<'a>,
    /// The key switch that is in force.
    switch: Option<f64>,
    files: Files,
    rates: HashMap<Arc<str>, f64>,
    ignored: Ignored,
}

impl Reader<'_> {
    fn zone(&mut self, region: &Region) -> Option<Zone> {
        let settings = region.settings();
        let number = |name| settings.number((name, 0));
        let text = |name| settings.text((name, 0));
        let sample = text("sample")?;
        if let Some(why) = self.why_unplayed(&settings, sample) {
            self.ignored.add(why, files::stem(sample));
            return None;
        }
        if text("loop_mode").is_some_and(|mode| mode.starts_with("loop")) {
            self.ignored.add("Loops (loop_mode)", files::stem(sample));
        }
        let key = |name, default| number(name).map_or(default, |key| key + region.key_shift);
        let keys = midi_range(key("lokey", 0.0), key("hikey", 127.0))?;
        let velocities = velocities(&settings)?;
        let turn = turn(&settings)?;
        let is_silent = sample == "*silence" || number("end").is_some_and(|end| end < 0.0);
        let path = (!is_silent).then(|| self.locate(region, sample));
        let value = |name, default| self.controllers.value(&settings, name, default);
        let tracking = (number("amp_veltrack").unwrap_or(100.0) / 100.0).clamp(0.0, 1.0);
        let gain = self.gain(&settings) * curve_gain(&settings, tracking, *velocities.end());
        let cents = value("tune", 0.0)
            + of_headers(&settings, ["group_tune", "master_tune", "global_tune"]).sum::<f64>();
        let (pan, offset) = (value("pan", 0.0), value("offset", 0.0).max(0.0).round());
        let envelope = zones::envelope(
            value("ampeg_attack", 0.0),
            value("ampeg_hold", 0.0),
            value("ampeg_decay", 0.0),
            value("ampeg_sustain", 100.0) / 100.0,
        );
        let take = Take {
            gain: bounded(gain, &limits::GAIN),
            tune: (number("transpose").unwrap_or(0.0) + cents / 100.0) as f32,
            ..path.as_ref().map(|path| self.trim(path, offset, number("end"))).unwrap_or_default()
        };
        let labels: Vec<&str> = ["master_label", "group_label"].into_iter().filter_map(text).collect();
        let group = |name| number(name).map(|group| group as i32).filter(|group| *group != 0);
        let is_quick =
            text("off_mode") != Some("normal") && number("off_time").is_none_or(|it| it <= LONGEST_CHOKE);
        Some(Zone {
            keys,
            velocities,
            source: path.map(|path| source(path, text("phase") == Some("invert"))),
            sample_name: sample.rsplit_once('.').map_or(sample, |(stem, _)| stem).into(),
            label: (!labels.is_empty()).then(|| labels.join(" ")),
            take,
            root_key: key("pitch_keycenter", 60.0).clamp(0.0, 127.0) as u8,
            semitones_a_key: (number("pitch_keytrack").unwrap_or(100.0) / 100.0) as f32,
            pan: bounded(pan / 100.0, &limits::PAN),
            envelope,
            velocity_tracking: tracking as f32,
            reverse: text("direction") == Some("reverse"),
            turn,
            group: group("group"),
            off_by: group("off_by"),
            chokes_itself: is_quick && [number("note_polyphony"), number("polyphony")].contains(&Some(1.0)),
        })
    }

    fn why_unplayed(&self, settings: &Scope, sample: &str) -> Option<&'static str> {
        let trigger = settings.text(("trigger", 0)).unwrap_or("attack");
        let is_by_controller =
            settings.numbered("on_loccN").chain(settings.numbered("on_hiccN")).next().is_some();
        let reasons = [
            (!["attack", "first"].contains(&trigger), "Samples for a release or legato (trigger)"),
            (is_by_controller, "Samples that a controller starts (on_locc)"),
            (!self.controllers.allow(settings), "Samples for other controller positions (locc, hicc)"),
            (
                settings.number(("sw_last", 0)).is_some_and(|key| Some(key) != self.switch),
                "Samples for other key switches (sw_last)",
            ),
            (sample.starts_with('*') && sample != "*silence", "Generated sounds"),
        ];
        reasons.into_iter().find(|(holds, _)| *holds).map(|(_, why)| why)
    }

    /// `default_path` is a prefix, but many write it as a folder without its slash.
    fn locate(&mut self, region: &Region, sample: &str) -> Arc<str> {
        let prefix = if sample.starts_with('/') { "" } else { &region.default_path };
        let in_folder = format!("{prefix}/{sample}");
        let lacks_slash = !prefix.is_empty() && !prefix.ends_with(['/', '\\']);
        if lacks_slash && paths::find(self.folder, &in_folder).is_some() {
            return self.files.locate(self.folder, &in_folder);
        }
        self.files.locate(self.folder, &format!("{prefix}{sample}"))
    }

    /// Controllers add to a volume, but multiply an amplitude.
    fn gain(&self, settings: &Scope) -> f64 {
        let volumes = of_headers(settings, ["group_volume", "master_volume", "global_volume"]);
        let amplitudes =
            of_headers(settings, ["amplitude", "group_amplitude", "master_amplitude", "global_amplitude"]);
        let percents = amplitudes.chain(self.controllers.amounts(settings, "amplitude"));
        from_decibels(self.controllers.value(settings, "volume", 0.0) + volumes.sum::<f64>())
            * percents.map(|percent| percent.abs() / 100.0).product::<f64>()
            * self.controllers.crossfade(settings)
    }

    /// `end` is the last frame that is played.
    fn trim(&mut self, path: &Arc<str>, offset: f64, end: Option<f64>) -> Take {
        let end = end.filter(|end| *end > 0.0);
        if offset == 0.0 && end.is_none() {
            return Take::default();
        }
        let rate = self.rates.entry(path.clone()).or_insert_with(|| super::rate_of(Path::new(&**path)));
        zones::trimmed(offset, end.map(|last| last + 1.0), *rate)
    }
}

fn of_headers<const N: usize>(settings: &Scope, names: [&'static str; N]) -> impl Iterator<Item = f64> {
    names.into_iter().filter_map(|name| settings.number((name, 0)))
}

fn midi_range(low: f64, high: f64) -> Option<RangeInclusive<u8>> {
    let (low, high) = (low.max(0.0), high.min(127.0));
    (low <= high).then_some(low as u8..=high as u8)
}

/// A crossfade between layers becomes a switch at its middle.
fn velocities(settings: &Scope) -> Option<RangeInclusive<u8>> {
    let number = |name, default| settings.number((name, 0)).unwrap_or(default);
    let fades_in = number("xfin_lovel", 0.0).midpoint(number("xfin_hivel", 0.0)).floor() + 1.0;
    let fades_out = number("xfout_lovel", 127.0).midpoint(number("xfout_hivel", 127.0)).floor();
    midi_range(number("lovel", 1.0).max(fades_in), number("hivel", 127.0).min(fades_out))
}

/// `None` for a region whose turn never comes.
fn turn(settings: &Scope) -> Option<Turn> {
    let number = |name, default| settings.number((name, 0)).unwrap_or(default);
    let length = number("seq_length", 1.0).max(1.0) as u32;
    let position = number("seq_position", 1.0).max(1.0) as u32;
    let chance = number("lorand", 0.0).max(0.0) as f32..number("hirand", 1.0).min(1.0) as f32;
    (position <= length && !chance.is_empty()).then_some(Turn { position, length, chance })
}

/// What makes gain in proportion to velocity meet the region's own curve at the top of its range.
fn curve_gain(settings: &Scope, tracking: f64, top: u8) -> f64 {
    if settings.numbered("amp_velcurve_N").next().is_none() {
        return 1.0;
    }
    let tracked = |level: f64| 1.0 - tracking + tracking * level;
    tracked(controllers::along(settings.numbered("amp_velcurve_N"), top.into()))
        / tracked(f64::from(top) / 127.0)
}

/// A gain cannot be negative, but a mix's can.
fn source(path: Arc<str>, is_inverted: bool) -> SampleSource {
    if !is_inverted {
        return SampleSource::File(path);
    }
    let is_stereo = audio::probe(Path::new(&*path)).is_ok_and(|info| info.channels > 1);
    let gains: &[[i16; 2]] = if is_stereo { &[[-1000, 0], [0, -1000]] } else { &[[-1000, -1000]] };
    let channel =
        |(channel, gains): (u16, &[i16; 2])| MixedChannel { path: path.clone(), channel, gains: *gains };
    SampleSource::Mix((0..).zip(gains).map(channel).collect())
}
