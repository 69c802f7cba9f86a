//! What the kits hold, and how they are asked for.

use backbeat_model::Role;
use backbeat_synth::{DEFAULT_KIT, all_versions, kits, render};

use crate::samples::drum;

#[test]
fn the_default_kit_comes_first_and_no_version_is_listed_twice() {
    let ids: Vec<&str> = kits().iter().map(|kit| kit.id.as_str()).collect();
    assert_eq!(ids, [DEFAULT_KIT, "boom", "pulse"]);
    for kit in all_versions() {
        assert_eq!(
            all_versions().filter(|other| (&other.id, other.version) == (&kit.id, kit.version)).count(),
            1
        );
    }
}

#[test]
fn every_kit_has_every_role_and_so_all_of_general_midi() {
    for kit in kits() {
        let mut roles: Vec<Role> = kit.sounds.iter().map(|sound| sound.role.parse().unwrap()).collect();
        roles.push(Role::Other);
        roles.sort();
        assert_eq!(roles, Role::ALL, "{}", kit.id);
        assert!((35..=81).all(|note| roles.iter().any(|role| role.midi_note() == note)));
    }
}

#[test]
fn layers_cover_every_velocity_once_and_have_round_robins() {
    for sound in all_versions().flat_map(|kit| &kit.sounds) {
        let top = sound.layers.iter().fold(0.0, |reached, layer| {
            assert!(layer.min_velocity == reached && layer.takes >= 2, "{}: {layer:?}", sound.role);
            layer.max_velocity
        });
        assert!(top == 1.0 && sound.layers.len() >= 2, "{}", sound.role);
    }
}

#[test]
fn the_hats_choke_each_other_and_nothing_else() {
    for kit in kits() {
        let group = drum(kit, "hat-closed").sound.choke_group;
        for sound in &kit.sounds {
            assert_eq!(
                sound.choke_group == group,
                sound.role.starts_with("hat-"),
                "{} {}",
                kit.id,
                sound.role
            );
        }
    }
}

#[test]
fn asking_for_what_does_not_exist_says_what_is_missing() {
    for (result, missing) in [
        (render("jazz", 1, "kick", 0, 0), "no built-in kit \"jazz\""),
        (render("studio", 99, "kick", 0, 0), "no version 99"),
        (render("studio", 1, "gong", 0, 0), "no sound \"gong\""),
        (render("studio", 1, "kick", 4, 0), "no layer 4"),
        (render("studio", 1, "kick", 0, 3), "no take 3"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(missing), "{error}");
    }
}
