//! Searching, a page at a time, so that a view never holds the whole library.

use std::collections::BTreeSet;

use backbeat_model::LibraryPattern;

use super::Library;
use crate::protocol::{LibraryPage, LibraryQuery, LibraryStatus};

const LARGEST_PAGE: usize = 500;

/// In lower case and without punctuation, so that "hip hop" finds "Hip-hop". A meter stays one word.
fn plain(text: &str) -> String {
    let mut follows_digit = false;
    let keep = |it: char| {
        let is_meter = std::mem::replace(&mut follows_digit, it.is_ascii_digit()) && it == '/';
        if it.is_alphanumeric() || is_meter { it } else { ' ' }
    };
    text.to_lowercase().chars().map(keep).collect()
}

pub(super) fn words_of(pattern: &LibraryPattern) -> String {
    let labels = serde_json::json!([pattern.kind, pattern.part, pattern.feel]);
    let labels = labels.as_array().into_iter().flatten().filter_map(|label| label.as_str());
    let meter = pattern.meter.to_string();
    let texts =
        [&pattern.name, &pattern.genre, &meter].into_iter().chain(&pattern.family).chain(&pattern.tags);
    texts.map(String::as_str).chain(labels).map(|text| format!(" {}", plain(text))).collect()
}

impl Library {
    /// Each word of the text must begin a word of the pattern's name, genre, family, meter, part, feel or tags.
    pub fn search(&self, query: &LibraryQuery, favourites: &BTreeSet<String>) -> LibraryPage {
        let (total, page) = self.search_among(0..self.words.len(), |index| *index, query, favourites);
        LibraryPage { total, patterns: page.into_iter().map(|(_, pattern)| pattern).collect() }
    }

    /// Keeps the order of `listed`, each of which stands for a pattern. Gives how many match, and the page.
    pub(crate) fn search_among<T>(
        &self,
        listed: impl Iterator<Item = T>,
        index_of: impl Fn(&T) -> usize,
        query: &LibraryQuery,
        favourites: &BTreeSet<String>,
    ) -> (usize, Vec<(T, LibraryPattern)>) {
        let wanted: Vec<String> =
            plain(&query.text).split_whitespace().map(|word| format!(" {word}")).collect();
        let matches = |item: &T| {
            let (pattern, words) = (&self.catalog.library[index_of(item)], &self.words[index_of(item)]);
            let suits = |bpm: f64| {
                pattern.tempo_range.is_none_or(|it| (it.min.into()..=it.max.into()).contains(&bpm.round()))
            };
            query.kind.is_none_or(|kind| kind == pattern.kind)
                && query.genre.as_ref().is_none_or(|genre| *genre == pattern.genre)
                && query.meter.is_none_or(|meter| meter == pattern.meter)
                && query.feel.is_none_or(|feel| feel == pattern.feel)
                && (query.part.is_none() || query.part == pattern.part)
                && (query.family.is_none() || query.family == pattern.family)
                && query.tag.as_ref().is_none_or(|tag| pattern.tags.contains(tag))
                && query.bpm.is_none_or(suits)
                && (!query.favourites || favourites.contains(&pattern.id))
                && (!query.own || pattern.own)
                && wanted.iter().all(|word| words.contains(word))
        };
        let found: Vec<T> = listed.filter(matches).collect();
        let (total, page) =
            (found.len(), found.into_iter().skip(query.offset).take(query.limit.min(LARGEST_PAGE)));
        let with_pattern = |item: T| {
            let pattern = self.catalog.library[index_of(&item)].clone();
            (item, pattern)
        };
        (total, page.map(with_pattern).collect())
    }

    pub(crate) fn status(&self, favourites: &BTreeSet<String>) -> LibraryStatus {
        let patterns = &self.catalog.library[..self.words.len()];
        let sorted = |texts: BTreeSet<&String>| {
            let mut texts: Vec<String> = texts.into_iter().cloned().collect();
            texts.sort_by_cached_key(|text| text.to_lowercase());
            texts
        };
        let mut meters: Vec<_> = patterns.iter().map(|pattern| pattern.meter).collect();
        meters.sort_by_key(|meter| (meter.denominator, meter.numerator));
        meters.dedup();
        LibraryStatus {
            count: patterns.len(),
            genres: sorted(patterns.iter().map(|pattern| &pattern.genre).collect()),
            tags: sorted(patterns.iter().flat_map(|pattern| &pattern.tags).collect()),
            meters,
            favourites: favourites.iter().cloned().collect(),
        }
    }
}
