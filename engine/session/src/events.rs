//! Sends events to the one subscriber, and keeps the latest state for the next.

use std::mem::discriminant;
use std::sync::{Arc, Mutex};

use crate::lock;
use crate::protocol::{Event, Notice, NoticeLevel};

/// Enough for all that can go wrong before a window has come up.
const NOTICES_KEPT: usize = 8;

type Subscriber = Box<dyn Fn(Event) + Send + Sync>;

#[derive(Clone, Default)]
pub(crate) struct Events(Arc<Mutex<Inner>>);

#[derive(Default)]
struct Inner {
    subscriber: Option<Subscriber>,
    /// One of each kind.
    states: Vec<Event>,
    unread: Vec<Event>,
}

impl Events {
    pub fn subscribe(&self, subscriber: Subscriber, song: Event) {
        let inner = &mut *lock(&self.0);
        [song].into_iter().chain(inner.states.clone()).chain(inner.unread.drain(..)).for_each(&subscriber);
        inner.subscriber = Some(subscriber);
    }

    pub fn is_heard(&self) -> bool {
        lock(&self.0).subscriber.is_some()
    }

    /// Sends a state, unless it is as it was.
    pub fn update(&self, state: Event) {
        let inner = &mut *lock(&self.0);
        match inner.states.iter_mut().find(|old| discriminant(*old) == discriminant(&state)) {
            Some(old) if *old == state => return,
            Some(old) => *old = state.clone(),
            None => inner.states.push(state.clone()),
        }
        if let Some(subscriber) = &inner.subscriber {
            subscriber(state);
        }
    }

    pub fn send(&self, event: Event) {
        let inner = &mut *lock(&self.0);
        match &inner.subscriber {
            Some(subscriber) => subscriber(event),
            None if matches!(event, Event::Notice(_)) && inner.unread.len() < NOTICES_KEPT => {
                inner.unread.push(event)
            }
            None => {}
        }
    }

    pub fn withdraw(&self, message: String) {
        lock(&self.0).unread.retain(|event| !matches!(event, Event::Notice(it) if it.message == message));
        self.send(Event::Withdrawn(message));
    }

    pub fn inform(&self, message: impl Into<String>) {
        let message = message.into();
        tracing::info!("{message}");
        self.send(Event::Notice(Notice { level: NoticeLevel::Info, message }));
    }

    pub fn warn(&self, message: impl Into<String>) {
        let message = message.into();
        tracing::warn!("{message}");
        self.send(Event::Notice(Notice { level: NoticeLevel::Warning, message }));
    }
}
