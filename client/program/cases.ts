import type { Command } from 'commander';
import { CASE_FILTER_INPUTS, CASE_INPUTS } from '../../domain/verification/case-inputs.ts';
import { ARGUMENT, flag, OUT_FILE, OUT_PDF, YES } from './common-inputs.ts';
import { define } from './define.ts';

const { employees, text, reason, delivery } = CASE_INPUTS;

export function addCaseCommands(cases: Command): void {
  define(cases, {
    name: 'list',
    summary: 'list the open cases, oldest first, with the stage of each',
    example: 'ssnv cases list --stage letter-printed --idle-days 30',
    inputs: { ...CASE_FILTER_INPUTS, all: flag('closed cases too'), out: OUT_FILE },
    load: () => import('../commands/cases/list.ts'),
  });

  define(cases, {
    name: 'show',
    summary: 'see what a case means, the next step, and each attempt so far',
    example: 'ssnv cases show E1001',
    inputs: { employee: ARGUMENT },
    load: () => import('../commands/cases/show.ts'),
  });

  define(cases, {
    name: 'letter',
    summary: "print employees' letters as one PDF",
    example: 'ssnv cases letter --new --out letters.pdf',
    inputs: {
      employees,
      ...CASE_FILTER_INPUTS,
      new: flag('one for each case that needs a first letter, or a new one'),
      all: flag('one for each open case'),
      spanish: flag('in Spanish'),
      delivery,
      out: OUT_PDF,
    },
    load: () => import('../commands/cases/letter.ts'),
  });

  define(cases, {
    name: 'note',
    summary: 'write down an attempt, on an open or closed case',
    example: 'ssnv cases note E1001 E1002 --text "Mailed the letter"',
    inputs: { employees, ...CASE_FILTER_INPUTS, text },
    load: () => import('../commands/cases/note.ts'),
  });

  define(cases, {
    name: 'recheck',
    summary: 'have the next run send employees again',
    example: 'ssnv cases recheck E1001 --reason "She has been to the SSA office"',
    inputs: { employees, ...CASE_FILTER_INPUTS, reason },
    load: () => import('../commands/cases/recheck.ts'),
  });

  define(cases, {
    name: 'close',
    summary: 'close cases that no result will close',
    example: 'ssnv cases close E1001 --reason "Left in May; two letters unanswered"',
    inputs: {
      employees,
      ...CASE_FILTER_INPUTS,
      reason: { ...reason, required: true },
      all: flag('every open case'),
      yes: YES,
    },
    load: () => import('../commands/cases/close.ts'),
  });

  define(cases, {
    name: 'reopen',
    summary: 'reopen cases that were closed by hand',
    example: 'ssnv cases reopen E1001 --reason "Closed by mistake"',
    inputs: { employees: { ...employees, required: true }, reason: { ...reason, required: true } },
    load: () => import('../commands/cases/reopen.ts'),
  });
}
