//! Finding grooves by their rhythm, and the tempo of a recording.

mod ear;
mod hearing;
mod matching;
mod ranker;
mod suggesting;
mod tapping;

use std::sync::{Arc, Mutex};

use backbeat_listening::{Outline, Sought};
use backbeat_model::{LibraryPattern, find_library_pattern, find_region, within};
pub(crate) use ear::Ear;
use hearing::Hearing;
use matching::Match;
use ranker::Ranker;

use crate::events::Events;
use crate::protocol::{Event, FindAction, FindAnswer, FindQuery, FindStatus, RankedBy};
use crate::shared::Shared;
use crate::{SessionError, lock};

const MOST_POINTS: usize = 4096;

/// The status, of which each part of the desk keeps its own fields.
#[derive(Clone)]
struct Board {
    status: Arc<Mutex<FindStatus>>,
    events: Events,
}

impl Board {
    fn change(&self, change: impl FnOnce(&mut FindStatus)) {
        let mut status = lock(&self.status);
        change(&mut status);
        self.events.update(Event::Find(status.clone()));
    }
}

pub(crate) struct FindDesk {
    shared: Shared,
    board: Board,
    ranker: Ranker,
    hearing: Hearing,
    matching: Arc<Mutex<Option<Match>>>,
}

impl FindDesk {
    pub fn start(shared: Shared) -> Self {
        let board = Board { status: Arc::default(), events: shared.events.clone() };
        Self {
            ranker: Ranker::new(shared.clone(), board.clone()),
            hearing: Hearing::new(shared.clone(), board.clone()),
            matching: Arc::default(),
            shared,
            board,
        }
    }

    pub fn execute(&self, action: FindAction) -> Result<(), SessionError> {
        match action {
            FindAction::BeginTapping => self.ranker.begin_tapping(),
            FindAction::Tap { role, seconds_ago } => self.ranker.tap(role, seconds_ago)?,
            FindAction::ToggleStep { role, step } => self.ranker.toggle_step(role, step)?,
            FindAction::SetTriplets { enabled } => self.ranker.set_triplets(enabled)?,
            FindAction::SetClick { enabled } => self.ranker.set_click(enabled)?,
            FindAction::LikePattern { library_id } => {
                let pattern =
                    find_library_pattern(self.shared.editor().library.catalog(), &library_id)?.clone();
                self.rank_like(&pattern);
            }
            FindAction::LikeRegion { region_id } => {
                let song = self.shared.editor().song().clone();
                let (_, region) = find_region(&song, &region_id)?;
                let name = song.pattern(&region.pattern_id).map_or("", |pattern| &pattern.name);
                self.rank_like(
                    &song.library_pattern(&region.pattern_id, LibraryPattern::new("", name, region.kind))?,
                );
            }
            FindAction::SuggestGrooves { clip_id } => {
                let ranker = self.ranker.clone();
                self.hearing.start(&clip_id, false, move |heard| {
                    let (accents, by) = suggesting::accents_of(&heard);
                    ranker.rank_by(Sought::Accents(accents), by);
                    Ok(())
                })?;
            }
            FindAction::EndRanking => self.ranker.end(),

            FindAction::MatchTempo { clip_id } => {
                self.cancel();
                let (matching, board) = (self.matching.clone(), self.board.clone());
                self.hearing.start(&clip_id, true, move |heard| {
                    let found = Match::new(heard);
                    let proposal = found.proposal()?;
                    *lock(&matching) = Some(found);
                    board.change(|status| status.proposal = Some(proposal));
                    Ok(())
                })?;
            }
            FindAction::Correct { correction } => self.revise(|found| found.correct(correction))?,
            FindAction::TryProposal => self.revise(|found| found.write(&mut self.shared.editor()))?,
            FindAction::AcceptProposal => {
                self.with_match(|found| found.write(&mut self.shared.editor()))?;
                self.take_match();
            }
            FindAction::Cancel => self.cancel(),
        }
        Ok(())
    }

    pub fn ask(&self, query: FindQuery) -> Result<FindAnswer, SessionError> {
        match query {
            FindQuery::Ranked { query } => Ok(self.ranker.search(&query)),
            FindQuery::Waveform { from_seconds, to_seconds, points } => {
                within("the number of points", points, &(1..=MOST_POINTS)).map_err(SessionError::Refused)?;
                self.with_match(|found| {
                    Ok(FindAnswer::Waveform { peaks: found.peaks(from_seconds..to_seconds, points) })
                })
            }
        }
    }

    fn rank_like(&self, pattern: &LibraryPattern) {
        let name = pattern.name.clone();
        self.ranker.rank_by(Sought::Pattern(Outline::of(pattern).into()), RankedBy::Pattern { name });
    }

    fn with_match<T>(
        &self,
        work: impl FnOnce(&mut Match) -> Result<T, SessionError>,
    ) -> Result<T, SessionError> {
        let refusal = || SessionError::Refused("no tempo is being matched".into());
        work(lock(&self.matching).as_mut().ok_or_else(refusal)?)
    }

    /// A proposal that is being tried changes in the song too.
    fn revise(
        &self,
        change: impl FnOnce(&mut Match) -> Result<(), SessionError>,
    ) -> Result<(), SessionError> {
        self.with_match(|found| {
            change(found)?;
            if found.is_tried() {
                found.write(&mut self.shared.editor())?;
            }
            let proposal = found.proposal()?;
            self.board.change(|status| status.proposal = Some(proposal));
            Ok(())
        })
    }

    fn take_match(&self) -> Option<Match> {
        let found = lock(&self.matching).take();
        self.board.change(|status| status.proposal = None);
        found
    }

    fn cancel(&self) {
        self.hearing.cancel();
        if let Some(found) = self.take_match() {
            found.withdraw(&mut self.shared.editor());
        }
    }
}

impl Drop for FindDesk {
    fn drop(&mut self) {
        self.hearing.cancel();
    }
}
