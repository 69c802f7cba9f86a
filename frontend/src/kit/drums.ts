/** How drums are named, grouped and described. */
import { ROLE_NAMES, type Instrument, type Role, type SoundStatus } from '../engine/protocol';
import { plural } from '../ui/format';
import { isBuiltIn, sampleNames } from './sources';

export interface Family {
  name: string;
  drums: Instrument[];
}

/** In the order in which they are listed. */
const FAMILIES: readonly [name: string, roles: RegExp][] = [
  ['Kick and snare', /^(kick|snare|side-stick|clap)/],
  ['Hi-hat', /^hat/],
  ['Toms', /^tom/],
  ['Cymbals', /^(crash|ride|china|splash)/],
  ['Percussion', /^/],
];

export const ROLES = Object.keys(ROLE_NAMES) as Role[];

export const drumName = ({ name, role }: Instrument): string => name.trim() || ROLE_NAMES[role];

export const familyOf = (role: Role): string => FAMILIES.find(([, roles]) => roles.test(role))?.[0] ?? '';

/** Every role, under the name of its family. */
export const rolesByFamily = (): [name: string, roles: Role[]][] =>
  FAMILIES.map(([name]) => [name, ROLES.filter((role) => familyOf(role) === name)]);

export function families(instruments: readonly Instrument[]): Family[] {
  const byRole = instruments.toSorted((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
  return FAMILIES.map(([name]) => ({
    name,
    drums: byRole.filter(({ role }) => familyOf(role) === name),
  })).filter(({ drums }) => drums.length > 0);
}

/** The user's own files among its samples. */
export function filesOf({ layers }: Instrument): string[] {
  const paths = layers.flatMap((layer) => layer.samplePaths);
  return [...new Set(paths.filter((path) => !isBuiltIn(path)))];
}

export const isSilent = ({ layers }: Instrument): boolean =>
  layers.every((layer) => layer.samplePaths.length === 0);

/** One line on where a drum's sound comes from. */
export function describeSound(drum: Instrument, status: SoundStatus | undefined): string {
  if (status?.state === 'missing') return status.problem ?? 'A sample is missing';
  if (isSilent(drum)) return 'Silent: it has no sample';
  if (drum.standIn) return `${ROLE_NAMES[drum.standIn]} stands in for it`;
  // The hardest layer is named first, as it is the one whose waveform is shown.
  const layers = drum.layers.toSorted((a, b) => b.maxVelocity - a.maxVelocity);
  if (filesOf(drum).length > 0) return sampleNames(filesOf({ ...drum, layers }));
  const takes = Math.max(...drum.layers.map((layer) => layer.samplePaths.length));
  return `${plural(drum.layers.length, 'velocity layer')} · ${plural(takes, 'take')}`;
}
