import { mkdirSync, writeFileSync } from 'node:fs';

const GENRES = ['rock', 'funk', 'jazz', 'polka', 'house'];
const PARTS = ['intro', 'verse', 'chorus', 'bridge', 'ending'];

/** Writes grooves `bulk-0` and so on into a home's library, in families of ten. */
export function writeBigLibrary(home, count) {
  const groove = (number) => [
    ...(number % 10 === 0 ? [`family "Batch ${number / 10}"`, `genre ${GENRES[(number / 10) % 5]}`] : []),
    `groove bulk-${number} "Bulk ${number}"`,
    `part ${PARTS[number % 5]}`,
    'hat-closed | x.o. x.o. x.o. x.o. |',
    'snare | .... X... .... X... |',
    `kick | ${number.toString(2).padStart(16, '0').replaceAll('0', '.').replaceAll('1', 'x')} |`,
  ];
  const folder = `${home}/.local/share/backbeat/library`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/bulk.txt`,
    Array.from({ length: count }, (_, it) => groove(it).join('\n')).join('\n'),
  );
}
