//! Helpers for reading and writing the document without loss or clutter.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value};

/// The fields of a JSON object that are not ours. They are written back as they came.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Extra(Option<Arc<Map<String, Value>>>);

impl Extra {
    pub fn get(&self, field: &str) -> Option<&Value> {
        self.0.as_ref()?.get(field)
    }

    pub fn insert(&mut self, field: &str, value: Value) {
        Arc::make_mut(self.0.get_or_insert_default()).insert(field.into(), value);
    }

    pub fn remove(&mut self, field: &str) -> Option<Value> {
        let fields = Arc::make_mut(self.0.as_mut()?);
        let value = fields.shift_remove(field);
        if fields.is_empty() {
            self.0 = None;
        }
        value
    }
}

impl Serialize for Extra {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().flat_map(|fields| fields.iter()))
    }
}

impl<'de> Deserialize<'de> for Extra {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fields = Map::deserialize(deserializer)?;
        Ok(Self((!fields.is_empty()).then(|| Arc::new(fields))))
    }
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

pub(crate) fn unity() -> f32 {
    1.0
}

pub(crate) fn is_unity(value: &f32) -> bool {
    *value == 1.0
}
