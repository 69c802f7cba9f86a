//! The limits on priority and on locked memory, and the group that usually lifts them.

use std::process::Command;

use rustix::process::{Resource, getrlimit, getuid};

use super::Finding;

/// JACK2's server runs at 10 unless told otherwise.
const ENOUGH_PRIORITY: u64 = 10;
/// A large sampled kit, and a song's recordings.
const ENOUGH_LOCKED_BYTES: u64 = 512 << 20;
const GROUPS: [&str; 3] = ["audio", "pipewire", "realtime"];

/// `None` is no limit.
struct Rights {
    priority: Option<u64>,
    locked_bytes: Option<u64>,
    is_root: bool,
    /// Those of [`GROUPS`] that this login has.
    groups: Vec<String>,
    /// Those that the next login will have.
    next_groups: Vec<String>,
}

pub(super) fn check() -> Vec<Finding> {
    let user = ask_id(&["-un"]);
    judge(&Rights {
        priority: getrlimit(Resource::Rtprio).current,
        locked_bytes: getrlimit(Resource::Memlock).current,
        is_root: getuid().is_root(),
        groups: audio_groups(&ask_id(&["-Gn"])),
        next_groups: audio_groups(&ask_id(&["-Gn", "--", user.trim()])),
    })
}

fn ask_id(arguments: &[&str]) -> String {
    let output = Command::new("id").args(arguments).output();
    output.map(|output| String::from_utf8_lossy(&output.stdout).into()).unwrap_or_default()
}

fn audio_groups(names: &str) -> Vec<String> {
    names.split_whitespace().filter(|name| GROUPS.contains(name)).map(Into::into).collect()
}

fn judge(rights: &Rights) -> Vec<Finding> {
    let priority = rights.priority.map_or("unlimited".into(), |limit| limit.to_string());
    let priority = format!("The limit on real-time priority (rtprio) is {priority}.");
    let locked = rights.locked_bytes.map_or("unlimited".into(), |bytes| match bytes >> 20 {
        0 => format!("{} KiB", bytes >> 10),
        mebibytes => format!("{mebibytes} MiB"),
    });
    let locked = format!("The limit on locked memory (memlock) is {locked}.");
    if rights.is_root {
        let advice = "Run the doctor as the user who will play.";
        let root = Finding::note("You are root, whom these limits do not usually bind.", advice);
        return vec![Finding::ok(priority), Finding::ok(locked), root];
    }
    let has_priority = rights.priority.is_none_or(|limit| limit >= ENOUGH_PRIORITY);
    let has_memory = rights.locked_bytes.is_none_or(|bytes| bytes >= ENOUGH_LOCKED_BYTES);
    let groups = match rights.groups.as_slice() {
        [] => "You are not in the audio group.".into(),
        groups => format!("You are in the group {}.", groups.join(" and ")),
    };
    let findings = [
        (
            has_priority,
            priority,
            "Other programs can interrupt the sound, unless PipeWire gets its priority from RTKit.",
        ),
        (has_memory, locked, "Samples beyond that can be swapped out, and click when they are next played."),
        (has_priority && has_memory, groups, remedy(rights)),
    ];
    let finding = |(is_fine, message, advice)| {
        if is_fine { Finding::ok(message) } else { Finding::note(message, advice) }
    };
    findings.map(finding).into()
}

fn remedy(Rights { groups, next_groups, .. }: &Rights) -> &'static str {
    if next_groups.iter().any(|group| !groups.contains(group)) {
        "Your groups have changed since you logged in. Log out and in again."
    } else if groups.iter().any(|group| group == "audio") {
        "To raise the limits, put `@audio - rtprio 95` and `@audio - memlock unlimited` in\n\
         /etc/security/limits.d/audio.conf, as `sudo dpkg-reconfigure -p high jackd2` does, and log in again."
    } else {
        "To raise the limits, run `sudo usermod -aG audio $USER`, log in again, and run the doctor once more."
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::doctor::Level;

    fn user(priority: u64, locked_bytes: Option<u64>, groups: &str, next_groups: &str) -> Vec<Finding> {
        let (groups, next_groups) = (audio_groups(groups), audio_groups(next_groups));
        judge(&Rights { priority: Some(priority), locked_bytes, is_root: false, groups, next_groups })
    }

    #[test]
    fn limits_that_are_high_enough_need_no_group() {
        assert!(user(95, None, "users", "users").iter().all(|it| it.level == Level::Ok));
    }

    #[test]
    fn each_low_limit_is_noted() {
        let levels = |findings: Vec<Finding>| [findings[0].level, findings[1].level];
        assert_eq!(levels(user(0, None, "", "")), [Level::Note, Level::Ok]);
        assert_eq!(levels(user(95, Some(8 << 20), "", "")), [Level::Ok, Level::Note]);
        assert!(user(95, Some(64 << 10), "", "")[1].message.ends_with("is 64 KiB."));
    }

    #[test]
    fn the_advice_is_the_step_that_is_still_to_take() {
        for (groups, next_groups, step) in [
            ("users", "users", "usermod -aG audio"),
            ("users", "users audio", "Log out"),
            ("audio users", "audio users", "limits.d"),
        ] {
            let advice = user(0, Some(8 << 20), groups, next_groups).remove(2).advice.unwrap();
            assert!(advice.contains(step), "{advice}");
        }
    }
}
