//! How a plugin's audio ports, however many, meet a stereo strip.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
    /// An input takes the mean of the two sides, and an output goes to both.
    Both,
}

/// What a plugin says about one of its audio ports.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct AudioPort {
    pub side: Option<Side>,
    pub is_side_chain: bool,
    /// It is in the group that the plugin names as its main one.
    pub is_main: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Feed {
    Strip(Side),
    SideChain(Side),
    Silence,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Wiring {
    pub inputs: Vec<Feed>,
    /// `None` is not heard.
    pub outputs: Vec<Option<Side>>,
    /// A mono effect runs twice, and each instance has only its own side.
    pub one_a_side: bool,
}

impl Wiring {
    pub fn new(inputs: &[AudioPort], outputs: &[AudioPort], is_instrument: bool) -> Self {
        let heard = main_ports(outputs);
        let mut strip = main_ports(inputs);
        let mut side_chain: Vec<usize> = (0..inputs.len()).filter(|&at| inputs[at].is_side_chain).collect();
        // Older plugins do not mark their side-chain: it is the inputs that have no output to match.
        let is_stereo_to_mono = strip.len() == 2 && inputs[strip[1]].side == Some(Side::Right);
        if side_chain.is_empty() && heard.len() <= 2 && strip.len() > heard.len() && !is_stereo_to_mono {
            side_chain = strip.split_off(heard.len());
        }

        let feed = |at| {
            let from_strip = side_among(&strip, at).map(Feed::Strip);
            from_strip.or(side_among(&side_chain, at).map(Feed::SideChain)).unwrap_or(Feed::Silence)
        };
        // An instrument with an output for each drum is mixed down, or most of its drums would be lost.
        let names_sides = heard.iter().any(|&at| outputs[at].side.is_some());
        let destination = |at| match heard.iter().position(|&it| it == at)? {
            _ if !is_instrument || heard.len() <= 2 => side_among(&heard, at),
            _ if names_sides || heard.len() % 2 == 1 => outputs[at].side.or(Some(Side::Both)),
            place => Some([Side::Left, Side::Right][place % 2]),
        };
        Self {
            inputs: (0..inputs.len()).map(feed).collect(),
            outputs: (0..outputs.len()).map(destination).collect(),
            one_a_side: !is_instrument && strip.len() == 1 && heard.len() == 1,
        }
    }

    pub fn instance_count(&self) -> usize {
        if self.one_a_side { 2 } else { 1 }
    }

    pub fn has_side_chain(&self) -> bool {
        self.inputs.iter().any(|feed| matches!(feed, Feed::SideChain(_)))
    }
}

fn main_ports(ports: &[AudioPort]) -> Vec<usize> {
    let names_main = ports.iter().any(|port| port.is_main);
    (0..ports.len()).filter(|&at| !ports[at].is_side_chain && (ports[at].is_main || !names_main)).collect()
}

/// A lone port has both sides. Of more, the first two are left and right.
fn side_among(ports: &[usize], port: usize) -> Option<Side> {
    match ports.iter().position(|&it| it == port)? {
        0 if ports.len() == 1 => Some(Side::Both),
        0 => Some(Side::Left),
        1 => Some(Side::Right),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::Side::{Both, Left, Right};
    use super::*;

    const PLAIN: AudioPort = AudioPort { side: None, is_side_chain: false, is_main: false };

    #[test]
    fn unmatched_inputs_are_a_side_chain() {
        let wiring = Wiring::new(&[PLAIN; 3], &[PLAIN; 2], false);
        assert_eq!(wiring.inputs, [Feed::Strip(Left), Feed::Strip(Right), Feed::SideChain(Both)]);

        let pair = [Left, Right].map(|side| AudioPort { side: Some(side), ..PLAIN });
        let down_mix = Wiring::new(&pair, &[PLAIN], false);
        assert_eq!((down_mix.has_side_chain(), down_mix.one_a_side), (false, false));
    }

    #[test]
    fn an_effect_uses_two_of_many_channels() {
        let wiring = Wiring::new(&[PLAIN; 3], &[PLAIN; 3], false);
        assert_eq!(wiring.inputs, [Feed::Strip(Left), Feed::Strip(Right), Feed::Silence]);
        assert_eq!(wiring.outputs, [Some(Left), Some(Right), None]);
    }

    #[test]
    fn an_instrument_is_mixed_down_unless_it_names_a_main_output() {
        assert_eq!(Wiring::new(&[], &[PLAIN; 4], true).outputs, [Left, Right, Left, Right].map(Some));
        let main = AudioPort { is_main: true, ..PLAIN };
        assert_eq!(Wiring::new(&[], &[PLAIN, main, main], true).outputs, [None, Some(Left), Some(Right)]);
    }
}
