//! Running cases, and telling of each place that panicked with the first input that made it.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::{Mutex, Once};
use std::thread;
use std::time::{Duration, Instant};

use backbeat_testkit::setting;
use fastrand::Rng;

/// The thread, the place and the message of each panic that has not been told of.
static PANICS: Mutex<Vec<(Option<String>, String, String)>> = Mutex::new(Vec::new());

/// How long it goes on after its usual number of cases.
pub fn length() -> Duration {
    Duration::from_secs(setting("FUZZ_SECONDS", 0))
}

/// `make` gives a file's name and its bytes, and `attempt` says whether they were accepted.
pub fn run(
    cases: usize,
    mut make: impl FnMut(&mut Rng) -> (String, Vec<u8>),
    mut attempt: impl FnMut(&str, &[u8]) -> bool,
) {
    record_panics();
    let own = thread::current().name().unwrap().to_owned();
    // The session's threads are watched too, by a test that has its process to itself.
    let is_alone = std::env::args().any(|argument| argument == "--exact");
    let (mut rng, began) = (Rng::with_seed(setting("FUZZ_SEED", 1)), Instant::now());
    let (mut tried, mut accepted, mut faults) = (0, 0, BTreeMap::new());
    // Those three take turns on one server.
    let length = if is_alone { length() / 3 } else { length() };
    while tried < cases || began.elapsed() < length {
        let (name, input) = make(&mut rng);
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| attempt(&name, &input)));
        (tried, accepted) = (tried + 1, accepted + usize::from(matches!(outcome, Ok(true))));
        let mut all = PANICS.lock().unwrap();
        for (_, place, message) in all.extract_if(.., |it| is_alone || it.0.as_ref() == Some(&own)) {
            // A library's decoder may panic, if that is caught.
            if (outcome.is_err() || !place.starts_with('/')) && !faults.contains_key(&place) {
                let kept = Path::new(env!("CARGO_TARGET_TMPDIR"))
                    .join(format!("fuzz-{tried}-{}", name.replace('/', "-")));
                std::fs::write(&kept, &input).unwrap();
                faults.insert(place, format!("{message}, with {}", kept.display()));
            }
        }
    }
    println!("{own}: {tried} cases, {accepted} accepted");
    faults.iter().for_each(|(place, fault)| println!("{place}: {fault}"));
    assert!(faults.is_empty());
    assert!(accepted * 20 > tried && accepted < tried, "the damage is too great, or too slight");
}

fn record_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let (place, message) =
                (panic.location().unwrap().to_string(), panic.payload_as_str().unwrap_or_default());
            let thread = thread::current().name().map(Into::into);
            PANICS.lock().unwrap().push((thread, place, message.into()));
            usual(panic);
        }));
    });
}
