import { expect, test } from 'vitest';
import { claimed, keysIn, rebound, rivals } from '../src/commands/bindings';
import { idOf } from '../src/commands/command';
import { tooltip } from '../src/commands/keys';
import { engine } from '../src/engine/mirror.svelte';

const duplicate = { label: 'Duplicate', keys: ['Ctrl+D'] };
const duplicateSection = { label: 'Duplicate section', keys: ['Ctrl+D'] };
const later = { label: 'A bar later…', keys: ['Ctrl+Right', 'X'], hint: 'By a bar' };
const all = [duplicate, duplicateSection, later];

test('a command is known by its id, or else its label', () => {
  expect([later, { id: 'undo', label: 'Undo paste' }].map(idOf)).toEqual(['a-bar-later', 'undo']);
  expect(keysIn({}, { label: 'Constructor' })).toEqual([]);
});

test('a tooltip shows the first key, which is the user’s if there is one', () => {
  const tooltipWith = (keyBindings) => ((engine.settings = { keyBindings }), tooltip(later));
  expect(tooltipWith({})).toBe('A bar later… (Ctrl+→)\nBy a bar');
  expect(tooltipWith({ 'a-bar-later': ['J'] })).toBe('A bar later… (J)\nBy a bar');
  expect(tooltipWith({ 'a-bar-later': [] })).toBe('A bar later…\nBy a bar');
});

test('a key is taken from every command that had it', () => {
  expect(rivals({}, all, later, ['Ctrl+D'])).toEqual([duplicate, duplicateSection]);
  expect(claimed({}, all, later, ['Ctrl+D'])).toEqual({
    duplicate: [],
    'duplicate-section': [],
    'a-bar-later': ['Ctrl+D'],
  });
});

test('commands that share a key by design are not rivals, and usual keys are not stored', () => {
  expect(rivals({ duplicate: [] }, all, duplicate, ['Ctrl+D'])).toEqual([]);
  expect(rebound({ duplicate: [] }, duplicate, ['Ctrl+D'])).toEqual({});
});
