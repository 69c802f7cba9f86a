//! The drums that Hydrogen's notes point to.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use backbeat_model::Role::{self, *};
use backbeat_model::{Instrument, InstrumentId, NoteMap, Song, limits};

use crate::FormatError;
use crate::kit::hydrogen::{Drum, InstrumentList, read_instruments};
use crate::kit::{installed, roles};
use crate::paths::folder_of;
use crate::songs::{Imported, counted, listed};
use crate::xml::{self, Element};

// What the ids mean in Hydrogen's own kits, for patterns that come without one. Most kits keep the first order.
#[rustfmt::skip]
const GM_KIT: &[Role] = &[
    Kick, SideStick, Snare, Clap, Snare2, TomLow, HatClosed, TomMid,
    HatPedal, TomHigh, HatOpen, Cowbell, Ride, Crash, Ride2, Crash2,
];
#[rustfmt::skip]
const GM_ROCK_KIT: &[Role] = &[
    Kick, SideStick, Snare, Clap, SnareRimshot, TomFloor, HatClosed, TomMid,
    HatPedal, TomHigh, HatOpen, Cowbell, Ride, Crash, Ride2, Splash, HatHalfOpen, RideBell,
];
#[rustfmt::skip]
const TR_808_KIT: &[Role] = &[
    Kick, Kick2, Snare, Snare2, Clap, TomLow, TomMid, TomHigh,
    HatClosed, HatPedal, HatOpen, Crash, Shaker, CongaHigh, Claves, Cowbell,
];

/// Finds Hydrogen's kits by name, and reads each once.
#[derive(Default)]
pub struct InstalledKits {
    /// Searched before the usual ones.
    folders: Vec<PathBuf>,
    read: Mutex<HashMap<String, Option<Arc<InstrumentList>>>>,
}

impl InstalledKits {
    pub fn new(folders: Vec<PathBuf>) -> Self {
        Self { folders, ..Self::default() }
    }

    fn find(&self, name: &str) -> Option<PathBuf> {
        installed::hydrogen_kit(name, &self.folders)
    }

    fn instruments(&self, name: &str) -> Option<Arc<InstrumentList>> {
        let read = || {
            let folder = self.find(name)?;
            let root = xml::read(&folder.join("drumkit.xml")).ok()?;
            read_instruments(&root, &folder, &|_| None).ok().map(Arc::new)
        };
        self.read
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(name.into())
            .or_insert_with(read)
            .clone()
    }
}

#[derive(Default)]
pub(super) struct Drums {
    instruments: Vec<Instrument>,
    /// By the text of Hydrogen's id, which in 0.8 is a path.
    by_id: HashMap<String, usize>,
    by_type: HashMap<String, usize>,
    /// A pattern's types hold on any kit, and its ids only on the one that it was made for.
    prefers_types: bool,
    order: &'static [Role],
    kit: Option<String>,
    kit_name: Option<String>,
    notices: Vec<String>,
}

impl Drums {
    pub fn of_song(song: &Element, path: &Path, kits: &InstalledKits) -> Result<Self, FormatError> {
        let parent = song.child("drumkit_info").unwrap_or(song);
        let list = read_instruments(parent, folder_of(path), &|name| kits.find(name))?;
        let mut drums = Self::of_list(&list);
        for (index, element) in parent.list("instrumentList", "instrument").enumerate() {
            drums.by_id.extend(
                element.text_of("id").filter(|id| id.parse::<i64>().is_err()).map(|id| (id.into(), index)),
            );
        }
        for (instrument, drum) in drums.instruments.iter_mut().zip(&list.drums) {
            (instrument.strip.muted, instrument.strip.solo) = (drum.muted, drum.soloed);
        }
        drums.notices.clone_from(&list.ignored);
        if !list.missing.is_empty() {
            drums.mend(&list, list.kit_name.as_deref().and_then(|name| kits.instruments(name)).as_deref());
        }
        Ok(drums)
    }

    pub fn of_pattern(kit_name: Option<&str>, kits: &InstalledKits) -> Self {
        let list = kit_name.and_then(|name| kits.instruments(name));
        let order = match kit_name {
            Some("GMRockKit") => GM_ROCK_KIT,
            Some("TR808EmulationKit") => TR_808_KIT,
            _ => GM_KIT,
        };
        let mut drums =
            Self { prefers_types: true, order, ..list.as_deref().map(Self::of_list).unwrap_or_default() };
        if let Some(name) = kit_name.filter(|name| list.is_none() && order == GM_KIT && *name != "GMkit") {
            drums.notices.push(format!(
                "The kit {name} is not installed, so its drums are taken to be in the usual order."
            ));
        }
        drums
    }

    fn of_list(list: &InstrumentList) -> Self {
        let indexed = || list.drums.iter().enumerate().rev();
        Self {
            instruments: list.drums.iter().map(|drum| drum.instrument.clone()).collect(),
            by_id: indexed().map(|(index, drum)| (drum.hydrogen_id.to_string(), index)).collect(),
            by_type: indexed().filter_map(|(index, drum)| Some((drum.kind.clone()?, index))).collect(),
            kit: list.kit_folder.as_ref().and_then(|folder| folder.to_str()).map(Into::into),
            kit_name: list.kit_name.clone(),
            ..Self::default()
        }
    }

    /// A kit may have been published again with other samples, which its drums' names still find.
    fn mend(&mut self, list: &InstrumentList, installed: Option<&InstrumentList>) {
        let missing: HashSet<&Path> = list.missing.iter().map(PathBuf::as_path).collect();
        let lacks = |drum: &Instrument| {
            drum.sources().flat_map(|it| it.files()).any(|file| missing.contains(Path::new(file)))
        };
        let (mut mended, mut lacking) = (Vec::new(), Vec::new());
        for instrument in self.instruments.iter_mut().filter(|it| lacks(it)) {
            let is_namesake = |drum: &&Drum| drum.instrument.name == instrument.name;
            match installed.and_then(|kit| kit.drums.iter().find(is_namesake)) {
                Some(drum) => {
                    instrument.layers.clone_from(&drum.instrument.layers);
                    mended.push(instrument.label().to_owned());
                }
                None => lacking.push(instrument.label().to_owned()),
            }
        }
        let kit = list.kit_name.as_ref().map_or("its kit".into(), |name| format!("the kit {name}"));
        if !mended.is_empty() {
            self.kit = self.kit.take().or_else(|| Some(installed?.kit_folder.as_ref()?.to_str()?.into()));
            self.notices
                .push(format!("The samples of {} are gone, and {kit}'s present ones play.", listed(mended)));
        }
        if !lacking.is_empty() {
            let advice = format!("Install {kit}, locate the samples, or choose another kit.");
            self.notices.push(format!("Samples are missing for {}. {advice}", listed(lacking)));
        }
    }

    /// The drum of a `<note>`. If the kit has none for it, one is added.
    pub fn of_note(&mut self, note: &Element) -> Result<&Instrument, FormatError> {
        let (id, kind) = (note.text_of("instrument").filter(|id| *id != "-1"), note.text_of("type"));
        let by_id = id.and_then(|id| self.by_id.get(id)).copied();
        let by_type = kind.and_then(|kind| self.by_type.get(kind)).copied();
        // A kit from before there were types has only ids.
        let has_typeless_kit = self.kit.is_some() && self.by_type.is_empty();
        let found = match kind {
            Some(_) if self.prefers_types && !has_typeless_kit => by_type,
            _ => by_id.or(by_type),
        };
        let index = found.map_or_else(|| self.add(note, id, kind), Ok)?;
        Ok(&self.instruments[index])
    }

    fn add(&mut self, note: &Element, id: Option<&str>, kind: Option<&str>) -> Result<usize, FormatError> {
        let index = self.instruments.len();
        if index >= limits::INSTRUMENTS {
            return Err(note.fault(format!("the notes name more than {} instruments", limits::INSTRUMENTS)));
        }
        let by_order = || {
            let number: u8 = id?.parse().ok()?;
            let listed = self.order.get(usize::from(number)).copied();
            listed.or_else(|| NoteMap::GeneralMidi.role(number.checked_add(Kick.midi_note())?))
        };
        let role = kind.map_or_else(by_order, roles::from_name).unwrap_or(Other);
        let mut instrument = Instrument::new(InstrumentId(index as u32 + 1), role);
        match kind.or(id) {
            None => return Err(note.fault("a <note> names no <instrument>")),
            Some(name) if kind.is_some() => {
                instrument.name = name.into();
                self.by_type.insert(name.into(), index);
            }
            Some(id) => {
                if role == Other {
                    instrument.name = format!("Instrument {id}");
                }
                self.by_id.insert(id.into(), index);
            }
        }
        self.instruments.push(instrument);
        Ok(index)
    }

    pub fn finish(mut self, mut song: Song, mut notices: Vec<String>) -> Imported {
        // Old kits are padded with empty instruments.
        let played = song.played_instruments();
        self.instruments.retain(|it| !it.layers.is_empty() || played.contains(&it.id));
        let kept: HashSet<InstrumentId> = self.instruments.iter().map(|it| it.id).collect();
        self.instruments.iter_mut().for_each(|it| it.shape.chokes.retain(|id| kept.contains(id)));

        let has_kit = self.instruments.iter().any(|it| !it.layers.is_empty());
        let silent: Vec<&str> =
            self.instruments.iter().filter(|it| it.layers.is_empty()).map(Instrument::label).collect();
        if has_kit && !silent.is_empty() {
            let count = counted(silent.len(), "drum");
            notices.push(format!("The kit has no sound for {count} with notes: {}.", listed(silent)));
        }
        if has_kit {
            (song.kit, song.kit_name) = (self.kit, self.kit_name);
        }
        song.instruments = Arc::new(self.instruments);
        self.notices.extend(notices);
        Imported { song, has_kit, notices: self.notices }
    }
}
