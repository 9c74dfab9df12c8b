import { expect, test } from 'vitest';
import { integrityKeysIn } from '../../store/integrity/keys.ts';
import { isGenuine, withMac, type Seal } from '../../store/integrity/seals.ts';

const keys = integrityKeysIn('AGE-SECRET-KEY-1A');
const seal: Seal = withMac(keys, {
  id: 1,
  fact: 'case',
  subject: '7',
  hash: 'abc',
  origin: 'sealed',
  at: new Date(1000),
  nonce: 'n',
  mac: null,
  position: 3,
  link: 'def',
});

test.each([
  { fact: 'case-closing' },
  { subject: '8' },
  { hash: null },
  { origin: 'unproven' },
  { at: new Date(1001) },
  { nonce: 'm' },
  { mac: null },
  { position: 4 },
  { link: 'fed' },
])('a seal that has just passed does not pass with %j', (change) => {
  expect(isGenuine(keys, seal)).toBe(true);
  expect(isGenuine(keys, { ...seal, ...change } as Seal)).toBe(false);
  expect(isGenuine(keys, { ...seal, at: new Date(1000) })).toBe(true);
});

test('a seal that has just passed does not pass with another key', () => {
  expect(isGenuine(keys, seal)).toBe(true);
  expect(isGenuine(integrityKeysIn('AGE-SECRET-KEY-1B'), seal)).toBe(false);
});
