//! Styles: the library's genres, and the families in them that a song can be made from.

use std::collections::HashMap;

use backbeat_model::{Catalog, LibraryPattern, Meter, RegionKind, SongPart, TempoRange};
use fastrand::Rng;
use serde::Serialize;
use ts_rs::TS;

const ANY_TEMPO: TempoRange = TempoRange { min: 60, max: 180 };

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct Style {
    pub genre: String,
    pub families: Vec<Family>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Family {
    /// The style that asks for exactly this family: its genre, a slash and its name.
    pub id: String,
    pub name: String,
    pub meter: Meter,
    pub tempo_range: TempoRange,
    /// The tempo that it is played at unless another is asked for.
    pub bpm: u32,
}

/// A family and its patterns, all in its meter.
pub(super) struct Repertoire<'a> {
    pub genre: &'a str,
    pub family: Family,
    pub patterns: Vec<&'a LibraryPattern>,
    is_own: bool,
}

impl<'a> Repertoire<'a> {
    /// A built-in family needs a verse. Folders of MIDI files seldom say which groove is one.
    fn new(name: &str, mut patterns: Vec<&'a LibraryPattern>) -> Option<Self> {
        let grooves = || patterns.iter().copied().filter(|it| it.kind == RegionKind::Groove);
        let verse = grooves().find(|it| it.part == Some(SongPart::Verse)).or(grooves().find(|it| it.own))?;
        let (meter, tempo_range) = (verse.meter, verse.tempo_range.unwrap_or(ANY_TEMPO));
        patterns.retain(|pattern| pattern.meter == meter);
        let bpm = ((tempo_range.min.saturating_add(tempo_range.max)) / 4 * 2).clamp(10, 998);
        let family =
            Family { id: format!("{}/{name}", verse.genre), name: name.into(), meter, tempo_range, bpm };
        Some(Self { genre: &verse.genre, family, patterns, is_own: verse.own })
    }
}

/// How far `bpm` is outside the range.
pub(super) fn strain(range: Option<TempoRange>, bpm: f64) -> u32 {
    range.map_or(0.0, |it| (f64::from(it.min) - bpm).max(bpm - f64::from(it.max)).max(0.0)).ceil() as u32
}

/// In the library's order.
pub(super) fn repertoires(catalog: &Catalog) -> Vec<Repertoire<'_>> {
    let (mut families, mut indices): (Vec<(&str, Vec<&LibraryPattern>)>, _) = (Vec::new(), HashMap::new());
    for pattern in catalog.library.iter().filter(|pattern| !pattern.notes.is_empty()) {
        let Some(name) = pattern.family.as_deref() else { continue };
        let index = *indices.entry((&pattern.genre, name)).or_insert(families.len());
        if index == families.len() {
            families.push((name, Vec::new()));
        }
        families[index].1.push(pattern);
    }
    families.into_iter().filter_map(|(name, patterns)| Repertoire::new(name, patterns)).collect()
}

pub fn styles(catalog: &Catalog) -> Vec<Style> {
    let mut styles: Vec<Style> = Vec::new();
    for Repertoire { genre, family, .. } in repertoires(catalog) {
        match styles.iter_mut().find(|style| style.genre == genre) {
            Some(style) => style.families.push(family),
            None => styles.push(Style { genre: genre.into(), families: vec![family] }),
        }
    }
    styles
}

/// Letter case, spaces and hyphens do not count.
fn plain(name: &str) -> String {
    name.replace('&', "and").chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The family that `style` names. Of a genre's it is one that suits the meter, and then the tempo.
pub(super) fn choose<'a>(
    catalog: &'a Catalog,
    style: &str,
    meter: Meter,
    bpm: Option<f64>,
    rng: &mut Rng,
) -> Result<Repertoire<'a>, String> {
    let (mut all, wanted) = (repertoires(catalog), plain(style));
    let names = |it: &Repertoire| [it.genre, &it.family.id, &it.family.name].map(plain);
    let closeness = |it: &Repertoire| {
        let exact = (it.family.id == style).then_some(0);
        exact.or_else(|| {
            names(it).iter().position(|name| *name == wanted && !name.is_empty()).map(|nth| nth + 1)
        })
    };
    let misfit = |it: &Repertoire| {
        let strain = bpm.map_or(0, |bpm| strain(Some(it.family.tempo_range), bpm));
        Some((
            closeness(it)?,
            it.is_own,
            it.family.meter != meter,
            it.family.meter != Meter::COMMON && it.family.meter != meter,
            strain,
        ))
    };
    let Some(least) = all.iter().filter_map(misfit).min() else {
        let genres: Vec<String> = styles(catalog).into_iter().map(|style| style.genre).collect();
        return Err(format!("there is no style \"{style}\"; the styles are {}", genres.join(", ")));
    };
    all.retain(|it| misfit(it) == Some(least));
    Ok(all.swap_remove(rng.u32(..all.len() as u32) as usize))
}
