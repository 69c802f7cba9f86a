//! OSC over UDP. A thread reads and decodes; the runtime acts and answers.

mod addresses;

use std::io;
use std::net::{SocketAddr, UdpSocket};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread::{self, JoinHandle};
use std::time::Duration;

pub(crate) use addresses::{Order, error_message, read_order, state_message};
use rosc::{OscMessage, OscPacket, decoder, encoder};

/// This also bounds how deep bundles can nest, which the decoder follows by recursion.
const LONGEST_PACKET: usize = 2048;
/// More messages than this waiting for the runtime are a flood, and the rest are dropped.
const MOST_WAITING: usize = 1024;
const LOOK_UP_EVERY: Duration = Duration::from_millis(40);

pub(crate) struct Received {
    pub message: OscMessage,
    pub sender: SocketAddr,
    /// Counts the messages that are waiting.
    _ticket: Arc<()>,
}

/// It listens until it is dropped.
pub(crate) struct Server {
    pub address: SocketAddr,
    socket: UdpSocket,
    is_closing: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Server {
    pub fn open(address: SocketAddr, deliver: impl Fn(Received) + Send + 'static) -> io::Result<Self> {
        let (socket, is_closing) = (UdpSocket::bind(address)?, Arc::<AtomicBool>::default());
        socket.set_read_timeout(Some(LOOK_UP_EVERY))?;
        socket.set_write_timeout(Some(Duration::from_millis(1)))?;
        let (reader, closing) = (socket.try_clone()?, is_closing.clone());
        let thread =
            thread::Builder::new().name("osc".into()).spawn(move || listen(&reader, &closing, deliver))?;
        Ok(Self { address: socket.local_addr()?, socket, is_closing, thread: Some(thread) })
    }

    /// An answer that cannot be sent is lost, as any UDP packet may be.
    pub fn answer(&self, to: SocketAddr, message: OscMessage) {
        if let Ok(bytes) = encoder::encode(&OscPacket::Message(message)) {
            let _ = self.socket.send_to(&bytes, to);
        }
    }
}

impl Drop for Server {
    /// The port is free again when this returns.
    fn drop(&mut self) {
        self.is_closing.store(true, Relaxed);
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

fn listen(socket: &UdpSocket, is_closing: &AtomicBool, deliver: impl Fn(Received)) {
    let (mut buffer, tickets) = ([0; LONGEST_PACKET + 1], Arc::new(()));
    while !is_closing.load(Relaxed) {
        let Ok((length @ ..=LONGEST_PACKET, sender)) = socket.recv_from(&mut buffer) else { continue };
        let decoded = std::panic::catch_unwind(|| decoder::decode_udp(&buffer[..length]));
        let mut packets = if let Ok(Ok((_, packet))) = decoded { vec![packet] } else { continue };
        while let Some(packet) = packets.pop() {
            match packet {
                OscPacket::Bundle(bundle) => packets.extend(bundle.content.into_iter().rev()),
                OscPacket::Message(_) if Arc::strong_count(&tickets) > MOST_WAITING => {}
                OscPacket::Message(message) => {
                    deliver(Received { message, sender, _ticket: tickets.clone() })
                }
            }
        }
    }
}
