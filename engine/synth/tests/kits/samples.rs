//! Every sample of every kit version, rendered once for all the tests.

use std::fmt;
use std::sync::LazyLock;

use backbeat_synth::{Kit, Rendered, Sound, all_versions, render};

pub struct Drum {
    pub kit: &'static Kit,
    pub sound: &'static Sound,
    /// Each layer's takes, softest layer first.
    pub layers: Vec<Vec<Sample>>,
}

pub struct Sample {
    pub left: Vec<f32>,
    pub right: Vec<f32>,
}

pub static DRUMS: LazyLock<Vec<Drum>> = LazyLock::new(|| {
    all_versions().flat_map(|kit| kit.sounds.iter().map(move |sound| Drum::render(kit, sound))).collect()
});

pub fn drums_of(kit: &'static Kit) -> impl Iterator<Item = &'static Drum> {
    DRUMS.iter().filter(move |drum| std::ptr::eq(drum.kit, kit))
}

pub fn drum(kit: &'static Kit, role: &str) -> &'static Drum {
    drums_of(kit).find(|drum| drum.sound.role == role).unwrap_or_else(|| panic!("{} has no {role}", kit.id))
}

pub fn every_sample() -> impl Iterator<Item = (&'static Drum, &'static Sample)> {
    DRUMS.iter().flat_map(|drum| drum.layers.iter().flatten().map(move |sample| (drum, sample)))
}

impl Drum {
    fn render(kit: &'static Kit, sound: &'static Sound) -> Self {
        let sample = |layer, take| render(&kit.id, kit.version, &sound.role, layer, take).unwrap().into();
        let layers = (0..).zip(&sound.layers);
        let layers = layers.map(|(index, layer)| (0..layer.takes).map(|take| sample(index, take)).collect());
        Self { kit, sound, layers: layers.collect() }
    }

    pub fn hardest(&self) -> &[Sample] {
        self.layers.last().unwrap()
    }
}

impl fmt::Display for Drum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} v{} {}", self.kit.id, self.kit.version, self.sound.role)
    }
}

impl From<Rendered> for Sample {
    fn from(Rendered { left, right }: Rendered) -> Self {
        Self { right: right.unwrap_or_else(|| left.clone()), left }
    }
}

impl Sample {
    pub fn channels(&self) -> [&[f32]; 2] {
        [&self.left, &self.right]
    }

    pub fn mono(&self) -> Vec<f32> {
        self.left.iter().zip(&self.right).map(|(left, right)| (left + right) / 2.0).collect()
    }
}
