/** The entries of a layer's `samplePaths`, as people see them. */

const SYNTH = /^synth:[^/]*\/\d+\/[^/]*\/(\d+)\/(\d+)$/;
const SOUND_FONT = /^sf2:(\d+)(?:\+\d+)?:(.+)$/s;
const MICROPHONE = /^\d+,-?\d+,-?\d+,(.+)$/s;

export const isBuiltIn = (source: string): boolean => SYNTH.test(source);

/** The files that it reads, as they are written. */
export function filesIn(source: string): string[] {
  if (isBuiltIn(source)) return [];
  const channels = source.startsWith('mix:') ? source.slice('mix:'.length).split('|') : [];
  const mixed = channels.flatMap((channel) => MICROPHONE.exec(channel)?.[1] ?? []);
  if (mixed.length === 0 || mixed.length < channels.length) return [SOUND_FONT.exec(source)?.[2] ?? source];
  return [...new Set(mixed.map((path) => path.replaceAll('%7C', '|').replaceAll('%25', '%')))];
}

/** A path may have been written on Windows. */
export const nameOfFile = (path: string): string => path.split(/[/\\]/).at(-1) ?? path;

export function sampleName(source: string): string {
  const [, layer, take] = SYNTH.exec(source) ?? [];
  if (layer !== undefined) return `Built-in ${Number(layer) + 1}.${Number(take) + 1}`;
  const [name, inFont] = [nameOfFile(filesIn(source)[0] ?? source), SOUND_FONT.exec(source)?.[1]];
  return inFont === undefined ? name : `${name} #${inFont}`;
}

export function sampleNames([first, ...others]: readonly string[]): string {
  if (first === undefined) return 'No sample';
  return sampleName(first) + (others.length > 0 ? ` and ${others.length} more` : '');
}
