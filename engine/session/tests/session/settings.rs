use std::fs;

use backbeat_session::protocol::{Settings, Theme, TransportMode};
use backbeat_testkit::on_jack;
use backbeat_testkit::songs::clicks;
use serde_json::Value;

use crate::View;

/// As the first release writes it. Never edit it: later releases must keep reading it.
const VERSION_1: &str = include_str!("settings-version-1.json");

#[test]
fn version_1_is_read_whole_however_an_editor_saved_it() {
    on_jack(|rig| {
        let (file, stored): (_, Value) = (rig.home().join("settings.json"), VERSION_1.parse().unwrap());
        let utf16 = format!("\u{feff}{VERSION_1}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [
            VERSION_1.into(),
            format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n")).into_bytes(),
            utf16,
            VERSION_1.replace(": 2,", ": 2.0,").into(),
        ] {
            fs::write(&file, bytes).unwrap();
            let view = View::open(rig.home(), &clicks(960, 1));
            assert_eq!(serde_json::to_value(view.settings()).unwrap(), stored["settings"]);

            view.set(|settings| settings.theme = Theme::System);
            view.set(|settings| settings.theme = Theme::Light);
            assert_eq!(fs::read_to_string(&file).unwrap().parse::<Value>().unwrap(), stored);
        }
    });
}

#[test]
fn a_file_that_cannot_be_read_is_reported_and_left_alone() {
    on_jack(|rig| {
        let file = rig.home().join("settings.json");
        for (text, cause) in [
            ("{\"settings\": ", "line 1"),
            ("{\"fileFormatVersion\": 2}", "newer Backbeat"),
            ("{\"settings\": {\"countInBars\": 9}}", "countInBars"),
        ] {
            fs::write(&file, text).unwrap();
            let view = View::open(rig.home(), &clicks(960, 1));
            view.await_notice(cause);
            assert_eq!(view.settings(), Settings::default());
            view.set(|settings| settings.transport_mode = TransportMode::Master);
            assert_eq!(fs::read_to_string(&file).unwrap(), text);
        }
    });
}
