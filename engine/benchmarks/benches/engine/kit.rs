//! Loading a large kit, as a session does.

use std::sync::mpsc;

use backbeat_session::protocol::{Event, SoundState};
use backbeat_session::{Document, Options, Session, catalog, kits};

use crate::HEAP;

const KIT: &str = "ForzeeStereo";

pub fn run() {
    let (began, heap) = (std::time::Instant::now(), HEAP.current_usage_as_mb());
    let Ok(kit) = kits::find(KIT) else { return println!("  {KIT}, of hydrogen-drumkits, is not installed") };
    let mut document = Document::demo();
    document.apply(&kit.to_edit(), catalog()).expect("a kit");
    let played = document.song().played_instruments();
    let options = Options {
        connects: false,
        uses_device: false,
        settings_file: None,
        library_folder: None,
        ..Options::default()
    };
    let (session, (send, events)) = (Session::start_with(options, document, |_| {}), mpsc::channel());
    session.subscribe(move |event| drop(send.send(event)));

    let mut playable = None;
    for event in events {
        let Event::Kit(status) = event else { continue };
        let loading = || status.sounds.iter().filter(|sound| sound.state == SoundState::Loading);
        if loading().all(|sound| !played.contains(&sound.instrument_id)) {
            let (first, all) = (*playable.get_or_insert(began.elapsed()), began.elapsed());
            if loading().next().is_none() {
                let held = HEAP.current_usage_as_mb() - heap;
                return println!(
                    "  {KIT}: the demo's drums in {first:.0?}, all in {all:.0?}; {held:.0} MiB held"
                );
            }
        }
    }
}
