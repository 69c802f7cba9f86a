//! An effect in a song, and the description of a kind of effect.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{BuiltIn, StripId};
use crate::extra::is_default;
use crate::validate::within;
use crate::{EffectId, Extra};

/// By the parameter's id. One that is absent has its default.
pub type ParameterValues = BTreeMap<String, f32>;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Effect {
    pub id: EffectId,
    #[ts(type = "string")]
    pub kind: EffectKind,
    /// A plugin's name, for where it is not installed.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub name: Option<String>,
    #[serde(default)]
    pub bypassed: bool,
    #[serde(default)]
    pub parameters: ParameterValues,
    /// The strip that it listens to, after that strip's effects and before its fader.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub side_chain: Option<StripId>,
    /// Whatever else a plugin keeps, in its format's own terms.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub state: Option<Arc<str>>,
    #[serde(flatten)]
    #[ts(skip)]
    pub extra: Extra,
}

impl Effect {
    pub fn new(id: EffectId, kind: EffectKind) -> Self {
        let (name, bypassed, parameters, side_chain, state, extra) = Default::default();
        Self { id, kind, name, bypassed, parameters, side_chain, state, extra }
    }

    pub fn label(&self) -> &str {
        match &self.kind {
            EffectKind::BuiltIn(built_in) => &built_in.info().name,
            EffectKind::Plugin(address) => self.name.as_deref().unwrap_or(address),
        }
    }

    pub fn value(&self, parameter: &Parameter) -> f32 {
        self.parameters.get(&parameter.id).map_or(parameter.default, |value| parameter.limit(*value))
    }

    /// Only the plugin knows a plugin's parameters, and it may not be installed.
    pub(crate) fn check_value(&self, id: &str, value: f32) -> Result<(), String> {
        let EffectKind::BuiltIn(built_in) = self.kind else {
            return within(id, value, &(f32::MIN..=f32::MAX));
        };
        let info = built_in.info();
        let Some(parameter) = info.parameter(id) else {
            let known: Vec<&str> = info.parameters.iter().map(|it| it.id.as_str()).collect();
            return Err(format!("{} has no parameter \"{id}\"; it has {}", self.kind, known.join(", ")));
        };
        within(id, value, &(parameter.min..=parameter.max))
    }
}

/// A built-in effect's id, or a plugin's format and address, such as `lv2:URI`.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum EffectKind {
    BuiltIn(BuiltIn),
    Plugin(Arc<str>),
}

impl TryFrom<String> for EffectKind {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.contains(':') {
            return Ok(Self::Plugin(text.into()));
        }
        BuiltIn::ALL.into_iter().find(|it| it.id() == text).map(Self::BuiltIn).ok_or_else(|| {
            let known = BuiltIn::ALL.map(BuiltIn::id).join(", ");
            format!("\"{text}\" is no effect; the effects are {known}, and lv2: with a plugin's URI")
        })
    }
}

impl From<EffectKind> for String {
    fn from(kind: EffectKind) -> Self {
        kind.to_string()
    }
}

impl fmt::Display for EffectKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::BuiltIn(built_in) => built_in.id(),
            Self::Plugin(address) => address,
        })
    }
}

/// All that is needed to offer an effect and draw its panel.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct EffectInfo {
    #[ts(type = "string")]
    pub kind: EffectKind,
    pub name: String,
    /// Such as "Dynamics".
    pub category: String,
    pub parameters: Vec<Parameter>,
    pub presets: Vec<EffectPreset>,
    pub has_side_chain: bool,
    /// It plays notes.
    pub is_instrument: bool,
}

impl EffectInfo {
    pub fn parameter(&self, id: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.id == id)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct EffectPreset {
    pub name: String,
    pub parameters: ParameterValues,
    pub state: Option<Arc<str>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub struct Parameter {
    pub id: String,
    pub name: String,
    /// Such as `dB`, `Hz`, `ms` or `%`.
    pub unit: String,
    pub min: f32,
    pub max: f32,
    pub default: f32,
    pub scale: Scale,
    /// For a choice: each value that it can have, with its name.
    pub choices: Vec<(f32, String)>,
}

impl Parameter {
    pub fn limit(&self, value: f32) -> f32 {
        value.max(self.min).min(self.max)
    }
}

/// How a value is laid out along a control, and so what a straight line of automation is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Scale {
    #[default]
    Linear,
    /// By the value's logarithm.
    Logarithmic,
    /// A linear gain, by its cube root.
    Fader,
    /// Whole numbers, choices or a switch. It jumps from value to value.
    Steps,
}

impl Scale {
    /// The value that lies `fraction` of the way from one to another.
    pub fn between(self, from: f32, to: f32, fraction: f64) -> f32 {
        let mix = |from: f64, to: f64| from + (to - from) * fraction;
        let (low, high) = (f64::from(from), f64::from(to));
        match self {
            _ if fraction >= 1.0 => to,
            _ if from == to || fraction <= 0.0 => from,
            Self::Steps => from,
            Self::Logarithmic if from > 0.0 && to > 0.0 => mix(low.ln(), high.ln()).exp() as f32,
            Self::Fader => mix(low.cbrt(), high.cbrt()).powi(3) as f32,
            Self::Linear | Self::Logarithmic => mix(low, high) as f32,
        }
    }
}
