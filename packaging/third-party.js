/**
 * What the programs contain that others wrote. From the project's root:
 *   list      each one, with its licence
 *   texts     their copyright notices and licences
 *   copyleft  the folders of those whose source must be offered
 */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';

const NOTICE = /^(licen[cs]e|copying|copyright|notice|unlicense)(?!.*\.(rs|js|ts|spdx)$)/i;

const run = (program, args) =>
  execFileSync(program, args.split(' '), { encoding: 'utf8', maxBuffer: 1 << 28 });
const json = (file) => JSON.parse(readFileSync(file, 'utf8'));

function crates() {
  const programs = '-p backbeat -p backbeat-cli --features backbeat/custom-protocol';
  const tree = run('cargo', `tree --locked ${programs} --edges normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.split('\n').map((line) => line.split(' ', 2).join(' ')));
  const host = /^host: (.+)$/m.exec(run('rustc', '-vV'))[1];
  const { packages } = JSON.parse(
    run('cargo', `metadata --locked --format-version 1 --filter-platform ${host}`),
  );
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map((it) => ({ ...it, folder: dirname(it.manifest_path) }));
}

/** Those that the front end imports, and their helpers' code that a bundle can hold. */
function frontEndPackages() {
  return Object.entries(json('package-lock.json').packages)
    .filter(([folder, { dev, devOptional, optional }]) => folder && !dev && !devOptional && !optional)
    .map(([folder]) => ({ ...json(`${folder}/package.json`), folder }));
}

/** Below the top too, where a crate keeps the C library that it builds. */
function notices({ folder, authors = [], license }) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE.test(entry.name))
    .map((entry) => `${entry.parentPath}/${entry.name}`);
  const texts = files.sort().map((file) => readFileSync(file, 'utf8').replaceAll('\r', '').trim());
  const by = authors.length > 0 ? `By ${authors.join(', ')}. ` : '';
  return texts.length > 0 ? texts : [`${by}Under ${license}, with no notice of its own.`];
}

function texts(parts) {
  const holders = new Map();
  for (const part of parts)
    for (const text of new Set(notices(part))) holders.set(text, [...(holders.get(text) ?? []), title(part)]);
  const rule = '='.repeat(79);
  return [...holders].map(([text, titles]) => [rule, ...titles, rule, '', text, ''].join('\n'));
}

const title = ({ name, version }) => `${name} ${version}`;

const parts = [...crates(), ...frontEndPackages()];
const unlicensed = parts.filter((part) => !part.license);
if (unlicensed.length > 0) throw new Error(`No licence is stated for ${unlicensed.map(title).join(', ')}`);

const outputs = {
  list: () => [
    ...parts.map((part) => `  ${title(part)}: ${part.license}`),
    '  the Rust standard library: MIT OR Apache-2.0',
  ],
  texts: () => texts(parts),
  copyleft: () => parts.filter((part) => /GPL|MPL/.test(part.license)).map((part) => part.folder),
};
console.log(outputs[process.argv[2]]().join('\n'));
