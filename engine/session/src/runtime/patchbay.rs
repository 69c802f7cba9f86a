//! Which connections to make: a pure state machine, shown our ports now and then.
//!
//! It remembers what the user connects, here or in any patchbay, and makes it again whenever the other port is
//! there. An audio output with nowhere else to go is connected to the sound card.

use std::collections::{HashMap, HashSet};
use std::time::{Duration, Instant};

use backbeat_jack::PortInfo;

use crate::store::Patch;

/// A program that quits drops its connections a moment before its ports. Only a longer break is the user's doing.
const DELIBERATE: Duration = Duration::from_secs(1);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Action {
    pub port: String,
    pub peer: String,
    pub connect: bool,
}

#[derive(Default)]
struct Links {
    /// Those that we have seen connected, and since when each has not been.
    seen: HashMap<String, Option<Instant>>,
    /// The sound card's port, if we connected it for want of any other.
    fallback: Option<String>,
}

pub(super) struct Patchbay {
    pub patch: Patch,
    uses_playback: bool,
    links: HashMap<String, Links>,
}

impl Patchbay {
    pub fn new(patch: Patch, uses_playback: bool) -> Self {
        Self { patch, uses_playback, links: HashMap::new() }
    }

    /// A new server has none of the old one's connections.
    pub fn forget_server(&mut self) {
        self.links.clear();
    }

    /// Whether it should be shown the ports again even if nothing changes.
    pub fn is_unsettled(&self) -> bool {
        self.links.values().flat_map(|links| links.seen.values()).any(Option::is_some)
    }

    /// The user's choice for one port.
    pub fn choose(&mut self, port: &PortInfo, peers: Vec<String>) -> Vec<Action> {
        let action = |peer: &String, connect| Action { port: port.name.clone(), peer: peer.clone(), connect };
        let cuts = port.connected.iter().filter(|peer| !peers.contains(peer)).map(|peer| action(peer, false));
        let joins = peers.iter().filter(|peer| !port.connected.contains(peer)).map(|peer| action(peer, true));
        let actions = cuts.chain(joins).collect();
        self.links.remove(&port.name);
        self.patch.insert(port.name.clone(), peers);
        actions
    }

    pub fn observe(&mut self, ports: &[PortInfo], now: Instant) -> Vec<Action> {
        self.links.retain(|name, _| ports.iter().any(|port| port.name == *name));
        ports.iter().flat_map(|port| self.observe_port(port, now)).collect()
    }

    fn observe_port(&mut self, port: &PortInfo, now: Instant) -> Vec<Action> {
        let links = self.links.entry(port.name.clone()).or_default();
        let is_there = |peer: &String| port.candidates.contains(peer) || port.connected.contains(peer);
        let remembered = self.patch.get(&port.name).cloned().unwrap_or_default();

        let mut cut = HashSet::new();
        links.seen.retain(|peer, broken| {
            *broken = (!port.connected.contains(peer)).then(|| broken.unwrap_or(now));
            let is_cut = is_there(peer) && broken.is_some_and(|since| now - since >= DELIBERATE);
            cut.extend(is_cut.then(|| peer.clone()));
            is_there(peer) && !is_cut
        });
        links.seen.extend(port.connected.iter().map(|peer| (peer.clone(), None)));
        links.fallback.take_if(|peer| !is_there(peer));

        let is_ours = |peer: &String| remembered.contains(peer) || links.fallback.as_ref() == Some(peer);
        if !cut.is_empty() || !port.connected.iter().all(is_ours) {
            let kept =
                remembered.iter().filter(|peer| !cut.contains(*peer) && !port.connected.contains(peer));
            self.patch.insert(port.name.clone(), kept.chain(&port.connected).cloned().collect());
            links.fallback = None;
        }

        let action = |peer: &String, connect| Action { port: port.name.clone(), peer: peer.clone(), connect };
        let chosen = self.patch.get(&port.name);
        let mut wanted: Vec<&String> = chosen.into_iter().flatten().filter(|peer| is_there(peer)).collect();
        let mut actions = Vec::new();
        if wanted.is_empty() && self.uses_playback && chosen.is_none_or(|peers| !peers.is_empty()) {
            links.fallback = links.fallback.take().or_else(|| port.playback.clone());
            wanted.extend(&links.fallback);
        } else if wanted.iter().any(|peer| port.connected.contains(peer))
            && let Some(fallback) = links.fallback.take().filter(|peer| !wanted.contains(&peer))
        {
            links.seen.remove(&fallback);
            actions.push(action(&fallback, false));
        }
        actions.extend(
            wanted.into_iter().filter(|peer| !links.seen.contains_key(*peer)).map(|peer| action(peer, true)),
        );
        actions
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One output on a server that does what the patchbay asks.
    struct Rig(Patchbay, PortInfo, Instant);

    impl Rig {
        fn new(remembered: Option<&[&str]>, uses_playback: bool) -> Self {
            let patch =
                remembered.map(|peers| ("out_l".into(), peers.iter().map(|it| it.to_string()).collect()));
            let port = PortInfo {
                name: "out_l".into(),
                side: None,
                is_input: false,
                connected: Vec::new(),
                candidates: vec!["card".into()],
                playback: Some("card".into()),
            };
            Self(Patchbay::new(patch.into_iter().collect(), uses_playback), port, Instant::now())
        }

        fn after(&mut self, tenths: u32) -> Vec<String> {
            for _ in 0..tenths {
                self.2 += Duration::from_millis(100);
                for action in self.0.observe(std::slice::from_ref(&self.1), self.2) {
                    self.1.connected.retain(|peer| *peer != action.peer);
                    self.1.connected.extend(action.connect.then_some(action.peer));
                }
            }
            self.1.connected.clone()
        }
    }

    #[test]
    fn the_sound_card_stands_in_until_the_remembered_port_appears() {
        let mut rig = Rig::new(Some(&["daw"]), true);
        assert_eq!(rig.after(30), ["card"]);
        rig.1.candidates.push("daw".into());
        assert_eq!(rig.after(30), ["daw"]);

        rig.1.connected.clear();
        rig.after(2);
        rig.1.candidates.pop();
        assert_eq!(rig.after(30), ["card"]);
        assert_eq!(rig.0.patch["out_l"], ["daw"]);
    }

    #[test]
    fn what_the_user_cuts_elsewhere_stays_cut() {
        let mut rig = Rig::new(None, true);
        assert_eq!(rig.after(30), ["card"]);
        assert!(rig.0.patch.is_empty());
        rig.1.connected.clear();
        assert!(rig.after(30).is_empty());
        rig.0.forget_server();
        assert!(rig.after(30).is_empty());
    }

    #[test]
    fn what_the_user_connects_elsewhere_comes_back_on_a_new_server() {
        let mut rig = Rig::new(None, false);
        rig.1.candidates.push("daw".into());
        assert!(rig.after(30).is_empty());
        rig.1.connected.push("daw".into());
        rig.after(1);
        rig.1.connected.clear();
        rig.0.forget_server();
        assert_eq!(rig.after(1), ["daw"]);
    }
}
