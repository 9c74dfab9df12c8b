import { html } from 'hono/html';
import type { Block } from '../../documents/blocks.ts';
import { printingAdvice } from '../../documents/employees/printing-advice.ts';
import { asPdf } from '../../documents/render/as-pdf.ts';
import type { Printout } from '../../office/employees/print.ts';
import type { Ending } from '../actions/task.ts';
import { shown } from '../html/documents.ts';

/** Offers a PDF that shows SSNs. It counts as printed once it is downloaded. */
export function printOutcome(
  title: string,
  { name, documents, addToAuditTrail }: Printout,
  notes: readonly Block[],
): Ending {
  return {
    title,
    body: (download) =>
      html`${shown([...notes, ...printingAdvice(documents)])}
        <form method="post" action="${download}">
          <button class="primary" autofocus>Download the PDF</button>
        </form>`,
    async download() {
      await addToAuditTrail('a download from the desk');
      return { name: `${name}.pdf`, content: asPdf(documents) };
    },
  };
}
