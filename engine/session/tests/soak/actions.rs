//! What a restless user does while the song plays.

use backbeat_session::catalog;
use fastrand::Rng;
use serde_json::{Value, json};

use crate::witness;

/// All that is edited or located to lies within them.
const BARS: i64 = 24;
/// Not the limiter, whose latency would move the witness.
const EFFECTS: [&str; 8] =
    ["eq", "compressor", "transient", "saturation", "reverb", "delay", "width", "multiband"];

pub fn edit(edit: Value) -> Value {
    json!({ "type": "edit", "edit": edit })
}

pub fn locate(tick: i64) -> Value {
    json!({ "type": "locate", "tick": tick })
}

pub fn locate_anywhere(rng: &mut Rng) -> Value {
    locate(if rng.bool() { 3840 * rng.i64(0..BARS) } else { rng.i64(0..3840 * BARS) })
}

/// What kind of action it is, and its command. Many name a region or an effect that is not there, and are refused.
pub fn any(rng: &mut Rng, may_change_tempo: bool) -> (&'static str, Value) {
    match rng.u32(0..100) {
        0..5 => ("locates", locate_anywhere(rng)),
        5..7 => {
            let kit = json!({ "type": "useKit", "kit": rng.choice(&catalog().kits).unwrap().id });
            ("kit changes", edit(json!({ "type": "batch", "edits": [kit, witness::own_sound()] })))
        }
        7..17 => ("undos", json!({ "type": "undo" })),
        17..22 => ("redos", json!({ "type": "redo" })),
        22..30 if may_change_tempo => {
            let (tick, bpm) = (960 * rng.i64(0..4 * BARS), rng.u32(70..240));
            (
                "tempo changes",
                edit(json!({ "type": "setTempo", "atTick": tick, "bpm": bpm, "ramp": rng.bool() })),
            )
        }
        22..75 => ("edits", edit(arranging(rng))),
        _ => ("edits", edit(mixing(rng))),
    }
}

fn arranging(rng: &mut Rng) -> Value {
    let (region, bar) = (format!("r{}", rng.u32(1..8)), 3840 * rng.i64(0..BARS));
    let pattern = &rng.choice(&catalog().library).unwrap().id;
    match rng.u32(0..10) {
        0..3 => json!({ "type": "addFromLibrary", "libraryId": pattern, "trackId": "drums", "startTick": bar,
                        "lengthTicks": 3840 * rng.i64(1..9) }),
        3 => json!({ "type": "moveRegion", "regionId": region, "startTick": bar }),
        4 => json!({ "type": "resizeRegion", "regionId": region, "edge": "end", "tick": bar }),
        5 => json!({ "type": "splitRegion", "regionId": region, "atTick": bar + 960 }),
        6 => json!({ "type": "removeRegions", "regionIds": [region] }),
        7 => json!({ "type": "replacePattern", "regionIds": [region], "libraryId": pattern }),
        8 => json!({ "type": "reroll" }),
        _ => json!({ "type": "setFeel", "feel": {
            "swing": { "amount": rng.f32(), "division": 16 }, "humanize": { "time": rng.f32(), "velocity": rng.f32() },
        } }),
    }
}

fn mixing(rng: &mut Rng) -> Value {
    let (drum, effect) = (rng.u32(1..8), format!("soak-{}", rng.u32(0..4)));
    let strip = if rng.bool() { json!("master") } else { json!({ "instrument": drum }) };
    let (fader, mix) =
        (json!({ "type": "gain", "strip": strip }), |it| json!({ "type": "mix", "change": it }));
    match rng.u32(0..7) {
        0 | 1 => {
            mix(json!({ "type": "addEffect", "id": effect, "strip": strip, "kind": rng.choice(EFFECTS) }))
        }
        2 => mix(json!({ "type": "removeEffect", "effectId": effect })),
        3 => mix(json!({ "type": "setControl", "control": fader, "value": rng.f32() })),
        4 => json!({ "type": "setOutput", "instrumentId": drum, "output": rng.bool().then_some("aux") }),
        5 => json!({ "type": "changeSound", "instrumentId": drum,
                     "change": { "type": "setShape", "shape": { "tune": rng.i32(-7..7), "reverse": rng.bool() } } }),
        _ => {
            let points = [0, 1, 2].map(|_| json!({ "tick": rng.i64(0..3840 * BARS), "value": rng.f32() }));
            json!({ "type": "automate", "control": fader, "change": { "type": "setPoints", "points": points } })
        }
    }
}
