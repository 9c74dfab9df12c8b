import { alert } from '../../documents/blocks.ts';
import { fileInBrief } from '../../documents/file-description.ts';
import { PAYMENTS_FILE } from '../../domain/1042s/columns.ts';
import {
  type CodeList,
  countryName,
  needsCodeList,
  readCountry,
} from '../../domain/1042s/countries.ts';
import { FORM_1042S_INPUTS } from '../../domain/1042s/inputs.ts';
import { FORM_1042S, type FormsInput, type FormsSubject } from '../../domain/1042s/job.ts';
import { paymentReader, type PaymentValues } from '../../domain/1042s/payment.ts';
import { Recipients } from '../../domain/1042s/recipients.ts';
import { paymentTotal } from '../../domain/1042s/totals.ts';
import { taxYear } from '../../domain/1042s/tax-year.ts';
import { isCalendarDate } from '../../domain/dates.ts';
import { inPages } from '../../domain/long-list.ts';
import { Problem } from '../../domain/problem.ts';
import type { Run } from '../../domain/runs/run.ts';
import { mention, say } from '../../domain/wording.ts';
import { formatCount } from '../../domain/words.ts';
import { packInput } from '../../store/ledger/inputs.ts';
import type { DataFile, FileRow } from '../../store/reader/data-file.ts';
import { Faults } from '../../store/reader/faults.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeFile } from '../open-file.ts';
import type { RequestFor } from '../request.ts';
import { startRunWithInput } from '../runs/start.ts';

const MAX_FORMS = 50_000;
const RECIPIENTS_A_PAGE = 2000;

type PaymentsFile = DataFile<typeof PAYMENTS_FILE>;

export type FormsRequest = RequestFor<typeof FORM_1042S_INPUTS>;

/**
 * Starts a Form 1042-S run. The export is checked and added up first, so that a bad export never
 * opens a run.
 */
export async function startForms(context: ActionContext, request: FormsRequest): Promise<Run> {
  const { year } = taxYear(request.year);
  // The forms are filed under the agent's EIN, where this machine's settings have it.
  const ein = context.settings.form1042s?.ein;
  const file = await openOfficeFile(context, request.file, PAYMENTS_FILE, request, ein);
  const faults = new Faults(file.path);
  const recipients = new Recipients();
  const read = paymentReader(request.countryCodes);
  let total = paymentTotal([]);
  let seen = 0;

  for await (const rows of file.rows()) {
    const payments = rows.flatMap((row) => {
      const { number, values } = row;
      if (!isCalendarDate(values.pay_date))
        faults.add(
          number,
          values.pay_date ? 'is not a real date' : 'is empty',
          file.columns.pay_date,
        );
      if (!values.pay_date.startsWith(year)) return [];
      if (!request.countryCodes) refuseCountryCodes(file, row);
      return read(values, (column, message) => faults.add(number, message, file.columns[column]));
    });
    for (const payment of payments) recipients.add(payment);
    total = paymentTotal([total, ...payments.map(({ amounts }) => ({ payments: 1, ...amounts }))]);
    if (recipients.forms > MAX_FORMS)
      throw new Problem(`${file.path} makes more than ${formatCount(MAX_FORMS)} forms.`, {
        next: 'Split it by recipient, and run one part after another.',
      });
    context.caller.progress('Reading', (seen += rows.length), file.size);
  }
  faults.throwIfAny();
  if (total.payments === 0)
    throw new Problem(`No payment in ${file.path} is of ${year}.`, {
      next: say`Check ${mention(FORM_1042S_INPUTS.year)} and the export.`,
    });

  const input: FormsInput = {
    year,
    countryCodes: request.countryCodes ?? null,
    read: total,
    ofOtherYears: seen - total.payments,
    hasTinColumn: file.columns.tin !== undefined,
    fileAlerts: file.alerts,
  };
  const packed = await packInput(input, inPages(recipients.all(), RECIPIENTS_A_PAGE));
  context.caller.tell([...file.alerts.map(alert), ...fileInBrief(file)]);
  return startRunWithInput<FormsSubject>(context, { kind: FORM_1042S.kind, year }, packed);
}

function refuseCountryCodes(
  { path, columns }: PaymentsFile,
  { number, values }: FileRow<PaymentValues>,
): void {
  for (const column of ['country', 'address_country'] as const) {
    const code = values[column] ?? '';
    if (!needsCodeList(code)) continue;
    const meaning = (list: CodeList): string =>
      countryName(readCountry(code, list) ?? '') || 'no country';
    throw new Problem(
      `${path} has two-letter country codes, and the IRS's often differ from ISO's. Row ${number}, column ${columns[column]}: ${code.toUpperCase()} is ${meaning('irs')} to the IRS, and ${meaning('iso')} to ISO.`,
      {
        next: say`Export the countries' names, or find out whose codes your payroll system writes. Then set ${mention(FORM_1042S_INPUTS.countryCodes)} to irs or iso.`,
      },
    );
  }
}
