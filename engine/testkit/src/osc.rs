//! An OSC client on loopback. It is written from the specification, so that it checks the library that Backbeat uses.

use std::net::{Ipv4Addr, UdpSocket};

use serde_json::{Value, json};

pub struct OscClient(UdpSocket);

impl OscClient {
    pub fn to_port(port: u16) -> Self {
        let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).expect("a socket");
        socket.connect((Ipv4Addr::LOCALHOST, port)).expect("a peer");
        socket.set_read_timeout(Some(crate::PATIENCE)).expect("a time-out");
        Self(socket)
    }

    /// A message is a JSON list: its address, and then whole numbers, fractions and strings.
    pub fn encode(message: &Value) -> Vec<u8> {
        let [address, arguments @ ..] = &message.as_array().expect("a list")[..] else {
            panic!("no address")
        };
        let (tags, data): (String, Vec<Vec<u8>>) = (arguments.iter())
            .map(|it| match (it.as_str(), it.as_i64()) {
                (Some(text), _) => ('s', padded(text)),
                (_, Some(whole)) => ('i', (whole as i32).to_be_bytes().into()),
                _ => ('f', (it.as_f64().expect("a number") as f32).to_be_bytes().into()),
            })
            .unzip();
        [padded(address.as_str().expect("an address")), padded(&format!(",{tags}")), data.concat()].concat()
    }

    pub fn bundle(packets: &[Vec<u8>]) -> Vec<u8> {
        let elements = packets.iter().flat_map(|it| [(it.len() as u32).to_be_bytes().into(), it.clone()]);
        [padded("#bundle"), 1_u64.to_be_bytes().into()].into_iter().chain(elements).flatten().collect()
    }

    pub fn send(&self, message: Value) {
        self.send_bytes(&Self::encode(&message));
    }

    pub fn send_bytes(&self, packet: &[u8]) {
        self.0.send(packet).expect("a packet sent");
    }

    /// Sends a message, and gives the next one that comes back.
    pub fn ask(&self, message: Value) -> Value {
        self.send(message);
        self.receive()
    }

    pub fn receive(&self) -> Value {
        let mut buffer = [0; 2048];
        let length = self.0.recv(&mut buffer).expect("an answer");
        let rest = &mut &buffer[..length];
        let mut message = vec![json!(take_string(rest))];
        for tag in take_string(rest).chars().skip(1) {
            message.push(match tag {
                's' => json!(take_string(rest)),
                _ => json!(i32::from_be_bytes(
                    rest.split_off(..4).and_then(|it| it.try_into().ok()).expect("a number")
                )),
            });
        }
        message.into()
    }
}

fn padded(text: &str) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    bytes.resize((text.len() + 1).next_multiple_of(4), 0);
    bytes
}

fn take_string(bytes: &mut &[u8]) -> String {
    let length = bytes.iter().position(|byte| *byte == 0).expect("a string's end");
    let taken = bytes.split_off(..(length + 1).next_multiple_of(4)).expect("its padding");
    String::from_utf8_lossy(&taken[..length]).into()
}
