import type { Form } from '../../domain/1042s/form.ts';
import type { Agent } from '../../domain/1042s/settings.ts';
import type { TaxYear } from '../../domain/1042s/years.ts';
import { canPrint } from '../render/pdf-coverage.ts';
import { REGULAR } from '../render/pdf-page.ts';
import { arrangement } from './arrangement.ts';

/**
 * Returns a function that tells whether the font can print a form. It checks only the boxes that
 * differ from form to form.
 */
export function printableFormTest(year: TaxYear, agent: Agent): (form: Form) => boolean {
  const boxes = arrangement(year, agent);
  return (form) =>
    boxes.every(({ value }) => typeof value !== 'function' || canPrint(value(form), REGULAR));
}

/** Warns of characters that the font lacks in the boxes that are the same on every form. */
export function unprintableAgentAlerts(year: TaxYear, agent: Agent): string[] {
  const numbers = arrangement(year, agent)
    .filter(({ value }) => typeof value === 'string' && !canPrint(value, REGULAR))
    .map(({ number }) => number);
  if (numbers.length === 0) return [];
  return [
    `The withholding agent's details have characters that cannot be printed, so every copy shows empty squares or question marks in box ${numbers.join(' and ')}. Reject this run, and ask ops to spell those details in Latin letters.`,
  ];
}
