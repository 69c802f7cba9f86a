import { readFileSync, writeFileSync } from 'node:fs';

export const RATE = 48000;

export const floats = (bytes) =>
  Float32Array.from({ length: bytes.length / 4 }, (_, at) => bytes.readFloatLE(at * 4));

export const peak = (audio) => audio.reduce((most, it) => Math.max(most, Math.abs(it)), 0);

/** A short noise that is the same every time, and like nothing in any kit. */
export function fingerprint(frames = 2400) {
  let state = 1;
  return Float32Array.from({ length: frames }, () =>
    (state = (state * 48271) % 2147483647) % 2 ? 0.25 : -0.25,
  );
}

/** How much of `sample` there is in `audio` from this frame on: the gain that it was played at. */
export function gainAt(audio, frame, sample) {
  const dot = (a, offset) => sample.reduce((sum, it, at) => sum + it * (a[offset + at] ?? 0), 0);
  return dot(audio, frame) / dot(sample, 0);
}

/** Mono, 16 bits. */
export function writeWav(path, audio) {
  const file = Buffer.alloc(44 + audio.length * 2);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(file.length - 8, 4);
  // The format's length; PCM and one channel; frames and bytes a second; bytes a frame and bits.
  [16, 0x10001, RATE, RATE * 2, 0x100002].forEach((word, at) => file.writeUInt32LE(word, 16 + at * 4));
  file.write('data', 36);
  file.writeUInt32LE(audio.length * 2, 40);
  audio.forEach((it, at) => file.writeInt16LE(Math.round(it * 32768), 44 + at * 2));
  writeFileSync(path, file);
}

/** The format and the left channel of a 24-bit file. */
export function readWav(path) {
  const file = readFileSync(path);
  const chunks = {};
  for (let at = 12; at + 8 <= file.length;) {
    const size = file.readUInt32LE(at + 4);
    chunks[file.toString('latin1', at, at + 4)] = file.subarray(at + 8, at + 8 + size);
    at += 8 + size + (size % 2);
  }
  const { 'fmt ': format, data } = chunks;
  const stride = format.readUInt16LE(12);
  return {
    channels: format.readUInt16LE(2),
    rate: format.readUInt32LE(4),
    bits: format.readUInt16LE(14),
    left: Float32Array.from(
      { length: data.length / stride },
      (_, at) => data.readIntLE(at * stride, 3) / 2 ** 23,
    ),
  };
}
