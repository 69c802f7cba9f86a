//! Exporting in the background.

use backbeat_formats::audio;
use backbeat_session::protocol::{Event, ExportProgress};
use backbeat_testkit::songs::{clicks, frames_of};
use backbeat_testkit::{Probe, on_jack, wait_for};
use serde_json::json;

use crate::{LEFT, View};

fn progress(view: &View) -> Vec<ExportProgress> {
    let events = view.events.lock().unwrap();
    events
        .iter()
        .filter_map(|event| if let Event::Export(it) = event { Some(it.clone()) } else { None })
        .collect()
}

#[test]
fn an_export_takes_the_song_as_it_was_and_reports_on_it() {
    on_jack(|rig| {
        let view = View::open(rig.home(), &clicks(960, 8));
        let (path, folder) = (rig.home().join("out.flac"), rig.home().join("stems"));
        let request = json!({ "path": path, "normalise": { "lufs": -50 }, "stems": { "folder": folder } });
        view.send(json!({ "type": "exportAudio", "request": request }));
        view.edit(json!({ "type": "resizeRegion", "regionId": "clicks", "edge": "end", "tick": 3840 }));
        let report = wait_for("the export", || match progress(&view).pop()? {
            ExportProgress::Running { .. } => None,
            ExportProgress::Finished(report) => Some(report),
            other => panic!("{other:?}"),
        });

        assert_eq!((report.seconds.0, &report.stems[..]), (16.0, &[folder.join("Kick.flac")][..]));
        assert!((report.lufs.unwrap() + 50.0).abs() < 0.05 && report.notices.is_empty(), "{report:?}");
        assert_eq!(audio::decode(&path).unwrap().left.iter().filter(|level| level.abs() > 1e-3).count(), 32);
        let fraction = |it| if let ExportProgress::Running { fraction } = it { Some(fraction) } else { None };
        let fractions: Vec<f64> = progress(&view).into_iter().filter_map(fraction).collect();
        assert!(
            fractions.is_sorted() && fractions.len() > 20 && fractions.last() > Some(&0.98),
            "{fractions:?}"
        );
    });
}

#[test]
fn playback_goes_on_unchanged_through_an_export() {
    on_jack(|rig| {
        let _server = rig.jackd();
        let song = clicks(240, 20_000);
        let view = View::open(rig.home(), &song);
        view.await_state("JACK", |state| state.server_up);
        let probe = Probe::listening_to(&[LEFT]);
        let export = json!({ "type": "exportAudio", "request": { "path": rig.home().join("out.mp3") } });
        view.send(export.clone());
        probe.start();
        probe.roll_to(48_000);
        probe.stop();

        assert!(view.attempt(export).unwrap_err().contains("still running"));
        view.send(json!({ "type": "cancelExport" }));
        assert_eq!(progress(&view).pop(), Some(ExportProgress::Cancelled));
        let roll = probe.heard().rolls().remove(0);
        assert_eq!(roll.clicks(0), frames_of(&song, 240, 48_000, roll.span().end));
    });
}
