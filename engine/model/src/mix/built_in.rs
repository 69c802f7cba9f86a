//! The built-in effects' parameters and presets. Their signal processing is in `backbeat-effects`.

use std::sync::LazyLock;

use super::{EffectInfo, EffectKind, Parameter, Scale};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum BuiltIn {
    Width,
}

impl BuiltIn {
    pub const ALL: [Self; 1] = [Self::Width];

    pub fn id(self) -> &'static str {
        match self {
            Self::Width => "width",
        }
    }

    pub fn info(self) -> &'static EffectInfo {
        static INFOS: LazyLock<[EffectInfo; 1]> = LazyLock::new(|| BuiltIn::ALL.map(BuiltIn::describe));
        &INFOS[self as usize]
    }

    fn describe(self) -> EffectInfo {
        let width = Parameter {
            id: "width".into(),
            name: "Width".into(),
            unit: "%".into(),
            min: 0.0,
            max: 200.0,
            default: 100.0,
            scale: Scale::Linear,
            choices: Vec::new(),
        };
        EffectInfo {
            kind: EffectKind::BuiltIn(self),
            name: "Stereo width".into(),
            category: "Master".into(),
            parameters: vec![width],
            presets: Vec::new(),
            has_side_chain: false,
            is_instrument: false,
        }
    }
}
