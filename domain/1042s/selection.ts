import { comparable } from '../employees/id.ts';
import { fullName } from '../verification/records.ts';
import { type Address, checkedAddress } from './address.ts';
import { type FormWarning, type HoldReason, warningsOf, whyHeld } from './checks.ts';
import { countryName } from './countries.ts';
import {
  asWritten,
  differences,
  isWhole,
  type OutdatedForm,
  type WrittenForm,
} from './earlier-forms.ts';
import { type Boxes, boxesOf, type Form, formIdOf, formKey, irsNames } from './form.ts';
import { masked, shownRate, type Treatment } from './payment.ts';
import type { Recipient, Sum } from './recipients.ts';
import type { TaxYear } from './years.ts';

interface Listed extends Treatment {
  readonly employeeId: string;
  readonly name: string;
}

/** What a reviewer may see of a form: no TIN, birth date or address. */
export interface ReviewForm extends Listed, Boxes {
  readonly formId: string;
  /** The country's name, not its code. */
  readonly country: string;
  /** The name as the IRS gets it. Null if the edits did not change it. */
  readonly editedName: string | null;
  readonly warnings: readonly FormWarning[];
}

export interface HeldForm extends Listed {
  readonly reason: HoldReason;
  readonly detail: string;
  readonly gross: number;
  readonly withheld: number;
}

export type Fate = 'written' | 'held' | 'earlier';

export interface Selection {
  readonly forms: Form[];
  readonly review: ReviewForm[];
  readonly held: HeldForm[];
  readonly outdated: OutdatedForm[];
  readonly sums: Record<Fate, Sum[]>;
}

/** Numbers the forms that can be written, after those of the year's earlier runs, and holds the others. */
export function selectFrom(
  recipients: readonly Recipient[],
  year: TaxYear,
  agentsState: string,
  earlier: readonly (Form | WrittenForm)[],
  isPrintable: (form: Form) => boolean,
): Selection {
  const selection: Selection = {
    forms: [],
    review: [],
    held: [],
    outdated: [],
    sums: { written: [], held: [], earlier: [] },
  };
  const unmatched = new Map(earlier.map((form) => [formKey(form), form]));
  const sharedTins = tinsOfSeveral([...recipients, ...earlier.filter(isWhole)]);

  for (const recipient of recipients) {
    const { employeeId, person } = recipient;
    const shown = {
      first: masked(person.first),
      middle: masked(person.middle),
      last: masked(person.last),
    };
    const address = checkedAddress(recipient.address);
    const name = fullName(shown);
    for (const sum of recipient.sums) {
      const { incomeCode, exemptionCode, rate } = sum;
      const about = { employeeId, incomeCode, exemptionCode, rate };
      const boxes = boxesOf(sum, agentsState);
      const { gross, withheld } = boxes;

      const before = unmatched.get(formKey(about));
      if (before) {
        unmatched.delete(formKey(about));
        selection.sums.earlier.push(sum);
        const differs = isWhole(before) ? differences(before, { ...about, ...boxes, person }) : [];
        if (differs.length > 0) selection.outdated.push({ ...asWritten(before), differs });
        continue;
      }

      const candidate = {
        year,
        recipient,
        address,
        sum,
        boxes,
        isTinShared: sharedTins.has(person.tin),
      };
      const hold = whyHeld(candidate);
      selection.sums[hold ? 'held' : 'written'].push(sum);
      if (hold) {
        selection.held.push({ ...about, rate: shownRate(rate), name, ...hold, gross, withheld });
        continue;
      }

      const formId = formIdOf(year.year, earlier.length + selection.forms.length + 1);
      const sentName = fullName(irsNames(shown));
      const form = { formId, ...about, ...boxes, person, address: address as Address };
      selection.forms.push(form);
      selection.review.push({
        formId,
        ...about,
        name,
        country: countryName(person.country),
        ...boxes,
        editedName: sentName === name ? null : sentName,
        warnings: warningsOf({ ...candidate, isPrintable: isPrintable(form) }),
      });
    }
  }

  // An export may hold only the recipients who were held last time. So an earlier form counts as
  // outdated only if its recipient is in this export.
  const present = new Set(recipients.map(({ employeeId }) => comparable(employeeId)));
  for (const form of unmatched.values())
    if (present.has(comparable(form.employeeId)))
      selection.outdated.push({ ...asWritten(form), differs: [] });
  return selection;
}

function tinsOfSeveral(holders: readonly Pick<Recipient, 'employeeId' | 'person'>[]): Set<string> {
  const firstHolders = new Map<string, string>();
  const shared = new Set<string>();
  for (const { employeeId, person } of holders) {
    const first = firstHolders.get(person.tin);
    if (first === undefined) firstHolders.set(person.tin, comparable(employeeId));
    else if (person.tin !== '' && first !== comparable(employeeId)) shared.add(person.tin);
  }
  return shared;
}
