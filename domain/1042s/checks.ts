// The numbers in comments are those of the IRS's rules for IRIS, F1042S006 and so on.
import Big from 'big.js';
import { isIssuable, isItin, isWellKnown } from '../employees/ssn.ts';
import { whyUnreadable } from '../verification/names/unreadable-name.ts';
import { type Address, hasUsStateAndZip, hasUsStreet, isAddressCut } from './address.ts';
import {
  BY_TREATY,
  EFFECTIVELY_CONNECTED,
  EXEMPTION_CODES,
  INCOME_CODES,
  MAY_HAVE_ALLOWANCE,
  NO_EXEMPTION,
  PENSION,
  RATES,
  SCHOLARSHIP,
} from './codes.ts';
import { CONGO_BRAZZAVILLE, mayHaveTreaty, UNITED_STATES } from './countries.ts';
import { type Boxes, irsNames } from './form.ts';
import { shownRate, UNKNOWN } from './payment.ts';
import type { Recipient, Sum } from './recipients.ts';
import { isZipOf } from './states.ts';
import type { TaxYear } from './years.ts';

export interface Candidate {
  readonly year: TaxYear;
  readonly recipient: Recipient;
  readonly address: Address | { readonly fault: string };
  readonly sum: Sum;
  readonly boxes: Boxes;
  /** Whether another employee ID has the same TIN, in this export or on an earlier form. */
  readonly isTinShared: boolean;
}

interface Hold {
  readonly text: string;
  /** What exactly is wrong, if anything is. */
  readonly check: (candidate: Candidate) => string | false | undefined;
}

export const HOLDS = {
  'code-unknown': {
    text: 'An income code, exemption code or rate is unknown',
    check({ sum: { incomeCode, exemptionCode, rate } }) {
      if (!INCOME_CODES.has(incomeCode)) return `The income code ${isUnknown(incomeCode)}`;
      if (!EXEMPTION_CODES.has(exemptionCode))
        return `The exemption code ${isUnknown(exemptionCode)}`;
      const isFraction = RATES.has(new Big(rate || 1).times(100).toFixed());
      return (
        !RATES.has(rate) &&
        `The rate ${isUnknown(shownRate(rate))}${isFraction ? '; write 14% as 14' : ''}`
      );
    },
  },
  // 006
  'no-income': {
    text: 'There is no income, or a box is negative',
    check({ boxes: { gross, allowance, withheld, repaid, stateTaxes } }) {
      if (gross <= 0) return 'Gross income comes to zero or less';
      const others = [allowance, withheld, repaid, ...stateTaxes.map(({ tax }) => tax)];
      return (
        others.some((amount) => amount < 0) && 'A tax or the allowance comes to less than zero'
      );
    },
  },
  // 009
  'exemption-missing': {
    text: 'The rate needs an exemption code',
    check: ({ year, sum: { exemptionCode, rate } }) =>
      exemptionCode === NO_EXEMPTION &&
      RATES.has(rate) &&
      (rate === '0' || Number(rate) < year.exemptionNeededBelow) &&
      `A rate of ${rate}% needs an exemption code, such as 02 (the Code) or 04 (a treaty)`,
  },
  // 013, 014
  'allowance-invalid': {
    text: 'The allowance is not allowed',
    check({ boxes: { gross, allowance }, sum: { incomeCode } }) {
      if (allowance <= 0) return false;
      if (allowance > gross) return 'The allowance is above gross income';
      return !MAY_HAVE_ALLOWANCE.has(incomeCode) && 'This income code takes no allowance';
    },
  },
  // 018
  'repaid-too-much': {
    text: 'More tax was repaid than withheld',
    check: ({ boxes: { repaid, credit } }) =>
      repaid > 0 && credit < 0 && 'More tax was repaid than withheld',
  },
  // 022
  'country-unknown': {
    text: 'The country is missing, unknown, or the US',
    check({ recipient: { person, address } }) {
      if (person.country === '') return 'There is no country of residence';
      if (person.country === UNITED_STATES) return 'The country of residence is the United States';
      const unknown = [person.country, address.country].find((each) => each.startsWith(UNKNOWN));
      return (
        unknown &&
        `The country "${unknown.slice(1)}" is not in the IRS's list; write its full name, such as South Korea, or Other Country if the IRS does not list it`
      );
    },
  },
  // 024, 025
  'address-missing': {
    text: 'The address is missing or incomplete',
    check: ({ address }) => 'fault' in address && address.fault,
  },
  // 034, 035
  'tin-missing': {
    text: 'The exemption needs a US TIN',
    check: ({ recipient, sum: { exemptionCode, incomeCode } }) =>
      recipient.person.tin === '' &&
      (exemptionCode === EFFECTIVELY_CONNECTED ||
        (exemptionCode === BY_TREATY && incomeCode === SCHOLARSHIP)) &&
      `Exemption ${exemptionCode} needs an SSN or ITIN here`,
  },
  'recipient-differs': {
    text: "One recipient's rows disagree",
    check: ({ recipient: { differs } }) =>
      differs.length > 0 && `The rows disagree on the ${differs.join(' and the ')}`,
  },
  'name-unreadable': {
    text: 'The name cannot be spelled for the IRS',
    check({ recipient: { person } }) {
      const fault = whyUnreadable(`${person.first} ${person.middle} ${person.last}`);
      return fault ? `The name ${fault}` : irsNames(person).last === '' && 'There is no name';
    },
  },
} as const satisfies Record<string, Hold>;

/** A form that is not held. */
interface Written extends Candidate {
  /** The font of the printed copies has all of its characters. */
  readonly isPrintable: boolean;
}

interface Doubt {
  readonly text: string;
  readonly applies: (candidate: Written) => boolean;
}

export const WARNINGS = {
  'treaty-without-tin': {
    text: 'A treaty exemption without a US TIN',
    applies: ({ recipient, sum }) => sum.exemptionCode === BY_TREATY && recipient.person.tin === '',
  },
  'tax-differs': {
    text: 'The tax is more than a dollar from rate × income',
    applies({ sum: { gross, allowance, rate, withheld, repaid } }) {
      const due = new Big(gross).minus(allowance).times(rate).times('0.01');
      return new Big(withheld).minus(repaid).minus(due).abs().gt(1);
    },
  },
  // 023
  'treaty-doubtful': {
    text: 'The country may have no treaty; if so, the IRS rejects it',
    applies: ({ recipient, sum }) =>
      sum.exemptionCode === BY_TREATY && !mayHaveTreaty(recipient.person.country),
  },
  'pension-exemption': {
    text: 'Box 4a says 16, a nonfinancial payment, but 26 CFR 1.1473-1(a)(4)(iii) excludes annuities and does not list pensions',
    applies: ({ sum }) => sum.incomeCode === PENSION,
  },
  // ISO calls this country just "Congo", which people also write for its larger neighbor.
  'which-congo': {
    text: 'The country is read as Congo (Brazzaville); is Congo (Kinshasa) meant?',
    applies: ({ recipient: { person, address } }) =>
      [person.country, address.country].includes(CONGO_BRAZZAVILLE),
  },
  'tin-unusual': {
    text: 'The US TIN is no plausible SSN or ITIN',
    applies: ({
      recipient: {
        person: { tin },
      },
    }) => tin !== '' && (isWellKnown(tin) || !(isIssuable(tin) || isItin(tin))),
  },
  'tin-padded': {
    text: 'The US TIN was short, and got leading zeros',
    applies: ({ recipient }) => recipient.isTinPadded,
  },
  'tin-shared': {
    text: 'Another employee ID has this US TIN',
    applies: ({ isTinShared }) => isTinShared,
  },
  'zip-unusual': {
    text: "The ZIP code is not the state's; is the address foreign?",
    applies: ({ address }) =>
      !('fault' in address) &&
      address.country === UNITED_STATES &&
      !isZipOf(address.state, address.zip),
  },
  // An Italian address such as Trento, TN 38122 also reads as a valid US state and ZIP code.
  'address-maybe-foreign': {
    text: 'The address is taken for a US one, but does not begin with a house number; is it foreign?',
    applies: ({ recipient: { address } }) => address.country === '' && !hasUsStreet(address),
  },
  'address-maybe-us': {
    text: 'The address has a foreign country, but a US state and ZIP code; is it in the US?',
    applies: ({ recipient: { address } }) =>
      address.country !== '' && address.country !== UNITED_STATES && hasUsStateAndZip(address),
  },
  'state-assumed': {
    text: "State tax names no state, so it is given as the agent's",
    applies: ({ sum }) => '' in sum.stateTaxes,
  },
  'address-cut': {
    text: "The address is cut short in the IRS's file",
    applies: ({ address }) => !('fault' in address) && isAddressCut(address),
  },
  unprintable: {
    text: 'The copies show empty squares or question marks for some characters; retype them in plain Latin letters, or correct the copies by hand before mailing',
    applies: ({ isPrintable }) => !isPrintable,
  },
} as const satisfies Record<string, Doubt>;

export type HoldReason = keyof typeof HOLDS;
export type FormWarning = keyof typeof WARNINGS;

/**
 * Why a form is held, if it is. `reason` is the first that applies, and `detail` lists every fault,
 * so that staff can correct them all at once.
 */
export function whyHeld(candidate: Candidate): { reason: HoldReason; detail: string } | undefined {
  const found = (Object.keys(HOLDS) as HoldReason[]).flatMap((reason) => {
    const detail = HOLDS[reason].check(candidate);
    return detail ? [{ reason, detail }] : [];
  });
  return found[0] && { ...found[0], detail: found.map(({ detail }) => detail).join('. ') };
}

export function warningsOf(candidate: Written): FormWarning[] {
  return (Object.keys(WARNINGS) as FormWarning[]).filter((name) =>
    WARNINGS[name].applies(candidate),
  );
}

function isUnknown(code: string): string {
  return code === '' ? 'is empty' : `"${code}" is unknown to this job`;
}
