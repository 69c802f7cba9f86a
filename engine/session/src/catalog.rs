//! The built-in kits and grooves.

use std::sync::LazyLock;

use backbeat_formats::library;
use backbeat_model::{Catalog, Kit, KitSound, Layer, SampleSource, SynthSource};

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog {
    kits: backbeat_synth::kits().into_iter().map(kit).collect(),
    library: library::built_in().expect("the tests read the built-in library"),
});

pub fn catalog() -> &'static Catalog {
    &CATALOG
}

fn kit(kit: &backbeat_synth::Kit) -> Kit {
    let sounds = kit.sounds.iter().map(|sound| KitSound {
        role: sound.role.parse().expect("the tests read the built-in kits"),
        choke_group: sound.choke_group.map(u32::cast_signed),
        layers: (0..).zip(&sound.layers).map(|(index, _)| layer(kit, sound, index)).collect(),
    });
    Kit {
        id: kit.id.clone(),
        name: kit.name.clone(),
        description: kit.description.clone(),
        sounds: sounds.collect(),
    }
}

/// The kit's balance goes into the layers, which leaves the instrument's fader to the user.
fn layer(kit: &backbeat_synth::Kit, sound: &backbeat_synth::Sound, layer: u32) -> Layer {
    let backbeat_synth::Layer { min_velocity, max_velocity, takes } = sound.layers[layer as usize];
    let source = |take| {
        let (id, role) = (kit.id.as_str().into(), sound.role.as_str().into());
        SampleSource::Synth(SynthSource { kit: id, version: kit.version, sound: role, layer, take })
    };
    Layer {
        min_velocity,
        max_velocity,
        gain: sound.gain,
        pan: sound.pan,
        ..Layer::new((0..takes).map(source).collect())
    }
}
