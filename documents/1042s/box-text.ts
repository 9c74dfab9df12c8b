// How the data file and the printed copies write a box.
import { type Form, printedNames } from '../../domain/1042s/form.ts';
import { type Agent, stateIdFor } from '../../domain/1042s/settings.ts';

export function rateText(percent: string): string {
  const [whole = '', fraction = ''] = percent.split('.');
  return `${whole.padStart(2, '0')}.${fraction.padEnd(2, '0')}`;
}

// The dashes also keep a spreadsheet from dropping a leading zero.
export function tinText({ person }: Form): string {
  return person.tin.replace(/^(\d{3})(\d{2})/, '$1-$2-');
}

export function einText({ ein }: Agent): string {
  return ein.replace(/^\d{2}/, '$&-');
}

export function printedName({ person }: Form): string {
  const { first, middle, last } = printedNames(person);
  return [first, middle, last].filter(Boolean).join(' ');
}

/** Boxes 17a, 17b and 17c. The form has room for one state, so several share it. */
export function stateBoxes(
  { stateTaxes }: Form,
  agent: Agent,
): { tax: string; id: string; state: string } {
  return {
    tax: stateTaxes.map(({ tax }) => tax).join(' / '),
    id: stateTaxes.flatMap(({ state }) => stateIdFor(agent, state) ?? []).join(''),
    state: stateTaxes.map(({ state }) => state).join(' / '),
  };
}
