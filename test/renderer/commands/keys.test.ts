import { expect, it } from 'vitest';
import { commandOf } from '../../../renderer/commands/keys.ts';

const press = (key, held = {}) => ({ key, ctrlKey: false, metaKey: false, shiftKey: false, altKey: false, ...held });

it('maps the menu’s shortcuts to its commands', () => {
  expect(commandOf(press('Enter', { ctrlKey: true }), false)).toBe('solve');
  expect(commandOf(press('Z', { metaKey: true, shiftKey: true }), true)).toBe('redo');
  expect(commandOf(press('y', { ctrlKey: true }), false)).toBe('redo');
  expect(commandOf(press('F1'), false)).toBe('showGlossary');
});

it('leaves typing, AltGr and the other platform’s modifier alone', () => {
  expect(commandOf(press('z'), false)).toBeUndefined();
  expect(commandOf(press('z', { ctrlKey: true, altKey: true }), false)).toBeUndefined();
  expect(commandOf(press('n', { ctrlKey: true }), true)).toBeUndefined();
});
