//! A program of its own, since logging is set up once for a whole process.

use backbeat_session::{log_file, start_logging};

#[test]
fn a_panic_is_logged_with_its_place() {
    backbeat_testkit::on_jack(|rig| {
        start_logging();
        start_logging();
        let worker = std::thread::Builder::new().name("worker".into());
        assert!(worker.spawn(|| panic!("out of sticks")).unwrap().join().is_err());

        let file = rig.home().join(".local/state/backbeat/backbeat.log");
        assert_eq!(log_file().as_ref(), Some(&file));
        let log = std::fs::read_to_string(file).unwrap();
        assert!(log.contains("ERROR The thread worker panicked at engine/session/tests/logging.rs"), "{log}");
        assert_eq!(log.matches("out of sticks").count(), 1, "{log}");
    });
}
