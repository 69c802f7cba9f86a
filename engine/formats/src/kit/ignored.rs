//! The list of what a kit says and Backbeat does not do.

/// Each feature once, with where it was met.
#[derive(Debug, Default)]
pub(crate) struct Ignored(Vec<(String, Vec<String>)>);

impl Ignored {
    const NAMED: usize = 6;

    pub fn add(&mut self, feature: &str, place: &str) {
        match self.0.iter_mut().find(|(known, _)| known == feature) {
            Some((_, places)) if places.iter().any(|known| known == place) => {}
            Some((_, places)) => places.push(place.into()),
            None => self.0.push((feature.into(), vec![place.into()])),
        }
    }

    /// Such as "The low-pass filter: Kick, Snare".
    pub fn into_lines(self) -> Vec<String> {
        let line = |(feature, places): (String, Vec<String>)| match places.len() {
            count if count > Self::NAMED + 1 => {
                format!("{feature}: {} and {} more", places[..Self::NAMED].join(", "), count - Self::NAMED)
            }
            _ => format!("{feature}: {}", places.join(", ")),
        };
        self.0.into_iter().map(line).collect()
    }
}
