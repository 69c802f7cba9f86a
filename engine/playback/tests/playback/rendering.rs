//! Exports: their length, their stems, and their likeness to live playback.

use backbeat_model::{BuiltIn, Song, Tick};
use backbeat_playback::{Compiler, RenderPlan, Rendering, StemKind};
use backbeat_testkit::songs::{clicks, edited};
use serde_json::json;

use crate::mix_rig::*;
use crate::rig::*;

struct Rendered {
    mix: Vec<f32>,
    stems: Vec<(String, Vec<f32>)>,
}

fn render(
    song: &Song,
    plan: &RenderPlan,
    sample: impl Fn(&backbeat_model::SampleSource) -> Vec<f32>,
) -> Rendered {
    let mut rendering = Rendering::new(song, kit_of(song, sample), RATE, plan, &mut test_plugin);
    let stems = rendering.stem_names().iter().map(|name| (name.clone(), Vec::new())).collect();
    let mut rendered = Rendered { mix: Vec::new(), stems };
    while rendering.advance() > 0 {
        rendered.mix.extend(rendering.mix()[0]);
        rendered
            .stems
            .iter_mut()
            .enumerate()
            .for_each(|(index, stem)| stem.1.extend(rendering.stem(index)[0]));
    }
    rendered
}

fn largest_difference(a: &[f32], b: &[f32]) -> f32 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}

/// Both drums on the first track, and the snare on a second too, through every kind of path.
fn busy_song() -> Song {
    let note = |drum, tick| json!({ "instrumentId": drum, "offsetTick": tick, "velocity": 0.8 });
    let pattern = |id, notes| json!({ "type": "setPattern", "pattern": { "id": id, "lengthTicks": 1920, "notes": notes } });
    let song = edited(
        &clicks(960, 1),
        json!([
            pattern("click", vec![note(1, 0), note(2, 960)]),
            pattern("ghosts", vec![note(2, 1200)]),
            { "type": "addTrack", "id": "more", "name": "Ghosts" },
            { "type": "updateTrack", "trackId": "drums", "name": "Drums" },
            { "type": "addRegion", "trackId": "more", "kind": "groove", "patternId": "ghosts", "startTick": 0 },
            { "type": "addInstrument", "role": "ride" },
            { "type": "setTempo", "atTick": 0, "bpm": 120, "ramp": true },
            tempo(3000, 170.0),
        ]),
    );
    let song = mixed(
        &song,
        [
            bus("shells"),
            bus("kit"),
            bus("fx"),
            bus("idle"),
            route(drum(2), "shells"),
            route(on("shells"), "kit"),
            route(drum(1), "kit"),
            route(drum(3), "idle"),
            fader(on("kit"), 0.7),
            send(drum(2), "fx", 0.3, false),
            effect(drum(2), "hot", "saturation", json!({})),
            effect(drum(1), "late", "test:333", json!({})),
            effect(on("shells"), "glue", "compressor", json!({})),
            effect(on("fx"), "verb", "reverb", json!({})),
        ],
    );
    let fade = json!([{ "tick": 0, "value": 1 }, { "tick": BAR, "value": 0.3 }]);
    automated(&song, json!({ "type": "gain", "strip": on("shells") }), fade)
}

#[test]
fn stems_of_each_kind_sum_to_the_mix_before_the_masters_effects() {
    let before = render(&busy_song(), &RenderPlan::default(), noise).mix;
    let song = mixed(&busy_song(), [effect(json!("master"), "top", "limiter", json!({}))]);
    for (kind, names) in [
        (StemKind::Group, &["kit", "fx"][..]),
        (StemKind::Instrument, &["Kick", "Snare", "shells effects", "fx"]),
        (StemKind::Track, &["Drums", "Ghosts", "Snare effects", "shells effects", "fx"]),
    ] {
        let Rendered { mix, stems } =
            render(&song, &RenderPlan { stems: Some(kind), ..RenderPlan::default() }, noise);
        assert_eq!(stems.iter().map(|stem| stem.0.as_str()).collect::<Vec<_>>(), names);
        assert!(
            stems.iter().all(|(_, stem)| stem.len() == mix.len() && stem.iter().any(|it| it.abs() > 1e-3))
        );
        let frames = mix.len().min(before.len());
        let sum: Vec<f32> = (0..frames).map(|frame| stems.iter().map(|stem| stem.1[frame]).sum()).collect();
        assert!(largest_difference(&sum, &before[..frames]) < 2e-6, "{kind:?}");
    }
}

#[test]
fn an_export_is_what_a_live_engine_plays_however_long_that_has_run() {
    let mut song = busy_song();
    for (nth, kind) in BuiltIn::ALL.into_iter().enumerate() {
        song = mixed(
            &song,
            [effect(if nth % 2 == 0 { on("fx") } else { on("kit") }, kind.id(), kind.id(), json!({}))],
        );
        let swept = kind.info().parameters.iter().rfind(|it| it.choices.is_empty()).unwrap();
        let points = json!([{ "tick": 0, "value": swept.default }, { "tick": 2000, "value": (swept.min + swept.max) / 2.0 }]);
        song = automated(&song, parameter(kind.id(), &swept.id), points);
    }
    let exported = render(&song, &RenderPlan::default(), noise).mix;
    let mut rig = mixing(&song, noise);
    rig.control.preview(SNARE, 1.0);
    rig.run(5000, 128);
    rig.control.silence();
    while rig.control.status().effects_ring {
        rig.run(128, 128);
    }
    let start = rig.left.len() + rig.control.latency();
    rig.control.play(0);
    for period in [1, 64, 97, 1024, 333].into_iter().cycle().take(500) {
        rig.cycle(period, None, &[]);
    }
    let live = &rig.left[start..];
    assert_eq!(largest_difference(live, &exported[..live.len()]), 0.0);
}

#[test]
fn latency_is_removed_and_the_length_stays() {
    let plain = render(&clicks(960, 1), &RenderPlan::default(), noise).mix;
    let late = mixed(&clicks(960, 1), [effect(drum(1), "e", "test:9000", json!({}))]);
    assert_eq!(render(&late, &RenderPlan::default(), noise).mix, plain);
}

#[test]
fn a_tail_rings_out_across_the_gaps_between_its_echoes() {
    let song = mixed(&clicks(BAR, 1), [effect(drum(1), "e", "test:echo", json!({}))]);
    let mix = render(&song, &RenderPlan::default(), |_| vec![1.0]).mix;
    assert_eq!(sounding(&mix), [(0, 1.0), (ECHO, 1.0)]);
    assert!(mix.len() < ECHO + 4097);
}

#[test]
fn a_range_has_the_notes_written_in_it_and_a_loop_wraps_a_pushed_downbeat() {
    let note = json!({ "instrumentId": 1, "offsetTick": 0, "velocity": 1, "timingTicks": -40 });
    let pattern =
        json!({ "type": "setPattern", "pattern": { "id": "click", "lengthTicks": 1920, "notes": [note] } });
    let song = edited(&clicks(1920, 3), json!([pattern]));
    let frames = |as_loop| {
        let plan = RenderPlan { ticks: Some(Tick(BAR)..Tick(2 * BAR)), as_loop, ..RenderPlan::default() };
        let mix = render(&song, &plan, |_| vec![1.0]).mix;
        (mix.len(), sounding(&mix).into_iter().map(|(frame, _)| frame).collect::<Vec<_>>())
    };
    assert_eq!(frames(false), (96_000, vec![0, 47_000]));
    assert_eq!(frames(true), (96_000, vec![47_000, 95_000]));
}

#[test]
fn the_click_has_a_stem_and_is_not_in_the_mix() {
    let plan = RenderPlan { click: Some(1.0), ..RenderPlan::default() };
    let Rendered { mix, stems } = render(&clicks(BAR, 1), &plan, |_| vec![1.0; 120_000]);
    assert!(mix.iter().all(|level| *level == 1.0));
    let [(name, click)] = &stems[..] else { panic!("not one stem") };
    let beats: Vec<bool> = (0..5).map(|beat| click[beat * 24_000] != 0.0).collect();
    assert_eq!((name.as_str(), beats), ("Click", vec![true, true, true, true, false]));
}

#[test]
fn a_long_song_loses_and_doubles_no_hit_where_its_parts_meet() {
    let note = |timing| json!({ "instrumentId": 1, "offsetTick": 0, "velocity": 0.5, "timingTicks": timing, "flamMs": 100 });
    let pattern = json!({ "id": "click", "lengthTicks": 333, "notes": [note(-960), note(960)] });
    let edits = json!([
        { "type": "setPattern", "pattern": pattern },
        { "type": "setTempo", "atTick": 0, "bpm": 999 },
        { "type": "setFeel", "feel": { "swing": { "amount": 1, "division": 8 }, "humanize": { "time": 1, "velocity": 0 } } },
    ]);
    let song = edited(&clicks(960, 60), edits);
    let mix = render(&song, &RenderPlan::default(), |_| vec![1.0]).mix;
    let mut due = vec![0.0; mix.len()];
    let compiled = Compiler::default().compile(&song);
    compiled.for_each_hit(|hit| due[song.tempo_map.frame_at(hit.tick, RATE).0 as usize] += hit.velocity);
    assert!(largest_difference(&mix, &due) < 1e-5 && due.iter().sum::<f32>() > 900.0);
}
