//! What the library is ranked by. The ranking itself is worked out when it is asked for, with no lock held.

use std::sync::{Arc, Mutex};

use backbeat_listening::{Likeness, Outline, Sought, Voice};
use backbeat_model::{Meter, Role, within};

use super::Board;
use super::ear::{Clock, Ear};
use super::tapping::{Tapping, click};
use crate::protocol::{FindAnswer, LibraryPage, LibraryQuery, RankedBy};
use crate::runtime::Request;
use crate::shared::Shared;
use crate::{SessionError, lock};

const TAP_VELOCITY: f32 = 0.85;

#[derive(Default)]
enum Subject {
    #[default]
    Nothing,
    Taps(Tapping),
    Fixed(Sought, RankedBy),
}

#[derive(Default)]
struct State {
    subject: Subject,
    revision: u32,
    ranked: Option<Ranked>,
}

struct Ranked {
    library: Arc<[Outline]>,
    order: Arc<[Likeness]>,
}

#[derive(Clone)]
pub(super) struct Ranker {
    shared: Shared,
    board: Board,
    state: Arc<Mutex<State>>,
}

fn voice_of(role: Role) -> Result<Voice, SessionError> {
    let voice = Some(Voice::of(role)).filter(|voice| Voice::TAPPED.contains(voice));
    voice.ok_or_else(|| SessionError::Refused(format!("{role} cannot be tapped; use kick or snare")))
}

impl Ranker {
    pub fn new(shared: Shared, board: Board) -> Self {
        Self { shared, board, state: Arc::default() }
    }

    pub fn rank_by(&self, sought: Sought, by: RankedBy) {
        self.stop_listening(Subject::Fixed(sought, by));
    }

    pub fn end(&self) {
        self.stop_listening(Subject::Nothing);
    }

    fn stop_listening(&self, subject: Subject) {
        self.shared.request(Request::Listen(None));
        let mut state = lock(&self.state);
        state.subject = subject;
        self.outdate(&mut state);
    }

    pub fn begin_tapping(&self) {
        let mut state = lock(&self.state);
        // The runtime's first report gives the true meter and tempo.
        let clock = if let Subject::Taps(old) = &state.subject {
            old.clock
        } else {
            Clock::new(Meter::COMMON, 120.0)
        };
        state.subject = Subject::Taps(Tapping::new(clock));
        self.outdate(&mut state);
        self.shared.request(Request::Listen(Some(Box::new(Ear(self.clone())))));
    }

    pub fn tap(&self, role: Role, seconds_ago: f64) -> Result<(), SessionError> {
        let voice = voice_of(role)?;
        within("secondsAgo", seconds_ago, &(0.0..=60.0)).map_err(SessionError::Refused)?;
        self.change_taps(|taps| taps.hear(voice, taps.clock.now() - seconds_ago))?;
        let editor = self.shared.editor();
        if let Some(drum) =
            role.find_nearest(|role| editor.song().instruments.iter().find(|drum| drum.role == role))
        {
            self.shared.request(Request::Preview(drum.id, TAP_VELOCITY));
        }
        Ok(())
    }

    pub fn hear(&self, voice: Voice, seconds: f64) {
        // A stroke can arrive just after the tapping has ended.
        let _ = self.change_taps(|taps| taps.hear(voice, seconds));
    }

    pub fn toggle_step(&self, role: Role, step: usize) -> Result<(), SessionError> {
        let voice = voice_of(role)?;
        self.change_taps(|taps| taps.grid_mut().toggle(voice, step))?.map_err(SessionError::Refused)
    }

    pub fn set_triplets(&self, enabled: bool) -> Result<(), SessionError> {
        self.change_taps(|taps| taps.grid_mut().is_in_triplets = enabled)
    }

    pub fn set_click(&self, enabled: bool) -> Result<(), SessionError> {
        let meter = self.change_taps(|taps| taps.clock.meter)?;
        self.shared.request(Request::Audition(enabled.then(|| Box::new(click(meter)))));
        Ok(())
    }

    pub fn set_clock(&self, set: impl FnOnce(&mut Clock)) {
        let mut state = lock(&self.state);
        if let Subject::Taps(taps) = &mut state.subject {
            set(&mut taps.clock);
            taps.keep_meter();
            self.announce(&state);
        }
    }

    fn change_taps<T>(&self, change: impl FnOnce(&mut Tapping) -> T) -> Result<T, SessionError> {
        let mut state = lock(&self.state);
        let Subject::Taps(taps) = &mut state.subject else {
            return Err(SessionError::Refused("Tap to find is not open".into()));
        };
        let outcome = change(taps);
        self.outdate(&mut state);
        Ok(outcome)
    }

    fn outdate(&self, state: &mut State) {
        (state.revision, state.ranked) = (state.revision.wrapping_add(1), None);
        self.announce(state);
    }

    fn announce(&self, state: &State) {
        let ranking = match &state.subject {
            Subject::Nothing => None,
            Subject::Taps(taps) => Some(RankedBy::Taps { grid: taps.grid() }),
            Subject::Fixed(_, by) => Some(by.clone()),
        };
        self.board.change(|status| (status.ranking, status.revision) = (ranking, state.revision));
    }

    fn order_of(&self, outlines: &Arc<[Outline]>) -> Option<Arc<[Likeness]>> {
        let state = lock(&self.state);
        if let Some(ranked) = state.ranked.as_ref().filter(|it| Arc::ptr_eq(&it.library, outlines)) {
            return Some(ranked.order.clone());
        }
        let sought = match &state.subject {
            Subject::Nothing => return None,
            Subject::Taps(taps) => taps.sought()?,
            Subject::Fixed(sought, _) => sought.clone(),
        };
        let revision = state.revision;
        drop(state);

        let ranking = sought.rank(outlines);
        let (order, mut state) = (Arc::<[Likeness]>::from(ranking.order), lock(&self.state));
        if state.revision == revision {
            state.ranked = Some(Ranked { library: outlines.clone(), order: order.clone() });
            if let (Subject::Taps(taps), Some(reading)) = (&mut state.subject, ranking.reading) {
                taps.show_reading(reading);
                self.announce(&state);
            }
        }
        Some(order)
    }

    pub fn search(&self, query: &LibraryQuery) -> FindAnswer {
        let favourites = self.shared.store.get(|stored| stored.favourites.clone());
        loop {
            let outlines = self.shared.editor().library.outlines().clone();
            let (order, editor) = (self.order_of(&outlines), self.shared.editor());
            let Some(order) = order else {
                let LibraryPage { total, patterns } = editor.library.search(query, &favourites);
                return FindAnswer::Ranked { total, patterns, likeness: Vec::new() };
            };
            // Otherwise the library has changed meanwhile.
            if Arc::ptr_eq(&outlines, editor.library.outlines()) {
                let (total, page) =
                    editor.library.search_among(order.iter(), |it| it.index, query, &favourites);
                let (likeness, patterns) = page.into_iter().map(|(it, pattern)| (it.score, pattern)).unzip();
                return FindAnswer::Ranked { total, patterns, likeness };
            }
        }
    }
}
