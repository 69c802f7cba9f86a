use backbeat_model::{Song, StripId};
use serde_json::{Value, json};

use crate::support::*;

fn mix(change: Value) -> Value {
    json!({"type": "mix", "change": change})
}

fn bus(id: &str) -> Value {
    mix(json!({"type": "addBus", "id": id, "name": id, "kind": "group"}))
}

fn route(strip: Value, bus: &str) -> Value {
    mix(json!({"type": "route", "strip": strip, "busId": bus}))
}

fn send(strip: Value, bus: &str) -> Value {
    mix(json!({"type": "setSend", "strip": strip, "busId": bus, "gain": 0.5}))
}

fn key(effect: &str, strip: Value) -> Value {
    mix(json!({"type": "setSideChain", "effectId": effect, "strip": strip}))
}

/// Drum 1 → inner → outer → master, with a send from drum 2 to fx, and a compressor on drum 1.
fn routed() -> Song {
    song(&[
        bus("outer"),
        bus("inner"),
        bus("fx"),
        route(json!({"instrument": 1}), "inner"),
        route(json!({"bus": "inner"}), "outer"),
        send(json!({"instrument": 2}), "fx"),
        mix(json!({"type": "addEffect", "id": "c", "strip": {"instrument": 1}, "kind": "compressor"})),
    ])
}

#[test]
fn no_route_send_or_side_chain_can_close_a_cycle() {
    for edit in [
        route(json!({"bus": "outer"}), "inner"),
        route(json!({"bus": "fx"}), "fx"),
        send(json!({"bus": "outer"}), "inner"),
        key("c", json!({"bus": "outer"})),
        key("c", json!("master")),
        key("c", json!({"instrument": 1})),
    ] {
        assert_refused(&routed(), edit, "cycle");
    }
    assert_refused(&routed(), send(json!("master"), "fx"), "the master: it cannot be");
}

#[test]
fn every_strip_is_processed_after_all_that_it_hears() {
    let song = edited(&routed(), key("c", json!({"bus": "fx"})));
    let order: Vec<String> = song.channels_in_order().iter().map(|it| it.id.to_string()).collect();
    let place = |name: &str| order.iter().position(|it| it == name).unwrap();
    let chain =
        ["instrument 2", "bus \"fx\"", "instrument 1", "bus \"inner\"", "bus \"outer\"", "the master"];
    assert!(chain.map(place).is_sorted() && order.len() == song.channels().count());
}

#[test]
fn a_removed_bus_hands_on_its_members_and_takes_its_sends_keys_and_lanes() {
    let lane = json!({"type": "automate", "control": {"type": "send", "strip": {"instrument": 2}, "busId": "fx"},
                      "change": {"type": "add"}});
    let remove = |id| mix(json!({"type": "removeBus", "busId": id}));
    let edits = [key("c", json!({"bus": "fx"})), lane, remove("inner"), remove("fx")];
    let song = edited(&routed(), json!({"type": "batch", "edits": edits}));
    assert_eq!(song.instruments[0].strip.bus_id, Some("outer".into()));
    assert!(song.instruments[1].strip.sends.is_empty() && song.automation.is_empty());
    assert_eq!(song.effect(&"c".into()).unwrap().side_chain, None);
}

#[test]
fn a_soloed_effect_bus_is_still_fed() {
    let song = edited(&routed(), mix(json!({"type": "updateStrip", "strip": {"bus": "fx"}, "solo": true})));
    let silenced = song.silenced_strips();
    let open: Vec<Value> =
        song.channels().filter(|it| !silenced.contains(&it.id)).map(|it| json!(it.id)).collect();
    assert_eq!(open, [json!({"instrument": 2}), json!({"bus": "fx"}), json!(StripId::Master)]);
}

#[test]
fn a_bad_effect_or_value_is_refused_by_name_and_any_plugin_is_kept() {
    let add = |kind: &str, parameters| json!({"type": "addEffect", "strip": "master", "kind": kind, "parameters": parameters});
    assert_refused(&routed(), mix(add("width", json!({"wdith": 1}))), "no parameter \"wdith\"; it has");
    assert_refused(&routed(), mix(add("width", json!({"width": -5}))), "width is -5");
    assert_refused(&routed(), route(json!({"instrument": 1}), "gone"), "names no bus");
    let unknown = serde_json::from_value::<backbeat_model::Edit>(mix(add("fuzz", json!({}))));
    assert!(unknown.unwrap_err().to_string().contains("\"fuzz\" is no effect"));

    let song = edited(&routed(), mix(add("lv2:urn:absent", json!({"anything": -1e6}))));
    assert_eq!(serde_json::from_value::<Song>(json!(song)).unwrap(), song);
}

#[test]
fn a_song_with_a_plain_mixer_stores_nothing_of_it() {
    let stored = json!(song(&[])).to_string();
    assert!(["mixer", "strip", "automation", "shape"].iter().all(|field| !stored.contains(field)));
}
