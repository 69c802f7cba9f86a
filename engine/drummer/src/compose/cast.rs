//! Which groove each kind of section gets, and how big it is beside the others.

use backbeat_model::{LibraryPattern, RegionKind, SongPart, Tick};
use fastrand::Rng;

use super::form::Kind;
use super::style::{Repertoire, strain};
use crate::Lead;
use crate::part::{Part, Stroke, Voice};

/// Of a longer groove, such as a played performance, only the start is used.
const LONGEST_GROOVE: i64 = 4;
/// A chorus has this many more strokes a bar than a verse, which leaves room for the verse's fills and variations.
const FULLER: f32 = 1.5;
/// A verse's mean velocity is at most this share of the chorus's, and an intro's of the verse's.
const SOFTER: f32 = 0.88;
/// An intro has at most this share of the verse's strokes.
const SPARSER: f32 = 0.66;
/// A bridge has less than this share of its strokes in common with the verse or the chorus.
const MOST_ALIKE: f32 = 0.52;

pub(super) struct Cast<'a> {
    pub repertoire: Repertoire<'a>,
    pub bpm: f64,
    verse: Part,
    chorus: Part,
}

/// Keeps only those that `suits`, unless that would leave none.
pub(super) fn prefer<T>(options: &mut Vec<T>, suits: impl Fn(&T) -> bool) {
    if options.iter().any(&suits) {
        options.retain(suits);
    }
}

pub(super) fn pick<T>(mut options: Vec<T>, rng: &mut Rng) -> Option<T> {
    (!options.is_empty()).then(|| options.swap_remove(rng.u32(..options.len() as u32) as usize))
}

/// The first step that `suits`, or else the last.
fn first_that(mut steps: Vec<Part>, suits: impl Fn(&Part) -> bool) -> Part {
    steps.swap_remove(steps.iter().position(suits).unwrap_or(steps.len() - 1))
}

pub(super) fn step(mut steps: Vec<Part>, nth: usize) -> Part {
    steps.swap_remove(nth.min(steps.len() - 1))
}

fn softer_than(part: Part, mean_velocity: f32) -> Part {
    let factor = (mean_velocity / part.mean_velocity()).clamp(0.5, 1.0);
    part.scaled(factor)
}

/// The family's grooves for a part of a song, those that suit the tempo if any do.
fn grooves(repertoire: &Repertoire, part: Option<SongPart>, bpm: f64) -> Vec<Part> {
    let mut patterns = repertoire.patterns.clone();
    patterns.retain(|it| it.kind == RegionKind::Groove && it.part == part);
    prefer(&mut patterns, |it| strain(it.tempo_range, bpm) == 0);
    let read = |pattern: &LibraryPattern| {
        let bar = pattern.meter.bar_ticks();
        let length = bar * pattern.length_ticks.div_ceil(bar).min(LONGEST_GROOVE);
        let strokes = pattern.notes.iter().map(Stroke::from).collect();
        let mut groove =
            Part::new(&pattern.name, pattern.kind, pattern.meter, length, bpm, strokes).playable_at(bpm);
        // Crashes are for the arrangement to place.
        if part != Some(SongPart::Ending) && groove.leading().is_some() && groove.crashes_at(Tick::ZERO) {
            groove.lift(Tick::ZERO);
        }
        // Over two bars, a variation can answer the plain groove.
        if part == Some(SongPart::Ending) { groove } else { groove.lasting(length.max(bar * 2)) }
    };
    patterns.into_iter().map(read).filter(|groove| !groove.strokes().is_empty()).collect()
}

impl<'a> Cast<'a> {
    pub fn new(repertoire: Repertoire<'a>, bpm: f64, rng: &mut Rng) -> Result<Self, String> {
        let first_of = |parts: &[Option<SongPart>]| {
            let mut options = parts.iter().map(|part| grooves(&repertoire, *part, bpm));
            options.find(|options| !options.is_empty()).unwrap_or_default()
        };
        let [verse, chorus, bridge, intro] =
            [SongPart::Verse, SongPart::Chorus, SongPart::Bridge, SongPart::Intro].map(Some);
        let unusable =
            || format!("the family \"{}\" has no groove to build a song on", repertoire.family.name);
        let mut big = pick(first_of(&[chorus, None, verse, bridge, intro]), rng).ok_or_else(unusable)?;
        let mut verses = first_of(&[verse, None, chorus, bridge, intro]);
        prefer(&mut verses, |it| it.lilt == big.lilt);
        prefer(&mut verses, |it| it.name != big.name);
        let small = pick(verses, rng).ok_or_else(unusable)?;

        // Hand percussion grows by another player joining in.
        if big.of(Voice::Kick).chain(small.of(Voice::Kick)).next().is_none()
            && big.density() < small.density()
        {
            big = big.lasting(big.length.max(small.length));
            small.lasting(big.length).strokes().iter().for_each(|stroke| _ = big.add(stroke.clone()));
        }

        // The least change to the two that makes the chorus the fuller.
        let (verses, choruses) = (small.thinner(), big.richer());
        let flourish = rng.usize(..2).min(choruses.len() - 1);
        let pairs =
            (0..verses.len()).flat_map(|thin| (flourish..choruses.len()).map(move |rich| (thin, rich)));
        let cost = |(thin, rich): &(usize, usize)| {
            let shortfall = (verses[*thin].density() + FULLER - choruses[*rich].density()).max(0.0);
            ((shortfall * 4.0).ceil() as usize, 3 * thin + 2 * rich)
        };
        let (thin, rich) = pairs.min_by_key(cost).unwrap_or_default();
        let chorus = step(choruses, rich).at_loudness(0.3);
        let verse = softer_than(step(verses, thin).scaled(0.92), chorus.mean_velocity() * SOFTER);
        Ok(Self { repertoire, bpm, verse, chorus })
    }

    fn pick(&self, part: SongPart, rng: &mut Rng) -> Option<Part> {
        let mut options = grooves(&self.repertoire, Some(part), self.bpm);
        prefer(&mut options, |it| it.lilt == self.chorus.lilt);
        pick(options, rng)
    }

    pub fn ending(&self, rng: &mut Rng) -> Option<Part> {
        self.pick(SongPart::Ending, rng)
    }

    /// The groove of a kind of section. With `is_recast` a verse or chorus is drawn again.
    pub fn groove(&self, kind: Kind, is_recast: bool, rng: &mut Rng) -> Part {
        let groove = match kind {
            Kind::Verse if !is_recast => return self.verse.clone(),
            Kind::Chorus | Kind::Ending if !is_recast => return self.chorus.clone(),
            Kind::Verse => self.pick(SongPart::Verse, rng).map_or(self.verse.clone(), |it| it.scaled(0.92)),
            Kind::Chorus | Kind::Ending => {
                self.pick(SongPart::Chorus, rng).map_or(self.chorus.clone(), |it| it.at_loudness(0.3))
            }
            Kind::Intro => {
                let own = self.pick(SongPart::Intro, rng).filter(|_| rng.u8(..4) > 0);
                own.unwrap_or_else(|| self.verse_without_snare())
            }
            Kind::PreChorus => {
                let lead = if rng.bool() { Lead::OpenHat } else { Lead::FloorTom };
                let led = if self.verse.lead() == Some(Lead::Hat) {
                    self.verse.led_by(lead)
                } else {
                    self.verse.clone()
                };
                step(led.richer(), 2).at_loudness(0.2)
            }
            Kind::Solo => step(relocated(&self.chorus, &[Lead::Ride], rng).richer(), 2),
            Kind::Bridge | Kind::Breakdown => self.bridge(rng),
        };
        self.in_proportion(groove, kind)
    }

    /// Another way to play it: on another cymbal, or with more or less detail.
    pub fn varied(&self, groove: &Part, kind: Kind, rng: &mut Rng) -> Part {
        let leads: &[Lead] = match kind {
            Kind::Chorus | Kind::Solo | Kind::Ending => &[Lead::Ride, Lead::OpenHat, Lead::Crash],
            Kind::PreChorus => &[Lead::OpenHat, Lead::FloorTom, Lead::Ride],
            _ => &[Lead::Hat, Lead::Ride, Lead::FloorTom],
        };
        let groove = if rng.u8(..3) > 0 { relocated(groove, leads, rng) } else { groove.clone() };
        let steps = if rng.u8(..3) > 0 { groove.richer() } else { groove.thinner() };
        self.in_proportion(step(steps, rng.u8(1..4).into()), kind)
    }

    /// A fill no bigger than the section that it ends can carry.
    pub fn leading_out_of(&self, fill: Part, kind: Kind) -> Part {
        match kind {
            Kind::Intro | Kind::Breakdown => {
                let is_sparse = |it: &Part| {
                    it.strokes().len() as f32 * it.meter.bar_ticks().0 as f32 / it.length.0 as f32
                        <= self.verse.density() * 1.3
                };
                let mut steps = fill.thinner();
                // It has to stay a fill.
                steps.retain(|it| it.strokes().len() * 2 >= fill.strokes().len());
                softer_than(first_that(steps, is_sparse), self.verse.mean_velocity())
            }
            Kind::Verse => softer_than(fill, self.verse.mean_velocity() * 1.15),
            _ => fill,
        }
    }

    /// The family's own if it has one, and on another drum if it is much like the verse.
    fn bridge(&self, rng: &mut Rng) -> Part {
        let likeness = |it: &Part| it.likeness(&self.verse).max(it.likeness(&self.chorus));
        let contrasts = |it: &Part| likeness(it) < MOST_ALIKE;
        let own = self.pick(SongPart::Bridge, rng).or_else(|| {
            let others = grooves(&self.repertoire, None, self.bpm).into_iter();
            pick(others.filter(|it| it.lilt == self.verse.lilt && contrasts(it)).collect(), rng)
        });
        let bridge = own.unwrap_or_else(|| step(self.verse.thinner(), 2));
        if contrasts(&bridge) {
            return bridge;
        }
        let moved = [Lead::Ride, Lead::FloorTom, Lead::OpenHat].map(|lead| bridge.led_by(lead));
        moved.iter().find(|it| contrasts(it)).cloned().unwrap_or_else(|| {
            let least_alike = moved.into_iter().min_by(|a, b| likeness(a).total_cmp(&likeness(b)));
            least_alike.filter(|it| likeness(it) < likeness(&bridge)).unwrap_or(bridge)
        })
    }

    fn verse_without_snare(&self) -> Part {
        let mut groove = self.verse.clone();
        if groove.leading().is_some() {
            groove.retain(|stroke| stroke.voice() != Voice::Snare);
        }
        groove
    }

    /// Intro, verse and chorus rise in that order, in strokes and in force, and nothing outdoes the chorus's force.
    fn in_proportion(&self, groove: Part, kind: Kind) -> Part {
        let (verse, chorus) = (&self.verse, &self.chorus);
        match kind {
            Kind::Intro | Kind::Breakdown => {
                let is_sparse = |it: &Part| it.density() <= verse.density() * SPARSER;
                let mut sparse = first_that(groove.thinner(), is_sparse);
                if !is_sparse(&sparse) && sparse.leading().is_some() {
                    sparse.retain(|stroke| !matches!(stroke.voice(), Voice::Snare | Voice::Pedal));
                }
                softer_than(sparse, verse.mean_velocity() * SOFTER)
            }
            Kind::Verse => {
                let is_below = |it: &Part| it.density() <= verse.density().max(chorus.density() - FULLER);
                softer_than(first_that(groove.thinner(), is_below), chorus.mean_velocity() * SOFTER)
            }
            Kind::PreChorus | Kind::Bridge => softer_than(groove, chorus.mean_velocity() * 0.97),
            Kind::Chorus | Kind::Solo | Kind::Ending => {
                let is_above = |it: &Part| it.density() >= chorus.density().min(verse.density() + FULLER);
                let full = first_that(groove.richer(), is_above);
                if is_above(&full) { full } else { chorus.clone() }
            }
        }
    }
}

/// On one of `leads` that it is not on yet. A bell, a shaker or a snare beat is left as it is.
fn relocated(groove: &Part, leads: &[Lead], rng: &mut Rng) -> Part {
    let Some(own) = groove.lead() else { return groove.clone() };
    let others = leads.iter().filter(|lead| **lead != own).collect();
    pick(others, rng).map_or_else(|| groove.clone(), |lead| groove.led_by(*lead))
}
