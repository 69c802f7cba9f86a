//! One section: its groove written out with crashes and variations, its fills, and the ending if the song stops there.

use std::ops::Range;

use backbeat_model::{Bar, SectionId, Song, Tick};
use fastrand::Rng;

use super::cast::{Cast, step};
use super::fills::{Size, fill};
use super::form::{Kind, stem};
use super::passage::Passage;
use super::rng;
use crate::part::{Part, Touch, beats};

/// A longer section is several regions, which keeps each pattern short enough to edit.
const LONGEST_REGION: i64 = 16;
/// Beyond this a whole bar of fill drags.
const LONGEST_FILL_SECONDS: f64 = 3.4;

/// A section, and its place among the others.
#[derive(Debug, Clone)]
pub(super) struct Slot {
    pub id: SectionId,
    pub name: String,
    /// `None` for a name that means nothing to a drummer, which is played as a verse of its own.
    pub known: Option<Kind>,
    pub stem: String,
    pub bars: Range<i64>,
    /// How many of its name come before it.
    pub repeat: usize,
    pub is_repeated: bool,
    /// What begins where it ends.
    pub next: Option<Kind>,
    /// Whether it begins where another ends.
    pub follows: bool,
}

impl Slot {
    /// The song's sections, each from and to the nearest bar line.
    pub fn all(song: &Song) -> Vec<Self> {
        let bar = |tick| song.meter_map.bar_at(song.meter_map.nearest_bar_line(tick)).index;
        let mut slots: Vec<Self> = Vec::new();
        for section in &song.sections {
            let (bars, known, stem) = (
                bar(section.start_tick)..bar(section.span().end),
                Kind::of(&section.name),
                stem(&section.name),
            );
            if bars.is_empty() {
                continue;
            }
            let namesakes = slots.iter_mut().filter(|slot| slot.stem == stem);
            let repeat = namesakes.map(|slot| slot.is_repeated = true).count();
            let before = slots.last_mut().filter(|before| before.bars.end == bars.start);
            let follows = before.map(|before| before.next = Some(known.unwrap_or(Kind::Verse))).is_some();
            let (id, name) = (section.id.clone(), section.name.clone());
            slots.push(Self {
                id,
                name,
                known,
                stem,
                bars,
                repeat,
                is_repeated: repeat > 0,
                next: None,
                follows,
            });
        }
        slots
    }

    pub fn kind(&self) -> Kind {
        self.known.unwrap_or(Kind::Verse)
    }

    pub fn length(&self) -> i64 {
        self.bars.end - self.bars.start
    }

    pub fn span(&self, song: &Song) -> Range<Tick> {
        song.meter_map.bar(self.bars.start).start..song.meter_map.bar(self.bars.end).start
    }
}

/// One performance of a section.
pub(super) struct Take<'a> {
    pub song: &'a Song,
    pub cast: &'a Cast<'a>,
    pub slot: &'a Slot,
    pub seed: u32,
    /// How often *Try another* has been asked of this section.
    pub number: u32,
    /// From 1, verses end in shorter fills, and each step beyond that makes choruses busier.
    pub contrast: usize,
}

impl Take<'_> {
    fn rng(&self, purpose: &str) -> Rng {
        rng(self.seed, &format!("{purpose} {} {} {}", self.slot.stem, self.slot.repeat, self.number))
    }

    fn bar(&self, index: i64) -> Bar {
        self.song.meter_map.bar(index)
    }

    fn bpm(&self, bar: Bar) -> f64 {
        self.song.tempo_map.bpm_at(bar.start.as_f64())
    }

    /// Sections of one name share a groove. Another take of one of them keeps to it, and plays it differently.
    fn groove(&self) -> Part {
        let Self { cast, slot, .. } = *self;
        let draw = if slot.is_repeated { 0 } else { self.number };
        let mut shared = rng(self.seed, &format!("groove {} {draw}", slot.stem));
        let mut groove = cast.groove(slot.kind(), draw > 0 || slot.known.is_none(), &mut shared);
        if slot.known.is_none() {
            groove = cast.varied(&groove, Kind::Verse, &mut shared);
        }
        if self.number > 0 {
            groove = cast.varied(&groove, slot.kind(), &mut self.rng("variation"));
        }
        if slot.kind() == Kind::Chorus && self.contrast > 1 {
            groove = step(groove.richer(), self.contrast - 1);
        }
        groove.at_loudness(0.06 * slot.repeat.min(2) as f32)
    }

    /// Each further `attempt` varies it more, for when it came out the same as another of its name.
    pub fn play(&self, attempt: u32) -> Passage {
        let (slot, groove, mut passage) = (self.slot, self.groove(), Passage::default());
        let ending = slot.next.is_none().then(|| self.ending(&groove));
        let body = slot.bars.start..slot.bars.end - ending.as_ref().map_or(0, Part::bars);

        let phrase = if slot.length() >= 16 { 8 } else { 4 };
        let lines = (1..).map(|nth| body.start + nth * phrase);
        let lines: Vec<i64> = lines.take_while(|line| slot.length() >= 8 && line + 2 <= body.end).collect();
        let mut small = rng(self.seed, &format!("small fills {} {}", slot.stem, self.number));
        passage.fills.extend(lines.iter().map(|line| self.fill(*line, Size::Small, &mut small)));
        if !body.is_empty()
            && ending.as_ref().is_none_or(|it| slot.kind() == Kind::Ending && it.crashes_at(Tick::ZERO))
        {
            let mut rng = self.rng("fill");
            passage.fills.push(self.fill(body.end, self.last_fill_size(&mut rng), &mut rng));
        }

        let (mut first, mut chance) = (body.start, self.rng(&format!("touches {attempt}")));
        while first < body.end {
            let bars = first..self.region_end(first, &body);
            let (bar, count) = (self.bar(first), bars.end - first);
            let mut part =
                groove.in_meter(bar.meter).playable_at(self.bpm(bar)).lasting(bar.meter.bar_ticks() * count);
            self.vary(&mut part, attempt, &mut chance);
            if first == body.start && self.opens_with_crash() {
                part.land(Tick::ZERO, 1.0);
            }
            for line in lines.iter().filter(|line| bars.contains(line)) {
                part.land(bar.meter.bar_ticks() * (line - first), 0.85);
            }
            passage.grooves.push((bar.start..self.bar(bars.end).start, part));
            first = bars.end;
        }
        if let Some(mut ending) = ending {
            if body.is_empty() && self.opens_with_crash() {
                ending.land(Tick::ZERO, 1.0);
            }
            passage.grooves.push((self.bar(body.end).start..self.bar(slot.bars.end).start, ending));
        }
        passage
    }

    fn opens_with_crash(&self) -> bool {
        self.slot.follows || self.slot.kind() != Kind::Intro
    }

    /// A region keeps to one meter.
    fn region_end(&self, first: i64, body: &Range<i64>) -> i64 {
        let meters = &self.song.meter_map;
        let change =
            meters.block_at(self.bar(first).start).end_tick.map_or(body.end, |end| meters.bar_at(end).index);
        let full = first + LONGEST_REGION - (first - body.start) % LONGEST_REGION;
        change.min(if full + 4 <= body.end { full } else { body.end })
    }

    /// Now and then a bar that ends a phrase gets a small turn, and more often in later repeats.
    fn vary(&self, part: &mut Part, attempt: u32, rng: &mut Rng) {
        let (player, bars) = (part.player(), part.bars());
        let eagerness =
            if self.slot.kind() == Kind::Intro { 0.0 } else { 0.3 + 0.2 * self.slot.repeat.min(2) as f32 };
        let mut chosen: Vec<i64> = (1..bars).step_by(2).filter(|_| rng.f32() < eagerness).collect();
        chosen.extend((0..attempt.div_ceil(4)).map(|_| rng.i64(0..(bars - 1).max(1))));
        for bar in chosen {
            let mut touches = Touch::PASSING;
            rng.shuffle(&mut touches);
            if !touches.into_iter().any(|touch| part.touch(touch, bar, &player)) && attempt > 0 {
                part.leave_out_one(bar, rng.u32(..));
            }
        }
    }

    fn last_fill_size(&self, rng: &mut Rng) -> Size {
        let (slot, bar) = (self.slot, self.bar(self.slot.bars.end - 1));
        let seconds = bar.length().as_f64() / Tick::QUARTER.as_f64() * 60.0 / self.bpm(bar);
        let has_room = slot.length() >= 8 && seconds <= LONGEST_FILL_SECONDS;
        let chance = match (slot.kind(), slot.next) {
            (Kind::Intro, _) if slot.length() < 4 => return Size::Small,
            (Kind::Intro, _) | (_, None) => 0.0,
            (Kind::Verse, _) if self.contrast > 0 => 0.0,
            (_, Some(Kind::Chorus | Kind::Solo | Kind::Bridge)) => 0.7,
            _ => 0.25,
        };
        if has_room && rng.f32() < chance { Size::Large } else { Size::Medium }
    }

    /// It ends on the bar line `line`, and leaves the section its first downbeat.
    fn fill(&self, line: i64, size: Size, rng: &mut Rng) -> (Range<Tick>, Vec<Part>) {
        let bar = self.bar(line - 1);
        let room =
            if bar.index == self.slot.bars.start { Tick((bar.length().0 + 1) / 2) } else { bar.length() };
        let lengths = [size, Size::Small].map(|size| size.length(bar.meter));
        let length = lengths.into_iter().find(|length| *length <= room).unwrap_or(room);
        let forms = fill(self.cast, bar.meter, self.bpm(bar), rng);
        (
            bar.end - length..bar.end,
            forms.into_iter().map(|form| self.cast.leading_out_of(form, self.slot.kind())).collect(),
        )
    }

    /// The last bars before silence.
    fn ending(&self, groove: &Part) -> Part {
        let (slot, mut rng) = (self.slot, self.rng("ending"));
        let bar = self.bar(slot.bars.end - 1);
        let mut last = groove.in_meter(bar.meter).playable_at(self.bpm(bar)).lasting(bar.meter.bar_ticks());
        if slot.kind() == Kind::Ending {
            let fits = |it: &Part| {
                let is_whole = || self.bar(slot.bars.end - it.bars()).start + it.length == bar.end;
                it.bars() <= slot.length() && it.meter == bar.meter && is_whole()
            };
            if let Some(mut own) = self.cast.ending(&mut rng).filter(|it| fits(it) && rng.u8(..4) > 0) {
                if own.crashes_at(Tick::ZERO) {
                    own.land(Tick::ZERO, 1.0);
                }
                return own;
            }
            last.land(Tick::ZERO, 1.0);
            last.retain(|stroke| stroke.tick.is_zero());
            last.name = "Final hit".into();
            return last;
        }
        // With no section for an ending, the last bar runs up to a crash on its last beat.
        let beats: Vec<Tick> = beats(bar.meter).into_iter().filter(|beat| *beat < bar.length()).collect();
        let stop = beats.last().copied().unwrap_or_default();
        let run_up = if let [_, .., beat, _] = beats[..] { beat } else { stop };
        last.retain(|stroke| stroke.tick < run_up);
        if let Some(form) =
            fill(self.cast, bar.meter, self.bpm(bar), &mut rng).pop().filter(|_| run_up < stop)
        {
            let form = self.cast.leading_out_of(form.lasting(stop - run_up), slot.kind());
            form.shifted(run_up).for_each(|stroke| last.insert(stroke));
        }
        last.land(stop, 1.0);
        last.name = "Stop".into();
        last
    }
}
