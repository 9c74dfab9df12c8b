import type { Command } from 'commander';
import { ARGUMENT, flag, text, YES } from './common-inputs.ts';
import { define, defineGroup } from './define.ts';

export const ROLES = {
  kind: 'choice',
  options: [
    ['approver', 'Approver'],
    ['clerk', 'Clerk'],
    ['operator', 'Operator'],
  ],
  repeatable: true,
  isVariadic: true,
} as const;

export function addPeopleCommands(program: Command): void {
  const people = defineGroup(program, 'people', 'say who may do what', 'ssnv people list');
  define(people, {
    name: 'list',
    summary: 'list the people, their roles and addresses',
    example: 'ssnv people list',
    load: () => import('../commands/people/list.ts'),
  });

  define(people, {
    name: 'add',
    summary: 'list a person, or change their entry',
    example: 'ssnv people add maria --role approver --email maria@example.com',
    inputs: {
      name: ARGUMENT,
      role: { ...ROLES, required: true, help: 'what they may do' },
      email: text('address', "where their roles' mail goes"),
      key: text('key', 'the public key that `ssnv keygen` printed, if they use the command'),
    },
    load: () => import('../commands/people/add.ts'),
  });

  define(people, {
    name: 'invite',
    summary: 'give a link that enrolls a passkey for the desk',
    example: 'ssnv people invite maria',
    inputs: {
      name: ARGUMENT,
      replace: flag('end the passkeys that they have now, such as a lost one'),
    },
    load: () => import('../commands/people/invite.ts'),
  });

  define(people, {
    name: 'remove',
    summary: "end a person's sessions, decisions and mail",
    example: 'ssnv people remove maria',
    inputs: { name: ARGUMENT },
    load: () => import('../commands/people/remove.ts'),
  });

  define(people, {
    name: 'confirm',
    summary: 'after a restore, check the list and let people in again',
    example: 'ssnv people confirm',
    inputs: { yes: YES },
    load: () => import('../commands/people/confirm.ts'),
  });

  const desk = defineGroup(
    program,
    'desk',
    'sign in to the web pages without a passkey',
    'ssnv desk link --as manager',
  );
  define(desk, {
    name: 'link',
    summary: "give a one-time link for someone whose key is in the worker's home",
    example: 'ssnv desk link --as manager',
    load: () => import('../commands/desk/link.ts'),
  });
}
