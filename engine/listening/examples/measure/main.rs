//! Measures Match tempo on MIDI files that FluidSynth renders, steady and with drift. `docs/finding.md` has the results.
//!
//! `measure SOUNDFONT FOLDER [PART_OF_NAME] [--drum-font] [--no-drums] [--told-meter]`, or `measure SOUNDFONT --strums`.

mod performance;
mod strums;

use std::error::Error;
use std::ops::ControlFlow;
use std::path::Path;

use backbeat_listening::Recording;
use backbeat_model::{Meter, MeterChange, MeterMap, Seconds, TempoMap, Tick};
use performance::Performance;

/// A beat this close to the true one, in seconds, is right. It is the usual window in the literature.
const WINDOW: f64 = 0.07;
const FEWEST_QUARTERS: usize = 12;

#[derive(Default)]
struct Score {
    /// The tempo that was found, over the true one.
    ratio: f64,
    /// Each beat's error in seconds, at the slower of the two tempos.
    errors: Vec<f64>,
    has_downbeat: bool,
    has_one_tempo: bool,
}

impl Score {
    fn is_within(&self, ratios: &[f64]) -> bool {
        ratios.iter().any(|ratio| (self.ratio / ratio - 1.0).abs() <= 0.02)
    }

    fn placed(&self) -> f64 {
        self.errors.iter().filter(|it| it.abs() < WINDOW).count() as f64 / self.errors.len().max(1) as f64
    }
}

/// Judges the tempo map that would be written, with no correction by a listener.
fn score(played: &Performance, font: &Path, meter: Meter) -> Result<Score, Box<dyn Error>> {
    let audio = played.render(font)?;
    let channels: Vec<&[f32]> =
        [Some(&audio.left), audio.right.as_ref()].into_iter().flatten().map(Vec::as_slice).collect();
    let recording =
        Recording::hear(&channels, audio.rate, &mut |_| ControlFlow::Continue(())).ok_or("cancelled")?;
    let Ok(beats) = recording.beats(meter, None) else { return Ok(Score::default()) };
    let meters: MeterMap = vec![MeterChange::new(Tick::ZERO, meter)].try_into()?;
    let placed = beats.place(
        &TempoMap::default(),
        &meters,
        Tick::ZERO,
        Seconds(0.0)..Seconds(recording.seconds()),
        0.0,
    );
    let (has_one_tempo, tempos) = (placed.changes.len() == 1, TempoMap::try_from(placed.changes)?);

    let heard_at = |tick: Tick| tempos.seconds_at(tick).0 - placed.start.0;
    let (truth, quarters) = (&played.quarters, played.quarters.len() as f64 - 1.0);
    let (first, last) = (truth[0], truth[truth.len() - 1]);
    let tick_at = |seconds: f64| tempos.tick_at(Seconds(seconds + placed.start.0));
    let ratio = (tick_at(last) - tick_at(first)) / Tick::QUARTER.as_f64() / quarters;
    let found = (0..).map(|quarter| heard_at(Tick::QUARTER * quarter)).skip_while(|it| *it < first - WINDOW);
    let found: Vec<f64> = found.take_while(|it| *it < last + WINDOW).collect();
    let miss = |time: f64, among: &[f64]| {
        among.iter().map(|it| time - it).min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::MAX)
    };
    let errors = if ratio < 1.5 {
        found.iter().map(|time| miss(*time, truth)).collect()
    } else {
        truth.iter().map(|time| -miss(*time, &found)).collect()
    };
    let has_downbeat = miss(heard_at(placed.downbeat), &played.downbeats).abs() < WINDOW;
    Ok(Score { ratio, errors, has_downbeat, has_one_tempo })
}

fn summarise(label: &str, scores: &[Score]) {
    let count = |holds: &dyn Fn(&Score) -> bool| scores.iter().filter(|it| holds(it)).count();
    let mut errors: Vec<f64> = scores
        .iter()
        .flat_map(|it| &it.errors)
        .map(|it| it * 1e3)
        .filter(|it| it.abs() < WINDOW * 1e3)
        .collect();
    let bias = errors.iter().sum::<f64>() / errors.len() as f64;
    errors.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    println!(
        "{label}: of {}, tempo or its half or double {}, tempo itself {}, first downbeat {}, one tempo {}; \
         beats placed {:.0}%, their median error {:.1} ms and bias {bias:+.1} ms",
        scores.len(),
        count(&|it| it.is_within(&[0.5, 1.0, 2.0])),
        count(&|it| it.is_within(&[1.0])),
        count(&|it| it.has_downbeat),
        count(&|it| it.has_one_tempo),
        100.0 * scores.iter().map(Score::placed).sum::<f64>() / scores.len() as f64,
        errors.get(errors.len() / 2).map_or(f64::NAN, |it| it.abs()),
    );
}

fn main() -> Result<(), Box<dyn Error>> {
    let (flags, names): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|it| it.starts_with("--"));
    let has = |flag: &str| flags.iter().any(|it| it == flag);
    let usage = "give a SoundFont, and a folder of MIDI files or --strums";
    let font = Path::new(names.first().ok_or(usage)?);
    let mut performances = Vec::new();
    if has("--strums") {
        performances.extend((0..30).map(strums::strum));
    } else {
        let mut files: Vec<_> =
            std::fs::read_dir(names.get(1).ok_or(usage)?)?.flatten().map(|it| it.path()).collect();
        files.retain(|file| {
            names
                .get(2)
                .is_none_or(|part| file.file_name().is_some_and(|it| it.to_string_lossy().contains(part)))
        });
        files.sort();
        for file in files {
            match Performance::read(&file) {
                Ok(read) if read.quarters.len() >= FEWEST_QUARTERS => performances.push(read),
                Ok(_) => eprintln!("{} is left out: it has under {FEWEST_QUARTERS} beats", file.display()),
                Err(error) => eprintln!("{} is left out: {error}", file.display()),
            }
        }
    }
    for performance in &mut performances {
        if has("--drum-font") {
            performance.play_on_drum_font();
        }
        if has("--no-drums") {
            performance.drop_drums();
        }
    }

    for (label, drifts) in [("steady", false), ("drifting", true)] {
        let mut scores = Vec::new();
        for (seed, performance) in (0..).zip(&performances) {
            let meter = if has("--told-meter") { performance.meter } else { Meter::COMMON };
            let score = score(&performance.retimed(seed, drifts), font, meter)?;
            if !score.is_within(&[0.5, 1.0, 2.0]) || score.placed() < 0.9 {
                let (name, placed) = (&performance.name, 100.0 * score.placed());
                println!("  {name}: tempo × {:.3}, beats placed {placed:.0}%", score.ratio);
            }
            scores.push(score);
        }
        summarise(label, &scores);
    }
    Ok(())
}
