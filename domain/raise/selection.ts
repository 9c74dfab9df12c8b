import { comparable } from '../employees/id.ts';
import { remembering } from '../remembering.ts';
import type { PayLine, PayValues } from './pay-line.ts';
import { isCodeB } from './basis.ts';
import { type Employment, readStatus, statusOfFlag } from './status.ts';
import { effectiveFor, firstDate, type RaiseTerms } from './terms.ts';

/** Why a line of the export is not selected. A line is counted under the first that applies. */
export const REASONS = ['other-unit', 'other-title', 'ended', 'left', 'left-by-status'] as const;

export type Reason = (typeof REASONS)[number];

/** A way in which the export is ambiguous. The manager should check how each was decided. */
export type Doubt = 'code-b' | 'probably-left' | 'unknown-status' | 'active-but-left';

export interface DoubtfulLines {
  readonly doubt: Doubt;
  readonly lines: number;
  readonly firstEmployeeId: string;
  /** The first few of the statuses in doubt. */
  readonly words: readonly string[];
}

export interface Selection {
  readonly notSelected: readonly { readonly reason: Reason; readonly lines: number }[];
  readonly doubts: readonly DoubtfulLines[];
}

export interface Verdict {
  readonly isSelected: boolean;
  /** False if the line has ended or its employee has left, whatever its unit and title. */
  readonly isCurrent: boolean;
}

interface Finding {
  readonly reason?: Reason;
  readonly doubt?: Doubt;
  readonly word?: string;
}

const WORDS_KEPT = 5;

/** Decides which lines a raise covers, and keeps count of the others. */
export class Selector {
  readonly #terms: RaiseTerms;
  readonly #today: string;
  readonly #employmentOf: (status: string) => Employment;
  readonly #notSelected = new Map<Reason, number>();
  readonly #doubts = new Map<Doubt, { lines: number; firstEmployeeId: string; words: string[] }>();

  constructor(terms: RaiseTerms, today: string) {
    this.#terms = terms;
    this.#today = today;
    this.#employmentOf = remembering((status) => readStatus(status, terms.statuses));
  }

  judge(line: PayLine, values: PayValues): Verdict {
    const terms = this.#terms;
    const from = effectiveFor(terms, line.schedule) ?? firstDate(terms);
    const finding: Finding =
      line.ends !== '' && line.ends < from ? { reason: 'ended' } : this.#leaving(values, from);
    const outside = whyOutside(line, terms);
    const reason = outside ?? finding.reason;
    if (reason) this.#notSelected.set(reason, (this.#notSelected.get(reason) ?? 0) + 1);
    if (!outside && finding.doubt) this.#note(finding.doubt, line, finding.word);
    if (!reason && line.basis === 'by-agreement' && isCodeB(values.rate_basis))
      this.#note('code-b', line);
    return { isSelected: !reason, isCurrent: !finding.reason };
  }

  get selection(): Selection {
    return {
      notSelected: REASONS.flatMap((reason) => {
        const lines = this.#notSelected.get(reason);
        return lines ? [{ reason, lines }] : [];
      }),
      doubts: [...this.#doubts].map(([doubt, found]) => ({ doubt, ...found })),
    };
  }

  /**
   * Decides whether the employee has left. A leaving date outranks a status, because a status only
   * describes the day of the export.
   */
  #leaving(values: PayValues, from: string): Finding {
    const { separation_date: left = '', hire_date: hired = '', begin_date: begins = '' } = values;
    const statuses = statusesIn(values);
    const saying = (employment: Employment): string | undefined =>
      statuses.find((status) => this.#employmentOf(status) === employment);

    // Many systems keep the old leaving date of someone who has come back.
    if (left !== '' && hired <= left && begins <= left) {
      if (left >= from) return {};
      const isContradicted =
        left < this.#today && saying('employed') && !saying('left') && !saying('probably-left');
      return { reason: 'left', doubt: isContradicted ? 'active-but-left' : undefined };
    }
    if (saying('left')) return { reason: 'left-by-status' };
    const probable = saying('probably-left');
    if (probable) return { reason: 'left-by-status', doubt: 'probably-left', word: probable };
    const unknown = saying('unknown');
    return unknown ? { doubt: 'unknown-status', word: unknown } : {};
  }

  #note(doubt: Doubt, { employeeId }: PayLine, word?: string): void {
    const found = this.#doubts.get(doubt) ?? { lines: 0, firstEmployeeId: employeeId, words: [] };
    this.#doubts.set(doubt, found);
    found.lines++;
    if (word && found.words.length < WORDS_KEPT && !found.words.includes(word))
      found.words.push(word);
  }
}

function whyOutside({ unit, title }: PayLine, { units, titles }: RaiseTerms): Reason | undefined {
  const fits = (wanted: readonly string[], own: string): boolean =>
    wanted.length === 0 || wanted.some((each) => comparable(each) === comparable(own));
  if (!fits(units, unit)) return 'other-unit';
  return fits(titles, title) ? undefined : 'other-title';
}

function statusesIn({ status, position_status, active, terminated }: PayValues): string[] {
  return [
    status,
    position_status,
    active && statusOfFlag(active, 'Active', 'Inactive'),
    terminated && statusOfFlag(terminated, 'Terminated', ''),
  ].filter((text): text is string => Boolean(text));
}
