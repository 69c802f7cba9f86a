//! The separate stereo pairs, which come and go while the callback runs.

use arrayvec::ArrayVec;
use backbeat_model::limits::OUTPUTS;
use backbeat_playback::OutputId;
use jack::{AudioOut, Client, LatencyType, Port, ProcessScope};
use rtrb::{Consumer, Producer, RingBuffer};

use crate::JackError;

/// JACK2 allows a port's own name 255 bytes, and patchbays show far fewer.
const LONGEST_NAME: usize = 48;
pub(crate) const MAIN: &str = "out";

pub(crate) type Pair = [Port<AudioOut>; 2];
pub(crate) type PairBuffers<'a> = ArrayVec<(OutputId, [&'a mut [f32]; 2]), OUTPUTS>;

enum Change {
    Add(OutputId, Pair),
    Remove(OutputId),
}

pub(crate) fn port_names(stem: &str) -> [String; 2] {
    ["l", "r"].map(|side| format!("{stem}_{side}"))
}

pub(crate) fn register_pair(client: &Client, stem: &str) -> Result<Pair, JackError> {
    let [left, right] = port_names(stem).map(|name| {
        let port = client.register_port(&name, AudioOut::default());
        let port = port.map_err(JackError::refused(format!("add the port {name}")))?;
        // The sound is made here, on the transport's own frame.
        port.set_latency_range(LatencyType::Capture, (0, 0));
        Ok(port)
    });
    match (left, right) {
        (Ok(left), Ok(right)) => Ok([left, right]),
        (Ok(port), Err(error)) | (Err(error), Ok(port)) => {
            let _ = client.unregister_port(port);
            Err(error)
        }
        (Err(error), Err(_)) => Err(error),
    }
}

pub(crate) fn ring() -> (OutputsControl, Outputs) {
    let (send, changes) = RingBuffer::new(2 * OUTPUTS);
    let (spent, take_spent) = RingBuffer::new(4 * OUTPUTS);
    let control = OutputsControl { changes: send, spent: take_spent, open: Vec::new(), closing: 0 };
    (control, Outputs { changes, spent, pairs: Vec::with_capacity(OUTPUTS) })
}

/// The callback's half.
pub(crate) struct Outputs {
    changes: Consumer<Change>,
    spent: Producer<Pair>,
    pairs: Vec<(OutputId, Pair)>,
}

impl Outputs {
    /// Every pair's buffers for this cycle, zeroed.
    pub fn buffers<'a>(&'a mut self, scope: &'a ProcessScope) -> PairBuffers<'a> {
        while let Ok(change) = self.changes.pop() {
            match change {
                Change::Add(id, pair) => self.pairs.push((id, pair)),
                Change::Remove(id) => {
                    if let Some(index) = self.pairs.iter().position(|pair| pair.0 == id) {
                        let (_, mut pair) = self.pairs.swap_remove(index);
                        silent_buffers(&mut pair, scope);
                        let _ = self.spent.push(pair);
                    }
                }
            }
        }
        self.pairs.iter_mut().take(OUTPUTS).map(|(id, pair)| (*id, silent_buffers(pair, scope))).collect()
    }
}

fn silent_buffers<'a>(pair: &'a mut Pair, scope: &'a ProcessScope) -> [&'a mut [f32]; 2] {
    pair.each_mut().map(|port| {
        let buffer = port.as_mut_slice(scope);
        buffer.fill(0.0);
        buffer
    })
}

pub(crate) struct OutputsControl {
    changes: Producer<Change>,
    spent: Consumer<Pair>,
    /// Each output's name, and the stem of its ports' names.
    open: Vec<(String, String)>,
    /// Pairs that the callback has yet to hand back.
    closing: usize,
}

impl OutputsControl {
    pub fn stems(&self) -> impl Iterator<Item = &str> {
        self.open.iter().map(|(_, stem)| stem.as_str())
    }

    /// Moves towards having exactly the `wanted` pairs, and returns whether it is there.
    pub fn update(&mut self, client: &Client, wanted: &[&str]) -> Result<bool, JackError> {
        self.open.retain(|(name, _)| {
            let goes = !wanted.contains(&name.as_str())
                && self.changes.push(Change::Remove(OutputId::named(name))).is_ok();
            self.closing += usize::from(goes);
            !goes
        });
        while let Ok(pair) = self.spent.pop() {
            pair.into_iter().for_each(|port| drop(client.unregister_port(port)));
            self.closing -= 1;
        }
        // A new pair may need the name of one that is still closing.
        if self.closing > 0 {
            return Ok(false);
        }
        for name in wanted {
            if !self.open.iter().any(|open| open.0 == *name) {
                if self.changes.is_full() || self.open.len() == OUTPUTS {
                    return Ok(false);
                }
                let stem = free_stem(name, |stem| self.stems().any(|taken| taken == stem));
                let _ = self.changes.push(Change::Add(OutputId::named(name), register_pair(client, &stem)?));
                self.open.push((name.to_string(), stem));
            }
        }
        Ok(true)
    }
}

/// "Hi-hat (open)" gives `hi_hat_open`.
fn free_stem(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let name = name.to_lowercase();
    let words: Vec<&str> = name.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty()).collect();
    let base: String = if words.is_empty() { "output".into() } else { words.join("_") };
    let base: String = base.chars().take(LONGEST_NAME).collect();
    let numbered = (2..).map(|number| format!("{base}_{number}"));
    std::iter::once(base.clone())
        .chain(numbered)
        .find(|stem| stem != MAIN && !is_taken(stem))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_gives_a_port_name_of_its_own() {
        let stem = |name| free_stem(name, |stem| ["kick", "kick_2"].contains(&stem));
        assert_eq!(stem("Hi-hat (open)"), "hi_hat_open");
        assert_eq!(stem("Große: Trommel\0"), "große_trommel");
        assert_eq!(stem("KICK"), "kick_3");
        assert_eq!(stem("Out"), "out_2");
        assert_eq!(stem("***"), "output");
        assert_eq!(stem(&"x".repeat(999)).len(), LONGEST_NAME);
    }
}
