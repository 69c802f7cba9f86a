use backbeat_model::{LibraryPattern, Meter, PatternFeel, PatternId, RegionKind, SongPart};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What is left out or `null` does not filter.
#[derive(Debug, Clone, Default, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
#[ts(optional_fields = nullable)]
pub struct LibraryQuery {
    /// Each word must begin a word of the name, genre, family, meter, part, feel or tags.
    pub text: String,
    pub kind: Option<RegionKind>,
    pub genre: Option<String>,
    pub meter: Option<Meter>,
    pub feel: Option<PatternFeel>,
    pub part: Option<SongPart>,
    pub family: Option<String>,
    pub tag: Option<String>,
    /// Only patterns that suit this tempo.
    pub bpm: Option<f64>,
    pub favourites: bool,
    /// Only the user's own.
    pub own: bool,
    pub offset: usize,
    /// At most 500.
    pub limit: usize,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct LibraryPage {
    /// Of all that match, on every page.
    pub total: usize,
    pub patterns: Vec<LibraryPattern>,
}

/// Sent whenever the library or its favourites change, which outdates any search.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct LibraryStatus {
    pub count: usize,
    pub genres: Vec<String>,
    pub meters: Vec<Meter>,
    pub tags: Vec<String>,
    pub favourites: Vec<String>,
}

/// How one of the song's patterns is to be listed in the library.
#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct PatternDetails {
    pub pattern_id: PatternId,
    pub name: String,
    pub kind: RegionKind,
    pub genre: String,
    pub tags: Vec<String>,
}
