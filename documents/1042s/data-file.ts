import { irsAddress } from '../../domain/1042s/address.ts';
import { CHAPTER_4, recipientStatus } from '../../domain/1042s/codes.ts';
import { countryName } from '../../domain/1042s/countries.ts';
import { type Form, irsNames } from '../../domain/1042s/form.ts';
import { irsText } from '../../domain/1042s/irs-text.ts';
import { addressOf, type Agent } from '../../domain/1042s/settings.ts';
import type { TaxYear } from '../../domain/1042s/years.ts';
import { inPages } from '../../domain/long-list.ts';
import type { Cell, Rows } from '../blocks.ts';
import { csvFile } from '../render/as-csv.ts';
import { einText, printedName, rateText, stateBoxes, tinText } from './box-text.ts';

/**
 * A file with one row for each form, for staff to key into the IRS's portal. Names and addresses
 * are therefore spelled as the IRS accepts them.
 */
export function dataFile(
  year: TaxYear,
  agent: Agent,
  forms: readonly Form[],
): AsyncIterable<string> {
  const ofAgent = agentColumns(agent);
  function* pages(): Generator<Rows> {
    for (const page of inPages(forms, 1000)) {
      const rows = page.map((form) => ({ ...formColumns(year, agent, form), ...ofAgent }));
      if (page[0] === forms[0]) yield [Object.keys(rows[0] ?? {})];
      yield rows.map((row) => Object.values(row));
    }
  }
  return csvFile(pages());
}

function formColumns({ year }: TaxYear, agent: Agent, form: Form): Record<string, Cell> {
  const names = irsNames(form.person);
  const address = irsAddress(form.address);
  const state = stateBoxes(form, agent);
  return {
    form_id: form.formId,
    tax_year: year,
    employee_id: form.employeeId,
    printed_name: printedName(form),
    income_code: form.incomeCode,
    gross_income: form.gross,
    chapter: 3,
    chapter_3_exemption_code: form.exemptionCode,
    chapter_3_tax_rate: rateText(form.rate),
    chapter_4_exemption_code: CHAPTER_4.exemption,
    chapter_4_tax_rate: rateText(CHAPTER_4.rate),
    withholding_allowance: form.allowance || '',
    net_income: form.net ?? '',
    federal_tax_withheld: form.withheld,
    withheld_by_other_agents: 0,
    tax_repaid: form.repaid || '',
    total_withholding_credit: form.credit,
    first_name: names.first,
    middle_name: names.middle,
    last_name: names.last,
    country_code: form.person.country,
    country: countryName(form.person.country),
    address_1: address.line1,
    address_2: address.line2,
    city: address.city,
    state: address.state,
    zip: address.zip,
    address_country_code: address.country,
    tin: tinText(form),
    chapter_3_status_code: recipientStatus(form.incomeCode),
    chapter_4_status_code: CHAPTER_4.recipientStatus,
    foreign_tin: irsText('foreignTin', form.person.foreignTin),
    birth_date: form.person.birthDate,
    state_tax_withheld: state.tax,
    state_tax_number: state.id,
    tax_state: state.state,
  };
}

function agentColumns(agent: Agent): Record<string, Cell> {
  const { line1, line2, city, state, zip } = irsAddress(addressOf(agent));
  return {
    agent_ein: einText(agent),
    agent_chapter_3_status_code: agent.chapter3Status,
    agent_chapter_4_status_code: agent.chapter4Status,
    agent_name: irsText('businessName', agent.name),
    agent_address: `${line1} ${line2}`.trim(),
    agent_city: city,
    agent_state: state,
    agent_zip: zip,
  };
}
