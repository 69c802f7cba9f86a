/** Which key of the computer keyboard plays which drum. */
import type { Instrument, InstrumentId, Role } from '../engine/protocol';

const BY_ROLE: Partial<Record<Role, string>> = {
  kick: 'A',
  snare: 'S',
  'hat-closed': 'D',
  'hat-open': 'F',
  'hat-pedal': 'G',
  'tom-high': 'H',
  'tom-mid': 'J',
  'tom-low': 'K',
  'tom-floor': 'L',
  crash: 'Q',
  ride: 'W',
  'ride-bell': 'E',
  'side-stick': 'R',
  clap: 'T',
};
const SPARE = 'YUIOPZXCVBNM1234567890';

/** The usual drums have the same key in every song. The others take the spare keys in turn. */
export function drumKeys(drums: readonly Instrument[]): Map<InstrumentId, string> {
  const keys = new Map<InstrumentId, string>();
  const spare = [...SPARE];
  for (const { id, role } of drums) {
    const usual = BY_ROLE[role];
    const key = usual && ![...keys.values()].includes(usual) ? usual : spare.shift();
    if (key) keys.set(id, key);
  }
  return keys;
}
