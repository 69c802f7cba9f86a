//! Ids, stable and unique within their kind in a song.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
pub struct InstrumentId(pub u32);

impl fmt::Display for InstrumentId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! text_id {
    ($name:ident) => {
        #[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
        pub struct $name(Arc<str>);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl From<&str> for $name {
            fn from(text: &str) -> Self {
                Self(text.into())
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                write!(f, "\"{}\"", self.0)
            }
        }
    };
}

text_id!(AudioClipId);
text_id!(AudioTrackId);
text_id!(BusId);
text_id!(EffectId);
text_id!(PatternId);
text_id!(RegionId);
text_id!(SectionId);
text_id!(TrackId);

/// `prefix` and a number above every one in use, so that a deleted id does not return at once.
pub(crate) fn fresh_id<'a, Id: for<'b> From<&'b str>>(
    prefix: &str,
    taken: impl Iterator<Item = &'a str>,
) -> Id {
    let numbers: Vec<u64> = taken.filter_map(|id| id.strip_prefix(prefix)?.parse().ok()).collect();
    let number = numbers.iter().max().unwrap_or(&0).checked_add(1).unwrap_or_else(|| {
        let used: HashSet<u64> = numbers.into_iter().collect();
        (1..).find(|number| !used.contains(number)).unwrap_or_default()
    });
    Id::from(&format!("{prefix}{number}"))
}
