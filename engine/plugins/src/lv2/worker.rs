//! The work that a plugin hands off from its run, such as reading samples.

use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use lv2_sys::{
    LV2_Handle, LV2_Worker_Interface, LV2_Worker_Schedule, LV2_Worker_Status,
    LV2_Worker_Status_LV2_WORKER_ERR_NO_SPACE as NO_SPACE, LV2_Worker_Status_LV2_WORKER_SUCCESS as SUCCESS,
};
use rtrb::{Consumer, Producer, RingBuffer};

const QUEUE_BYTES: usize = 64 << 10;

/// The lock is only ever tried. It guards against a plugin that sends from two threads.
struct Outbox(Mutex<Producer<u8>>);

struct Inbox {
    queue: Consumer<u8>,
    /// Aligned, since plugins cast a message to their own structs.
    message: Vec<u128>,
}

fn channel() -> (Arc<Outbox>, Inbox) {
    let (producer, queue) = RingBuffer::new(QUEUE_BYTES);
    (
        Arc::new(Outbox(Mutex::new(producer))),
        Inbox { queue, message: vec![0; QUEUE_BYTES / size_of::<u128>()] },
    )
}

/// Serves as both `schedule_work` and `respond`.
unsafe extern "C" fn post(outbox: *mut c_void, size: u32, data: *const c_void) -> LV2_Worker_Status {
    // SAFETY: the handle is that of an outbox, which outlives the instance.
    let Ok(mut queue) = unsafe { &*outbox.cast::<Outbox>() }.0.try_lock() else { return NO_SPACE };
    let body = match data.is_null() {
        true => &[],
        // SAFETY: the plugin passes `size` bytes.
        false => unsafe { std::slice::from_raw_parts(data.cast(), size as usize) },
    };
    let length = (body.len() as u32).to_ne_bytes();
    let Ok(room) = queue.write_chunk_uninit(length.len() + body.len()) else { return NO_SPACE };
    room.fill_from_iter(length.iter().chain(body).copied());
    SUCCESS
}

impl Inbox {
    /// The message stays where it is until the next call.
    fn next(&mut self) -> Option<(u32, *const c_void)> {
        let mut length = [0; 4];
        for byte in &mut length {
            *byte = self.queue.pop().ok()?;
        }
        let size = u32::from_ne_bytes(length);
        let body = self.queue.read_chunk(size as usize).ok()?;
        // SAFETY: any bytes are a valid `u128`.
        let (_, bytes, _) = unsafe { self.message.align_to_mut::<u8>() };
        bytes.iter_mut().zip(body).for_each(|(place, byte)| *place = byte);
        Some((size, self.message.as_ptr().cast()))
    }
}

/// An instance's side of the worker extension.
#[derive(Clone, Copy)]
struct Target {
    handle: LV2_Handle,
    interface: LV2_Worker_Interface,
}

struct Desk {
    requests: Inbox,
    responses: Arc<Outbox>,
    target: Option<Target>,
}

// SAFETY: LV2 lets `work` be called from one other thread while the plugin runs.
unsafe impl Send for Desk {}

impl Desk {
    fn work(&mut self) -> bool {
        let mut worked = false;
        while let Some((size, data)) = self.requests.next() {
            if let Some(Target { handle, interface: LV2_Worker_Interface { work: Some(work), .. } }) =
                self.target
            {
                // SAFETY: the instance lives until its worker is stopped.
                unsafe {
                    work(handle, Some(post), Arc::as_ptr(&self.responses).cast_mut().cast(), size, data)
                };
                worked = true;
            }
        }
        worked
    }
}

/// Until it is given a thread, it works on the caller's, straight after each run.
pub(super) struct Worker {
    requests: Arc<Outbox>,
    responses: Inbox,
    target: Option<Target>,
    desk: Option<Desk>,
    thread: Option<JoinHandle<()>>,
    stopping: Arc<AtomicBool>,
}

impl Worker {
    pub fn new() -> Self {
        let (requests, desk_requests) = channel();
        let (desk_responses, responses) = channel();
        let desk = Desk { requests: desk_requests, responses: desk_responses, target: None };
        Self { requests, responses, target: None, desk: Some(desk), thread: None, stopping: Arc::default() }
    }

    pub fn schedule(&self) -> LV2_Worker_Schedule {
        LV2_Worker_Schedule {
            handle: Arc::as_ptr(&self.requests).cast_mut().cast(),
            schedule_work: Some(post),
        }
    }

    /// # Safety
    /// The instance must live until [`Self::stop`] has been called.
    pub unsafe fn serve(&mut self, handle: LV2_Handle, interface: LV2_Worker_Interface) {
        self.target = Some(Target { handle, interface });
        self.desk.iter_mut().for_each(|desk| desk.target = self.target);
    }

    pub fn move_to_own_thread(&mut self) -> std::io::Result<()> {
        let Some(mut desk) = self.desk.take_if(|desk| desk.target.is_some()) else { return Ok(()) };
        let stopping = self.stopping.clone();
        self.thread = Some(thread::Builder::new().name("plugin worker".into()).spawn(move || {
            while !stopping.load(Ordering::Acquire) {
                desk.work();
                thread::park();
            }
        })?);
        Ok(())
    }

    /// Ends a run. Says whether work was done on this thread.
    pub fn after_run(&mut self) -> bool {
        let worked = self.desk.as_mut().is_some_and(Desk::work);
        let Some(Target { handle, interface }) = self.target else { return false };
        while let Some((size, data)) = self.responses.next() {
            if let Some(respond) = interface.work_response {
                // SAFETY: the instance lives, and this is the thread that runs it.
                unsafe { respond(handle, size, data) };
            }
        }
        if let Some(end_run) = interface.end_run {
            // SAFETY: as above.
            unsafe { end_run(handle) };
        }
        if let Some(thread) = &self.thread
            && self.requests.0.try_lock().is_ok_and(|queue| queue.slots() < QUEUE_BYTES)
        {
            thread.thread().unpark();
        }
        worked
    }

    pub fn stop(&mut self) {
        self.stopping.store(true, Ordering::Release);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}
