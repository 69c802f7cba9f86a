//! What one name says, before the rest of its kit is looked at.

use backbeat_model::Role::{self, *};

use super::words::{Word, words};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Guess {
    pub role: Role,
    /// The name gives only the family: "Hat", "Tom 2", "Cymbal".
    pub is_vague: bool,
    /// A roll, a choke or the like.
    pub is_odd: bool,
    /// A tom's number or size, which grows as its pitch falls.
    pub number: Option<u32>,
    /// What a hand drum's stroke becomes in a kit that has no such drum.
    pub doubles_as: Option<Role>,
}

impl Guess {
    pub fn sure(role: Role) -> Self {
        Self { role, is_vague: false, is_odd: false, number: None, doubles_as: None }
    }

    fn vague(role: Role) -> Self {
        Self { is_vague: true, ..Self::sure(role) }
    }
}

/// Roles that one loose name could mean share a family, which is named by one of them.
pub(in crate::kit) fn family(role: Role) -> Role {
    match role {
        Kick2 => Kick,
        Snare2 | SnareRimshot | SideStick => Snare,
        HatPedal | HatOpen | HatHalfOpen => HatClosed,
        TomHigh | TomHighMid | TomLow | TomFloor | TomFloorLow => TomMid,
        Crash2 | Ride | Ride2 | RideBell | China | Splash => Crash,
        WoodblockLow => WoodblockHigh,
        BongoLow => BongoHigh,
        CongaMute | CongaLow => CongaHigh,
        TimbaleLow => TimbaleHigh,
        AgogoLow => AgogoHigh,
        WhistleLong => WhistleShort,
        GuiroLong => GuiroShort,
        CuicaMute => CuicaOpen,
        TriangleMute => TriangleOpen,
        _ => role,
    }
}

pub(super) fn guess(tokens: &[String]) -> Option<Guess> {
    let name = Name { words: words(tokens), tokens };
    let mut drums = name.words.iter().copied().filter(|word| word.is_drum());
    // "Cymbal Ride" is a ride.
    let drum = drums.clone().find(|word| *word != Word::Cymbal).or_else(|| drums.next());
    let guess = drum.map_or_else(|| name.without_a_drum(), |drum| Some(name.of_drum(drum)))?;
    let is_crash_ride = name.has(Word::Noun(Crash)) && name.has(Word::Noun(Ride));
    Some(Guess { is_odd: name.has(Word::Odd) || is_crash_ride, ..guess })
}

struct Name<'a> {
    words: Vec<Word>,
    tokens: &'a [String],
}

impl Name<'_> {
    fn has(&self, word: Word) -> bool {
        self.words.contains(&word)
    }

    /// The role of the first choice whose word it has.
    fn choose(&self, choices: &[(Word, Role)]) -> Option<Guess> {
        choices.iter().find(|(word, _)| self.has(*word)).map(|(_, role)| Guess::sure(*role))
    }

    fn of_drum(&self, drum: Word) -> Guess {
        use Word::{Bell, High, Long, Low, Muted, Noun, Open, Rim, Rimshot, Slap, Stick};
        let one_of = |choices: &[(Word, Role)], plain| self.choose(choices).unwrap_or(Guess::sure(plain));
        let pair = |low, high| self.choose(&[(Low, low), (High, high)]).unwrap_or(Guess::vague(high));
        let either = |word, with, without| self.choose(&[(word, with)]).unwrap_or(Guess::vague(without));
        match drum {
            Noun(Snare) => one_of(
                &[
                    (Noun(SideStick), SideStick),
                    (Stick, SideStick),
                    (Rimshot, SnareRimshot),
                    (Rim, SnareRimshot),
                ],
                Snare,
            ),
            Noun(role @ (Ride | Crash)) if self.has(Noun(Ride)) => one_of(&[(Bell, RideBell)], role),
            Noun(Crash) => one_of(&[(Noun(China), China), (Noun(Splash), Splash)], Crash),
            Noun(CongaHigh) => {
                let strokes = [(Muted, CongaMute), (Slap, CongaMute), (Low, CongaLow), (High, CongaHigh)];
                self.choose(&strokes).unwrap_or(Guess::vague(CongaHigh))
            }
            Noun(WoodblockHigh) => pair(WoodblockLow, WoodblockHigh),
            Noun(BongoHigh) => pair(BongoLow, BongoHigh),
            Noun(TimbaleHigh) => pair(TimbaleLow, TimbaleHigh),
            Noun(AgogoHigh) => pair(AgogoLow, AgogoHigh),
            Noun(WhistleShort) => either(Long, WhistleLong, WhistleShort),
            Noun(GuiroShort) => either(Long, GuiroLong, GuiroShort),
            Noun(CuicaOpen) => either(Muted, CuicaMute, CuicaOpen),
            Noun(TriangleOpen) if self.has(Open) => Guess::sure(TriangleOpen),
            Noun(TriangleOpen) => either(Muted, TriangleMute, TriangleOpen),
            Noun(role) => Guess::sure(role),
            Word::Hat => self.hat(),
            Word::Tom => self.tom(),
            Word::HandDrum => self.stroke(),
            Word::Dunun(_) if self.has(Bell) => one_of(&[(Muted, AgogoHigh)], Cowbell),
            Word::Dunun(role) => one_of(&[(Muted, CongaMute)], role),
            _ => either(Bell, RideBell, Crash),
        }
    }

    fn hat(&self) -> Guess {
        use Word::{Closed, Half, Open, Pedal};
        let by_letter = |token: &String| match token.as_str() {
            "c" => Some(Guess::sure(HatClosed)),
            "o" => Some(Guess::sure(HatOpen)),
            _ => None,
        };
        self.choose(&[(Half, HatHalfOpen), (Pedal, HatPedal), (Open, HatOpen), (Closed, HatClosed)])
            .or_else(|| self.tokens.iter().find_map(by_letter))
            .unwrap_or(Guess::vague(HatClosed))
    }

    fn tom(&self) -> Guess {
        use Word::{Floor, High, Low, Mid};
        let both = |one, other, role| (self.has(one) && self.has(other)).then_some(Guess::sure(role));
        let number =
            |word: &Word| if let Word::Number(number @ 1..=20) = word { Some(*number) } else { None };
        let (before, after) =
            self.words.split_at(self.words.iter().position(|it| *it == Word::Tom).unwrap_or(0));
        let size = before.last().and_then(number).filter(|inches| *inches >= 6);
        let number = size.or_else(|| after.iter().find_map(number));
        both(High, Mid, TomHighMid)
            .or_else(|| both(Low, Mid, TomMid))
            .or_else(|| self.choose(&[(Floor, TomFloor), (High, TomHigh), (Low, TomLow), (Mid, TomMid)]))
            .unwrap_or(Guess { number, ..Guess::vague(TomMid) })
    }

    fn stroke(&self) -> Guess {
        let any = |words: &[Word]| words.iter().any(|word| self.has(*word));
        let (role, doubles_as) = if any(&[Word::Bass, Word::Low, Word::Noun(Kick)]) {
            (CongaLow, Some(Kick))
        } else if any(&[Word::Slap, Word::Noun(Snare), Word::High]) {
            (CongaMute, Some(Snare))
        } else if any(&[Word::Muted, Word::Rim, Word::Stick, Word::Odd]) {
            (CongaMute, None)
        } else {
            (CongaHigh, None)
        };
        Guess { doubles_as, ..Guess::sure(role) }
    }

    fn without_a_drum(&self) -> Option<Guess> {
        use Word::{Bass, Bell, Closed, Floor, Pedal, Rim, Rimshot, Slap, Stick};
        let code =
            self.words.iter().find_map(|word| if let Word::Code(role) = word { Some(*role) } else { None });
        let loose =
            [(Rimshot, SnareRimshot), (Rim, SideStick), (Bell, RideBell), (Bass, Kick), (Pedal, HatPedal)];
        // "One shot" is no rimshot.
        let is_one_shot = self.has(Rimshot) && !self.tokens.iter().any(|token| token.starts_with("rim"));
        match code {
            Some(Snare) => Some(self.of_drum(Word::Noun(Snare))),
            Some(Ride) if self.has(Bell) => Some(Guess::sure(RideBell)),
            Some(role) => Some(Guess::sure(role)),
            None if self.has(Slap) => Some(self.stroke()),
            None if is_one_shot => None,
            None => (self.choose(&[(Stick, SideStick), (Floor, TomFloor), (Closed, HatClosed)]))
                .or_else(|| self.choose(&loose).map(|guess| Guess::vague(guess.role)))
                .or_else(|| {
                    self.tokens.iter().any(|token| token.ends_with("fx")).then_some(Guess::sure(Other))
                }),
        }
    }
}
