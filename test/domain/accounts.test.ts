import { expect, test } from 'vitest';
import { resembles, unusedName, visitorFrom } from '../../domain/people/accounts.ts';
import { countAsOne } from '../../domain/runs/approval.ts';
import { oidc } from '../../domain/settings/oidc.ts';

const issuer = 'https://login.example';
const provider = (more = {}) =>
  oidc.parse({
    issuer,
    clientId: 'desk',
    roles: { clerk: ['payroll'], approver: ['managers'] },
    ...more,
  })!;
const account = (subject, more = {}) => ({ issuer, subject, roles: [], ...more });

test('an issuer in plain HTTP is allowed on loopback only', () => {
  const allows = (address) => oidc.safeParse({ issuer: address, clientId: 'desk' }).success;
  const allowed = ['http://localhost:8/a', 'http://127.0.0.1', 'http://[::1]:9'];
  const refused = [
    'http://login.example',
    'http://localhost.example',
    'http://localhost:1@a.example',
  ];
  expect([...allowed, ...refused].filter(allows)).toEqual(allowed);
});

test('roles come from whole values of the claim, wherever the provider puts it', () => {
  const rolesIn = (sources, more?) => visitorFrom(provider(more), 's', sources).account.roles;
  expect(rolesIn([{ groups: 'payroll' }, { groups: ['managers'] }])).toEqual(['approver', 'clerk']);
  expect(rolesIn([{ groups: 'payroll-fans' }, { groups: null }, {}])).toEqual([]);
  expect(rolesIn([{ a: { b: ['payroll'] } }], { rolesClaim: 'a.b' })).toEqual(['clerk']);
  expect(rolesIn([{ 'a.b': ['payroll'] }], { rolesClaim: 'a.b' })).toEqual(['clerk']);
});

test('a name is plain, unused, and never a number that could be an SSN', () => {
  const nameIn = (claims) => visitorFrom(provider(), 's', [claims]).name;
  expect(nameIn({ preferred_username: 'MLopez@campus.example' })).toBe('mlopez');
  expect(nameIn({ preferred_username: '531471001', email: 'ann@campus.example' })).toBe('ann');
  expect(nameIn({ preferred_username: '<b>' })).toBeUndefined();
  expect(unusedName([{ name: 'Ann' }, { name: 'ann-2' }], 'ann')).toBe('ann-3');
});

test('a new account resembles whoever has its address, or its name and no account', () => {
  const visitor = visitorFrom(provider(), 's', [{ email: 'Ann@campus.example' }]);
  expect(resembles({ name: 'lee', email: 'ann@CAMPUS.example' }, visitor)).toBe(true);
  expect(resembles({ name: 'ann' }, visitor)).toBe(true);
  expect(resembles({ name: 'ann', account: account('other') }, visitor)).toBe(false);
});

test('two entries count as one unless they can be told apart', () => {
  const roster: any = {
    people: [
      { name: 'key', email: 'ann@campus.example' },
      { name: 'shares-mailbox', email: 'ann@campus.example' },
      { name: 'no-address' },
      { name: 'ann', account: account('1', { email: 'ANN@campus.example' }) },
      { name: 'bo', account: account('2', { email: 'bo@campus.example' }) },
      { name: 'linked', account: account('3', { isLinkedByOps: true }) },
    ],
    removedPeople: [{ name: 'before-linking', account: account('3') }],
  };
  const same = ['key ann', 'no-address bo', 'before-linking linked', 'deleted-by-hand bo'];
  const apart = ['key shares-mailbox', 'key no-address', 'key bo', 'ann bo', 'no-address linked'];
  for (const pair of [...same, ...apart]) {
    const [one, other] = pair.split(' ');
    const found = [countAsOne(roster, one, other), countAsOne(roster, other, one)];
    expect(found, pair).toEqual([same.includes(pair), same.includes(pair)]);
  }
});
