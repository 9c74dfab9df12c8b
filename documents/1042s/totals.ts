import Big from 'big.js';
import { HOLDS, WARNINGS } from '../../domain/1042s/checks.ts';
import { INCOME_CODES } from '../../domain/1042s/codes.ts';
import type { FormsFigures } from '../../domain/1042s/job.ts';
import type { Agent } from '../../domain/1042s/settings.ts';
import { type BoxTotal, paymentTotal, type PaymentTotal } from '../../domain/1042s/totals.ts';
import { taxYear } from '../../domain/1042s/tax-year.ts';
import { formatDollars } from '../../domain/numbers.ts';
import { FEWEST_IN_A_TOTAL } from '../../domain/secrecy.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { type Block, type Cell, facts, heading, paragraph, small, table, when } from '../blocks.ts';

const HOW_TO_FILE =
  "Your office needs a transmitter control code for the IRS's IRIS system, and getting one can take 45 business days. If you have none, apply now. IRIS is the only electronic route, since FIRE is retired. Sending XML needs that code and a software ID that the IRS has tested. Keying the forms into the IRIS portal needs the code too, according to two sources outside the IRS.";

export const wholeDollars = (amount: number): string => formatDollars(String(amount), 0);

export function heldCount({ totals }: FormsFigures): number {
  return totals.held.reduce((sum, [, count]) => sum + count, 0);
}

export function formsAlerts(
  { year, xml, totals, read, hasTinColumn, fileAlerts = [] }: FormsFigures,
  { transmitter }: Agent,
): string[] {
  const { unconfirmed } = taxYear(year);
  const accounted = paymentTotal(Object.values(totals.payments));
  const shared = totals.warnings.find(([name]) => name === 'tin-shared')?.[1];
  return [
    ...fileAlerts,
    !hasTinColumn && 'No column of the export was read as the US TIN, so no form has one.',
    shared &&
      `${plural(shared, 'form has', 'forms have')} a TIN that another employee ID has too. Check that no income is reported twice.`,
    unconfirmed.length > 0 &&
      `The IRS's schema and form for ${year} were not available, so no XML is written. These rules are unconfirmed: ${unconfirmed.join('; ')}.`,
    totals.outdated > 0 &&
      `${plural(totals.outdated, 'form')} that an earlier run wrote no longer ${totals.outdated === 1 ? 'agrees' : 'agree'} with this export. This job makes no amendments: amend in the IRS's portal, and check that no income is reported twice.`,
    xml &&
      !transmitter?.softwareId.startsWith(year.slice(2)) &&
      `The software ID in the settings does not begin with ${year.slice(2)}, and the IRS rejects one that is not of the tax year.`,
    (accounted.gross !== read.gross || accounted.withheld !== read.withheld) &&
      'The forms do not add up to the payments that were read. Do not approve them.',
  ].filter((text) => typeof text === 'string');
}

export function formsVerdict(figures: FormsFigures): string {
  const { year, totals } = figures;
  const held = heldCount(figures);
  const rest =
    held > 0
      ? ` ${plural(held, 'form is', 'forms are')} held, for a later run to take once corrected.`
      : '';
  return totals.forms === 0
    ? `There is no new form for ${year} to approve.${rest}`
    : `${plural(totals.forms, 'form')} for ${year}: ${wholeDollars(totals.gross)} of income to ${plural(totals.recipients, 'recipient')}, with ${wholeDollars(totals.credit)} of tax.${rest}`;
}

/**
 * The run's main figures. They are safe to email, because amounts are left out if there are too few
 * recipients to hide one person's pay.
 */
export function formsFacts(figures: FormsFigures): Block {
  const { year, agent, xml, totals, countryCodes } = figures;
  const amount = (dollars: number): string | null =>
    totals.recipients >= FEWEST_IN_A_TOTAL ? wholeDollars(dollars) : null;
  const without = taxYear(year).schemaVersion
    ? 'None, since the settings name no transmitter'
    : `None for ${year}`;
  return facts([
    ['Tax year', year],
    ['Withholding agent', agent],
    ['Forms', `${formatCount(totals.forms)}, for ${plural(totals.recipients, 'recipient')}`],
    ['Held', formatCount(heldCount(figures))],
    ['With a warning', totals.formsWithWarnings ? formatCount(totals.formsWithWarnings) : null],
    ['Gross income', amount(totals.gross)],
    ['Tax withheld, less repaid', amount(totals.credit)],
    ['Country codes', countryCodes && `Read as ${countryCodes === 'irs' ? "the IRS's" : "ISO's"}`],
    ['XML for IRIS', xml ? `For the IRS's ${xml} system` : without],
  ]);
}

export function formsOverview(figures: FormsFigures): Block[] {
  const { year, totals } = figures;
  const row = (name: string, { forms, gross, withheld, repaid }: BoxTotal): Cell[] => [
    name,
    forms,
    ...[gross, withheld, repaid].map(wholeDollars),
  ];
  return [
    heading('Before you can file'),
    paragraph(HOW_TO_FILE),
    ...when(
      totals.held.length + totals.warnings.length,
      heading('To look into'),
      table(
        ['What', 'Forms'],
        [
          ...totals.held.map(([reason, count]) => [`Held: ${lowered(HOLDS[reason].text)}`, count]),
          ...totals.warnings.map(([name, count]) => [
            `Warning: ${lowered(WARNINGS[name].text)}`,
            count,
          ]),
        ],
      ),
    ),
    ...when(
      totals.forms,
      heading('By income code, for Form 1042'),
      table(
        ['Income', 'Forms', 'Gross', 'Withheld', 'Repaid'],
        [
          ...totals.byIncomeCode.map((total) =>
            row(`${total.incomeCode} ${INCOME_CODES.get(total.incomeCode)}`, total),
          ),
          row('Total', totals),
        ],
      ),
    ),
    ...reconciliation(figures),
    small(
      `${taxYear(year).schemaVersion ? `The checks follow the IRS's schema and rules for ${year}. ` : ''}The list of treaty countries is unconfirmed. These files were never tried with the IRS, which alone decides whether it accepts one.`,
    ),
  ];
}

function reconciliation({ year, read, ofOtherYears, totals }: FormsFigures): Block[] {
  const { written, held, earlier } = totals.payments;
  const row = (name: string, { payments, gross, withheld }: PaymentTotal): Cell[] => [
    name,
    payments,
    formatDollars(gross),
    formatDollars(withheld),
  ];
  const rounding = (box: 'gross' | 'withheld'): string =>
    formatDollars(new Big(totals[box]).minus(written[box]).toFixed());
  return [
    heading('From payments to forms'),
    table(
      ['What', 'Payments', 'Gross', 'Withheld'],
      [
        row(`Paid in ${year}`, read),
        ...(earlier.payments ? [row("Less those on earlier runs' forms", earlier)] : []),
        row('Less those on held forms', held),
        ['Plus rounding to whole dollars', '', rounding('gross'), rounding('withheld')],
        row('On these forms', {
          ...written,
          gross: String(totals.gross),
          withheld: String(totals.withheld),
        }),
      ],
    ),
    ...when(
      ofOtherYears,
      paragraph(
        `${plural(ofOtherYears, 'payment of another year was', 'payments of other years were')} left out, since only pay dates in ${year} count.`,
      ),
    ),
  ];
}

function lowered(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
