// Columns that the job does not use, but that can show that a payment does not belong on these forms as it is.
import type { WatchedColumn } from '../file-declaration.ts';
import { SEVERAL_EMPLOYERS } from '../shared-columns.ts';

const isYes = (text: string): boolean => !/^(?:n|no|f|false|0|-)$/i.test(text);

const NOT_PAID = {
  shows: 'a payment that was voided, reversed or not made',
  consequence:
    'Every amount was added as it is written. Check that each such payment is canceled by a negative row, or else export without it.',
};

const VOID_FLAG: WatchedColumn = {
  ...NOT_PAID,
  headings: [
    '(?:is|check|payment)?(?:void(?:ed)?|revers(?:ed|al)|cancell?ed)(?:check|payment)?(?:flag|ind|indicator|date|dt|yn)?',
  ],
  isUnusual: isYes,
};

const PAYMENT_STATUS: WatchedColumn = {
  ...NOT_PAID,
  headings: ['(?:check|paycheck|pay|payment|transaction|record)?(?:status|type)(?:code)?'],
  isUnusual: (status) =>
    /^v$|void|revers|cancel|stop|return|reject|fail|pending|unpaid|delet/i.test(status),
};

const OTHER_CHAPTER: WatchedColumn = {
  headings: ['chapter(?:indicator|ind|code|type)?|withholdingchapter'],
  isUnusual: (chapter) => !/^\D*0?3\D*$/.test(chapter),
  shows: 'another chapter than 3',
  consequence:
    "Every form here is for chapter 3. Export without those rows, and file them in the IRS's portal.",
};

const US_PERSON: WatchedColumn = {
  headings: ['(?:tax)?residen(?:ce|cy)status|(?:alien|tax|nra|citizenship)status|taxresidency'],
  isUnusual: (status) =>
    /^(?:ra?|lpr|(?:(?:u\.?s\.?|tax|permanent) )?(?:resident|citizen|person)\b.*)$/i.test(status),
  shows: 'a US citizen or resident',
  consequence:
    'They were taken as nonresident aliens. Check that their payments belong on Form 1042-S.',
};

const NOT_A_PERSON: WatchedColumn = {
  headings: ['(?:recipient|payee|vendor|entity)(?:type|status)'],
  isUnusual: (type) =>
    /corp|company|business|partnership|trust|estate|organi[sz]ation|entity/i.test(type),
  shows: 'a recipient that is not a person',
  consequence:
    "Every form here is for a person. Export without those rows, and file them in the IRS's portal.",
};

const OTHER_TAX: WatchedColumn = {
  headings: [
    '(?:tax)?withheldbyotheragents?|otheragents?(?:tax)?withheld',
    'taxpaidby(?:the)?(?:withholding)?agent',
  ],
  isUnusual: (amount) => /[1-9]/.test(amount),
  shows: 'tax for box 8 or 11',
  consequence:
    "These forms leave both boxes empty. Export without those recipients, and file theirs in the IRS's portal.",
};

export const WATCHED_COLUMNS: readonly WatchedColumn[] = [
  ...SEVERAL_EMPLOYERS,
  VOID_FLAG,
  PAYMENT_STATUS,
  OTHER_CHAPTER,
  US_PERSON,
  NOT_A_PERSON,
  OTHER_TAX,
];
