//! What a drum does in a groove, whatever kit supplies its sound.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

macro_rules! roles {
    ($($role:ident $id:literal $name:literal $note:literal [$($stand_in:ident)*])*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
        pub enum Role {
            $(#[serde(rename = $id)] $role,)*
        }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$role),*];

            /// Its spelling in files.
            pub fn id(self) -> &'static str {
                match self { $(Self::$role => $id,)* }
            }

            pub fn name(self) -> &'static str {
                match self { $(Self::$role => $name,)* }
            }

            /// Its General MIDI note, or that of the drum on which it is played.
            pub fn midi_note(self) -> u8 {
                match self { $(Self::$role => $note,)* }
            }

            /// The roles that can play its part, nearest first.
            pub fn stand_ins(self) -> &'static [Self] {
                match self { $(Self::$role => &[$(Self::$stand_in),*],)* }
            }
        }
    };
}

roles! {
    Kick "kick" "Kick" 36 [Kick2 TomFloorLow TomFloor CongaLow]
    Snare "snare" "Snare" 38 [Snare2 SnareRimshot Clap TimbaleHigh CongaHigh]
    SnareRimshot "snare-rimshot" "Rimshot" 38 [Snare Snare2 Clap]
    SideStick "side-stick" "Side stick" 37 [Claves WoodblockHigh Snare]
    Clap "clap" "Clap" 39 [Snare2 Snare]
    HatClosed "hat-closed" "Closed hat" 42 [HatPedal Shaker Maracas Cabasa Tambourine]
    HatPedal "hat-pedal" "Pedal hat" 44 [HatClosed Shaker]
    HatOpen "hat-open" "Open hat" 46 [HatHalfOpen HatClosed Tambourine]
    HatHalfOpen "hat-half-open" "Half-open hat" 46 [HatOpen HatClosed]
    TomHigh "tom-high" "High tom" 50 [TomHighMid TomMid TomLow TomFloor BongoLow CongaHigh]
    TomMid "tom-mid" "Mid tom" 47 [TomHighMid TomLow TomHigh TomFloor CongaHigh]
    TomLow "tom-low" "Low tom" 45 [TomFloor TomMid TomFloorLow TomHigh CongaLow]
    TomFloor "tom-floor" "Floor tom" 43 [TomFloorLow TomLow TomMid TomHigh CongaLow]
    Crash "crash" "Crash" 49 [Crash2 China Splash HatOpen]
    Crash2 "crash-2" "Crash 2" 57 [Crash China Splash HatOpen]
    Ride "ride" "Ride" 51 [Ride2 RideBell HatHalfOpen HatClosed]
    RideBell "ride-bell" "Ride bell" 53 [Ride Ride2 Cowbell]
    China "china" "China" 52 [Crash Crash2 Splash]
    Splash "splash" "Splash" 55 [Crash Crash2 HatOpen]
    Kick2 "kick-2" "Kick 2" 35 [Kick]
    Snare2 "snare-2" "Snare 2" 40 [Snare SnareRimshot Clap]
    TomHighMid "tom-high-mid" "High-mid tom" 48 [TomHigh TomMid TomLow TomFloor]
    TomFloorLow "tom-floor-low" "Low floor tom" 41 [TomFloor TomLow TomMid TomHigh]
    Ride2 "ride-2" "Ride 2" 59 [Ride RideBell]
    Tambourine "tambourine" "Tambourine" 54 [Shaker Cabasa Maracas HatClosed]
    Cowbell "cowbell" "Cowbell" 56 [AgogoLow RideBell WoodblockLow]
    Shaker "shaker" "Shaker" 82 [Maracas Cabasa Tambourine HatClosed]
    Cabasa "cabasa" "Cabasa" 69 [Shaker Maracas HatClosed]
    Maracas "maracas" "Maracas" 70 [Shaker Cabasa HatClosed]
    Claves "claves" "Claves" 75 [WoodblockHigh SideStick]
    WoodblockHigh "woodblock-high" "High wood block" 76 [WoodblockLow Claves SideStick]
    WoodblockLow "woodblock-low" "Low wood block" 77 [WoodblockHigh Claves SideStick]
    BongoHigh "bongo-high" "High bongo" 60 [BongoLow CongaHigh TomHigh]
    BongoLow "bongo-low" "Low bongo" 61 [BongoHigh CongaHigh TomHigh]
    CongaMute "conga-mute" "Muted conga" 62 [CongaHigh BongoLow SideStick]
    CongaHigh "conga-high" "High conga" 63 [CongaLow BongoLow TomHigh]
    CongaLow "conga-low" "Low conga" 64 [CongaHigh BongoLow TomMid]
    TimbaleHigh "timbale-high" "High timbale" 65 [TimbaleLow TomHigh]
    TimbaleLow "timbale-low" "Low timbale" 66 [TimbaleHigh TomMid]
    AgogoHigh "agogo-high" "High agogo" 67 [AgogoLow Cowbell RideBell]
    AgogoLow "agogo-low" "Low agogo" 68 [AgogoHigh Cowbell RideBell]
    Vibraslap "vibraslap" "Vibraslap" 58 []
    WhistleShort "whistle-short" "Short whistle" 71 [WhistleLong]
    WhistleLong "whistle-long" "Long whistle" 72 [WhistleShort]
    GuiroShort "guiro-short" "Short guiro" 73 [GuiroLong Cabasa]
    GuiroLong "guiro-long" "Long guiro" 74 [GuiroShort Cabasa]
    CuicaMute "cuica-mute" "Muted cuica" 78 [CuicaOpen]
    CuicaOpen "cuica-open" "Open cuica" 79 [CuicaMute]
    TriangleMute "triangle-mute" "Muted triangle" 80 [TriangleOpen]
    TriangleOpen "triangle-open" "Open triangle" 81 [TriangleMute RideBell]
    Other "other" "Other" 27 []
}

impl Role {
    /// The first thing that `find` gives for this role, or else for its stand-ins.
    pub fn find_nearest<T>(self, find: impl FnMut(Self) -> Option<T>) -> Option<T> {
        std::iter::once(self).chain(self.stand_ins().iter().copied()).find_map(find)
    }

    /// As [`Self::find_nearest`], and then the stand-ins' stand-ins, so that a groove plays on the smallest kit.
    pub fn find_substitute<T>(self, find: impl FnMut(Self) -> Option<T>) -> Option<T> {
        let (mut roles, mut next) = (vec![self], 0);
        while let Some(role) = roles.get(next) {
            let new: Vec<Self> = role.stand_ins().iter().copied().filter(|it| !roles.contains(it)).collect();
            roles.extend(new);
            next += 1;
        }
        // A cajon or a djembe may have nothing like a cymbal; its lightest stroke keeps the time.
        let keeps_time = roles.contains(&Self::HatClosed);
        let last_resorts = [Self::SideStick, Self::BongoHigh, Self::CongaMute, Self::CongaHigh, Self::Snare];
        roles.extend(last_resorts.into_iter().filter(|_| keeps_time));
        roles.into_iter().find_map(find)
    }
}

impl FromStr for Role {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, String> {
        Self::ALL
            .iter()
            .copied()
            .find(|role| role.id() == id)
            .ok_or_else(|| format!("\"{id}\" is not a drum role"))
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.id())
    }
}
