//! DrumGizmo: a kit's file, a file for each instrument, and a MIDI map.

mod microphones;
mod strokes;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use backbeat_model::{Instrument, InstrumentId, Role, SampleSource, limits};
use rayon::prelude::*;

use super::files::{self, Files};
use super::ignored::Ignored;
use super::{Content, identify, mix, roles};
use crate::FormatError;
use crate::paths::{self, folder_of};
use crate::xml::{self, Element};
use microphones::Microphones;

pub(super) fn name(kit: &Element) -> Option<&str> {
    let title = kit.child("metadata").and_then(|metadata| metadata.text_of("title"));
    title.or(kit.attribute("name")).filter(|name| !name.is_empty())
}

pub(super) fn read(file: &Path, midimap: Option<&Path>) -> Result<Content, FormatError> {
    let (kit, folder) = (xml::read(file)?, folder_of(file));
    let listed: Vec<&Element> = kit.list("instruments", "instrument").collect();
    if let Some(excess) = listed.get(limits::INSTRUMENTS) {
        return Err(excess.fault(format!("there are more than {} instruments", limits::INSTRUMENTS)));
    }
    let (microphones, mut files, mut ignored) = (Microphones::of(&kit), Files::default(), Ignored::default());
    let (mut instruments, mut hints, mut groups, mut uses) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for (id, entry) in (1..).zip(&listed) {
        let mut instrument = Instrument::new(InstrumentId(id), Role::Other);
        instrument.name = required(entry, "name")?.into();
        if let Some(group) = entry.attribute("group").filter(|group| !group.is_empty()) {
            groups.extend((!groups.contains(&group)).then_some(group));
            instrument.choke_group =
                (1..).zip(&groups).find(|(_, it)| **it == group).map(|(number, _)| number);
        }
        let is_choked = |other: &Element| {
            entry
                .list("chokes", "choke")
                .any(|choke| choke.attribute("instrument") == other.attribute("name"))
        };
        instrument.shape.chokes =
            (1..).zip(&listed).filter(|(_, it)| is_choked(it)).map(|it| InstrumentId(it.0)).collect();
        if entry.list("chokes", "choke").any(|choke| choke.attribute("choketime").is_some()) {
            ignored.add("Choke times", &instrument.name);
        }

        // A drum whose file is missing is listed as such, and the others still play.
        let own_file = PathBuf::from(&*files.locate(folder, required(entry, "file")?));
        if own_file.exists() {
            let own = xml::read(&own_file)?;
            let gains = |channel: &str| microphones.gains(channel, entry, &own);
            let strokes = strokes::read(&own, folder_of(&own_file), &mut files, gains)?;
            instrument.layers = strokes::layers(&own, &strokes, &mut ignored)?;
            let named = instrument.sources().map(|source| source.files().len()).sum();
            super::count_uses(&mut uses, named).map_err(|cause| entry.fault(cause))?;
            // The strokes are as loud as they were played. With only one, velocity is all that a groove has.
            let tracks = instrument.layers.len() < 2 || strokes::are_normalized(&strokes);
            instrument.shape.velocity_tracking = f32::from(u8::from(tracks));
        }
        hints.push(vec![files::title(&own_file)]);
        instruments.push(instrument);
    }
    let missing = files.into_missing();
    if let Some(first) = missing.first().filter(|_| instruments.iter().all(|it| it.layers.is_empty())) {
        return Err(listed[0].fault(format!("no instrument can be read: {} does not exist", first.display())));
    }
    let map = midimap.map(Into::into).or_else(|| find_midimap(&kit, file));
    let map = map.map(|file| read_midimap(&file)).transpose()?.unwrap_or_default();
    let notes: Vec<Option<u8>> = instruments.iter().map(|it| map.get(&it.name).copied()).collect();
    super::give_roles(&mut instruments, &notes, &hints);
    if map.is_empty() {
        for unknown in instruments.iter().filter(|it| it.role == Role::Other) {
            ignored.add("Drums that no groove plays, since no MIDI map could be read", &unknown.name);
        }
    }
    super::put_general_midi_first(&mut instruments, &notes);
    leave_headroom(&mut instruments);
    Ok(Content { name: name(&kit).map(Into::into), instruments, missing, ignored: ignored.into_lines() })
}

fn required<'a>(element: &'a Element, attribute: &str) -> Result<&'a str, FormatError> {
    let value = element.attribute(attribute).filter(|value| !value.is_empty());
    value.ok_or_else(|| element.fault(format!("<{}> has no {attribute}", element.name())))
}

/// The one that the kit names, or else the one beside it whose name is most like the kit's.
fn find_midimap(kit: &Element, file: &Path) -> Option<PathBuf> {
    let named = kit.list("metadata", "defaultmidimap").find_map(|map| map.attribute("src"));
    named.and_then(|written| paths::find(folder_of(file), written)).or_else(|| {
        let own = roles::tokens(&files::title(file));
        let fit = |map: &PathBuf| {
            let words = roles::tokens(&files::title(map));
            let shared = words.iter().filter(|word| own.contains(word)).count();
            (shared, words.iter().any(|word| word == "gm"), words == ["midimap"])
        };
        let beside =
            files::entries(folder_of(file)).into_iter().filter(|it| files::has_extension(it, &["xml"]));
        beside.rev().filter(|it| identify::root_of(it).as_deref() == Some("midimap")).max_by_key(fit)
    })
}

/// Each instrument's note: of several, the first that General MIDI has a drum on.
fn read_midimap(file: &Path) -> Result<HashMap<String, u8>, FormatError> {
    let root = xml::read(file)?;
    if root.name() != "midimap" {
        return Err(root.fault(format!("<{}> is not a <midimap>", root.name())));
    }
    let mut notes = HashMap::new();
    for map in root.children("map") {
        let note = map.number_attribute("note")?.filter(|note| (0.0..=127.0).contains(note));
        if let Some((name, note)) = map.attribute("instr").zip(note) {
            let known = notes.entry(name.into()).or_insert(note as u8);
            if backbeat_model::NoteMap::GeneralMidi.role(*known).is_none() {
                *known = note as u8;
            }
        }
    }
    Ok(notes)
}

/// Many microphones can add up to more than full scale. The whole kit is turned down until its loudest stroke fits.
fn leave_headroom(instruments: &mut [Instrument]) {
    let peak = |instrument: &Instrument| {
        let SampleSource::Mix(channels) = instrument.layers.last()?.sample_paths.last()? else { return None };
        let files: Vec<&Path> = channels.iter().map(|channel| Path::new(&*channel.path)).collect();
        let audio = mix::render(channels, &files).ok()?;
        Some(audio.left.iter().chain(audio.right.iter().flatten()).fold(0.0, |peak, it| it.abs().max(peak)))
    };
    let loudest = instruments.par_iter().filter_map(peak).reduce(|| 1.0, f32::max);
    instruments.iter_mut().for_each(|instrument| instrument.gain = loudest.recip());
}
