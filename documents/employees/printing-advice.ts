import { formatCount, plural } from '../../domain/words.ts';
import { alert, paragraph, when, type Block } from '../blocks.ts';
import type { EmployeeDocument } from './employee-document.ts';
import { type Unprintable, unprintableIn } from './unprintable.ts';

const LISTED = 20;

export function printingAdvice(documents: readonly EmployeeDocument[]): Block[] {
  return [
    ...unprintableAlerts(unprintableIn(documents)),
    ...addressWarning(documents),
    ...when(
      documents.some(({ isForStaff }) => !isForStaff),
      paragraph(
        'It shows SSNs: print it, hand or mail it to the employee, and delete the file. Never email it.',
      ),
    ),
  ];
}

export function unprintableAlerts({ addresses, details, employer }: Unprintable): Block[] {
  // An employee who is listed for the address is not listed again for the rest of the letter.
  const warned = new Set(addresses);
  const others = details.filter((id) => !warned.has(id));
  const fault = 'characters that print as boxes or question marks';
  return [
    // All are listed, because each of these letters must be taken out of the pile.
    ...when(
      addresses.length,
      alert(
        `Do not mail the ${addresses.length === 1 ? 'letter' : 'letters'} for ${addresses.join(', ')}: the name or address has ${fault}, so an SSN could reach the wrong person. Deliver by hand, or retype the name and address in Latin letters in payroll and print again.`,
      ),
    ),
    ...when(
      others.length,
      alert(
        `The details of ${idList(others)} have ${fault}. Write them in by hand, or retype them in Latin letters and print again.`,
      ),
    ),
    ...when(
      employer,
      alert(
        `The employer's name, address or contact has ${fault}. Write them in by hand, or ask ops to spell them in Latin letters and print again.`,
      ),
    ),
  ];
}

export function unknownEnrollmentsAlert(
  unknown: readonly { readonly row: number; readonly employeeId: string }[],
): readonly Block[] {
  const listed = unknown
    .slice(0, LISTED)
    .map(({ row, employeeId }) => `row ${row} (${employeeId})`);
  const more = unknown.length > LISTED ? ` and ${formatCount(unknown.length - LISTED)} more` : '';
  return when(
    unknown.length,
    alert(
      `Payroll has no employee for ${plural(unknown.length, 'enrollment')}, which ${unknown.length === 1 ? 'is' : 'are'} in no summary: ${listed.join(', ')}${more}. Correct the ID, or add the employee.`,
    ),
  );
}

function addressWarning(documents: readonly EmployeeDocument[]): Block[] {
  const ids = documents.filter((each) => each.lacksAddress).map((each) => each.employeeId);
  if (ids.length === 0) return [];
  return [
    alert(
      `Payroll has no full mailing address for ${idList(ids)}. Deliver ${ids.length === 1 ? 'that letter' : 'those letters'} by hand, or add the address and print again.`,
    ),
  ];
}

function idList(ids: readonly string[]): string {
  const more = ids.length > LISTED ? ` and ${formatCount(ids.length - LISTED)} more` : '';
  return ids.slice(0, LISTED).join(', ') + more;
}
