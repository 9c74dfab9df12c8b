import { meaningGiven, type Meanings } from './meanings.ts';

/** What a user can say that a status means. */
export const STATUS_MEANINGS = ['employed', 'left'] as const;

export type StatusMeaning = (typeof STATUS_MEANINGS)[number];

export type Employment = StatusMeaning | 'probably-left' | 'unknown';

/** The first that fits decides, so "Inactive - On Leave" and "Retiree, Rehired" are employed. */
const WORDS: readonly (readonly [Employment, RegExp])[] = [
  [
    'employed',
    /^(?:a )?active\b|(?<!\b(?:no|not|for|non) )\brehired\b|\b(?:pending|notice|future)\b.*\b(?:term|retire|resign|separat)/,
  ],
  [
    'left',
    /\b(?:terminat\w+|termed|separat\w+|resign\w*|retired|retirement|deceased|dead|death|died|quit|dismissed|discharged|fired|former|ex employee|left|leaver|withdrawn|ended|no longer employed|not employed)\b/,
  ],
  ['employed', /\b(?:leave|loa|fmla|sabbatical|disability|suspen\w+|furlough\w*|strike|break)\b/],
  // T is nearly always Terminated, but may be Temporary. R is Retired, Released or Regular.
  [
    'probably-left',
    /^(?:[tirduq]|term|trm|ter|ret|sep|dec|retiree)$|\b(?:in ?active|(?:not|non) active|deactivated|laid off|lay ?off|released|archived)\b/,
  ],
  [
    'employed',
    /^(?:[alps]|act|[fp]t|)$|\b(?:active|current|employed|working|regular|permanent|probation\w*|temp(?:orary)?|seasonal|casual|per diem|(?:full|part) ?time|exempt|nonexempt|salaried|hourly|new hire)\b/,
  ],
];

/** What a cell of a status column says. An empty one gives no reason to think that anyone left. */
export function readStatus(text: string, given?: Meanings<StatusMeaning>): Employment {
  const words = text
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  return (
    meaningGiven(given, text) ?? WORDS.find(([, pattern]) => pattern.test(words))?.[0] ?? 'unknown'
  );
}

/** The status that a yes or no stands for, under a heading such as "Active" or "Terminated". */
export function statusOfFlag(text: string, ifYes: string, ifNo: string): string {
  if (/^(?:y|yes|t|true|-?1|x)$/i.test(text)) return ifYes;
  return /^(?:n|no|f|false|0)$/i.test(text) ? ifNo : text;
}
