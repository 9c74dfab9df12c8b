import { cellText, type Block } from '../blocks.ts';
import { fontOf } from '../render/pdf-blocks.ts';
import { canPrint } from '../render/pdf-coverage.ts';
import { BOLD, REGULAR } from '../render/pdf-page.ts';
import type { EmployeeDocument, FormBlock } from './employee-document.ts';

/** Where a PDF has characters that the font lacks. */
export interface Unprintable {
  /** The employees with such a character in the name or address in the envelope's window. */
  readonly addresses: readonly string[];
  /** The employees with such a character anywhere else in their own details. */
  readonly details: readonly string[];
  /** Whether the employer's name, address or contact has such a character. */
  readonly employer: boolean;
}

export function unprintableIn(documents: readonly EmployeeDocument[]): Unprintable {
  const addresses: string[] = [];
  const details: string[] = [];
  let employer = false;
  for (const document of documents) {
    const { employeeId, addressee = [], title, footer = '', blocks } = document;
    const { name, address, contact, contactInSpanish = '' } = document.employer;
    const faulty = [
      ...inFont(BOLD, [name, title]),
      ...inFont(REGULAR, [employeeId, footer, footer && name]),
      ...blocks.flatMap(textsOf),
    ].filter(({ text, font }) => !canPrint(text, font));

    // Some sentences quote the employer's name or contact. A bad character there comes from the
    // settings, so it must not be reported against the employee.
    let inDetails = false;
    for (const { text, font } of faulty) {
      const quoted = [name, contact, contactInSpanish].filter(
        (setting) => text.includes(setting) && !canPrint(setting, font),
      );
      const rest = quoted.reduce((left, setting) => left.replaceAll(setting, ''), text);
      employer ||= quoted.length > 0;
      inDetails ||= !canPrint(rest, font);
    }
    employer ||= !canPrint(address.join('\n'), REGULAR);
    if (inDetails) details.push(employeeId);
    if (!canPrint(addressee.join('\n'), REGULAR)) addresses.push(employeeId);
  }
  return { addresses, details, employer };
}

interface SetText {
  readonly text: string;
  readonly font: string;
}

function inFont(font: string, texts: readonly string[]): SetText[] {
  return texts.map((text) => ({ text, font }));
}

function textsOf(block: Block | FormBlock): SetText[] {
  switch (block.type) {
    case 'table':
    case 'corrections':
      return [
        ...inFont(BOLD, block.head ?? []),
        ...inFont(REGULAR, block.rows.flat().map(cellText)),
      ];
    case 'steps':
    case 'choices':
      return inFont(REGULAR, block.items);
    case 'signature':
      return inFont(REGULAR, block.labels);
    case 'bars':
    case 'chart':
      return [];
    default:
      return inFont(fontOf(block), [block.text]);
  }
}
