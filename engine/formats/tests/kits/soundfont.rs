use backbeat_formats::kit::soundfont::Font;
use backbeat_formats::kit::{self, Choices};
use backbeat_model::SampleRate;

use crate::{Folder, RATE, assert_near, chokes, drums};

const FRAMES: u32 = 480;
const KEYS: u16 = 43;
const VELOCITIES: u16 = 44;
const SAMPLE: u16 = 53;
const INSTRUMENT: u16 = 41;

type Zones<'a> = &'a [&'a [(u16, i16)]];

const fn range(low: u8, high: u8) -> i16 {
    i16::from_le_bytes([low, high])
}

fn chunk(id: &str, body: &[u8]) -> Vec<u8> {
    [id.as_bytes(), &(body.len() as u32).to_le_bytes(), body, &[0][..body.len() % 2]].concat()
}

fn named(name: &str, words: &[u16]) -> Vec<u8> {
    format!("{name:\0<20}").bytes().chain(words.iter().flat_map(|word| word.to_le_bytes())).collect()
}

/// The bags and generators of presets or instruments, and the first bag of each and of the end.
fn tables(prefix: char, owners: &[Zones]) -> (Vec<u8>, Vec<u16>) {
    let (mut bags, mut generators, mut starts) = (Vec::new(), Vec::new(), Vec::new());
    for zones in owners.iter().chain([&&[&[(0, 0)][..]][..]]) {
        starts.push(bags.len() as u16 / 4);
        for zone in *zones {
            bags.extend((generators.len() as u32 / 4).to_le_bytes());
            generators.extend(
                zone.iter().flat_map(|(id, amount)| [id.to_le_bytes(), amount.to_le_bytes()].concat()),
            );
        }
    }
    ([chunk(&format!("{prefix}bag"), &bags), chunk(&format!("{prefix}gen"), &generators)].concat(), starts)
}

/// A piano, and a kit of it and of drums in `bank`. Sample n holds the level (n + 1) / 8.
fn font(bank: u16) -> Vec<u8> {
    let samples =
        [("Piano", 1), ("Kick soft", 1), ("Kick hard", 1), ("HatClosed", 1), ("CrashL", 4), ("CrashR", 2)];
    let drums: Zones = &[
        &[(48, 100), (56, 0)],
        &[(KEYS, range(36, 36)), (VELOCITIES, range(0, 63)), (SAMPLE, 1)],
        &[
            (KEYS, range(36, 36)),
            (VELOCITIES, range(64, 127)),
            (48, 0),
            (51, -2),
            (52, 50),
            (0, 48),
            (SAMPLE, 2),
        ],
        &[(KEYS, range(42, 42)), (57, 1), (17, -250), (36, 0), (37, 1000), (SAMPLE, 3)],
        &[(KEYS, range(44, 44)), (57, 1), (54, 1), (SAMPLE, 0)],
        &[(KEYS, range(49, 49)), (17, -500), (SAMPLE, 4)],
        &[(KEYS, range(49, 49)), (17, 500), (SAMPLE, 5)],
    ];
    let (instrument_tables, starts) = tables('i', &[&[&[(SAMPLE, 0)]], drums]);
    let instruments: Vec<u8> = starts.iter().flat_map(|start| named("", &[*start])).collect();
    let (preset_tables, starts) = tables('p', &[&[&[(INSTRUMENT, 0)]], &[&[(51, 1), (INSTRUMENT, 1)]]]);
    let presets = [("Piano", 5, 0), ("Room", 0, bank), ("EOP", 0, 0)].into_iter().zip(starts);
    let presets = presets
        .flat_map(|((name, program, bank), start)| named(name, &[program, bank, start, 0, 0, 0, 0, 0, 0]));
    let headers = (0..).zip(samples).flat_map(|(at, (name, kind)): (u16, _)| {
        let [start, end] = [at, at + 1].map(|it| it * FRAMES as u16);
        named(name, &[start, 0, end, 0, 0, 0, 0, 0, RATE as u16, 0, 60, 0, kind])
    });
    let data: Vec<u8> =
        (1..=6i16).flat_map(|level| (level << 12).to_le_bytes().repeat(FRAMES as usize)).collect();
    let tables = [
        chunk("phdr", &presets.collect::<Vec<_>>()),
        preset_tables,
        chunk("inst", &instruments),
        instrument_tables,
        chunk("shdr", &headers.collect::<Vec<_>>()),
    ];
    let list = |kind: &str, body: &[u8]| chunk("LIST", &[kind.as_bytes(), body].concat());
    let lists = [
        list("INFO", &chunk("odd ", b"abc")),
        list("sdta", &chunk("smpl", &data)),
        list("pdta", &tables.concat()),
    ];
    chunk("RIFF", &[b"sfbk", &lists.concat()[..]].concat())
}

#[test]
fn zones_become_drums_with_their_presets_generators_added() {
    let folder = Folder::new();
    let path = folder.put("font.sf2", font(128));
    let read = folder.read("font.sf2");
    assert_eq!(
        drums(&read),
        [("Kick", "kick"), ("Hat Closed", "hat-closed"), ("Piano", "hat-pedal"), ("Crash", "crash")]
    );
    let [kick, closed, pedal, crash] = &read.kit.instruments[..] else { panic!() };
    let [soft, hard] = &kick.layers[..] else { panic!() };
    assert!(soft.sounds_at(63.0 / 127.0) && hard.sounds_at(64.0 / 127.0));
    assert_near(soft.gain, 0.631);
    assert_eq!((soft.tune, hard.gain, hard.tune, hard.take(0).start_ms), (1.0, 1.0, -0.5, 1.0));
    assert_eq!((closed.layers[0].pan, closed.layers[0].envelope.unwrap().decay_ms), (-0.5, Some(600.0)));
    assert_eq!((closed.choke_group, pedal.choke_group, chokes(closed)), (Some(1), Some(1), vec![2, 3]));
    assert_eq!(
        crash.sources().map(ToString::to_string).collect::<Vec<_>>(),
        [format!("sf2:4+5:{}", path.display())]
    );
    assert_eq!(read.ignored, ["Loops: Piano"]);
    assert_eq!(kit::memory_bytes(&read.kit, SampleRate::DEFAULT), 6 * 4 * u64::from(FRAMES));

    let audio = Font::open(&path).unwrap().audio(4, Some(5)).unwrap();
    assert_eq!((audio.rate, audio.left, audio.right), (RATE, vec![0.625; 480], Some(vec![0.75; 480])));
}

#[test]
fn the_drum_bank_is_taken_or_else_the_first_preset_unless_one_is_chosen() {
    let folder = Folder::new();
    let choose = |preset: &str| {
        folder.attempt("font.sf2", Choices { preset: Some(preset.into()), ..Choices::default() })
    };
    for bank in [0, 128] {
        folder.put("font.sf2", font(bank));
        assert_eq!(folder.read("font.sf2").kit.instruments.len(), 4);
        for preset in ["piano", "5", "0:5"] {
            let piano = choose(preset).unwrap().kit;
            assert_eq!((piano.name.as_str(), piano.instruments.len()), ("font: Piano", 1));
            assert_eq!(folder.read(&piano.id).kit, piano);
        }
    }
    assert!(choose("Jazz").unwrap_err().contains("no preset \"Jazz\"; try 128:0 Room, 0:5 Piano"));
}

#[test]
fn a_wrong_size_is_forgiven_and_no_damage_panics() {
    let (folder, whole) = (Folder::new(), font(128));
    folder.put("font.sf2", [b"RIFF\0\0\0\0", &whole[8..], b"trailing rubbish"].concat());
    assert_eq!(folder.read("font.sf2").kit.instruments.len(), 4);
    folder.put("font.sf2", &whole[..3000]);
    folder.assert_refused("font.sf2", &["font.sf2: byte 48: the file is cut short in its \"smpl\" chunk"]);
    folder.put("font.sf2", "RIFF....WAVEfmt ");
    folder.assert_refused("font.sf2", &["font.sf2: byte 0"]);

    for at in (0..56).chain(56 + 12 * FRAMES as usize..whole.len()) {
        let mut damaged = whole.clone();
        damaged[at] = 0xff;
        folder.put("font.sf2", damaged);
        if let Err(message) = folder.attempt("font.sf2", Choices::default()) {
            assert!(message.contains("font.sf2"), "{message}");
        }
    }
}
