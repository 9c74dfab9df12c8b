import type { FormValues } from '../runs/job.ts';
import { ANY_SCHEDULE, type AskedTerms, type RaiseTerms } from './terms.ts';

/** The reverse of `readTerms`: what to type into the form to get these terms again. */
export function termsAsTyped(terms: RaiseTerms): FormValues {
  return {
    name: terms.name,
    effective: Object.entries(terms.effective)
      .map(([schedule, date]) => (schedule === ANY_SCHEDULE ? date : `${schedule}=${date}`))
      .join('; '),
    percent: terms.percent ?? undefined,
    flat: terms.flat ?? undefined,
    unit: terms.units.join('; '),
    title: terms.titles.join('; '),
    basis: pairs(terms.bases),
    status: pairs(terms.statuses),
    roundTo: terms.roundTo ?? undefined,
    rounding: terms.rounding === 'half-up' ? undefined : terms.rounding,
    onTopOf: terms.onTopOf.join('; '),
  } satisfies Partial<Record<keyof AskedTerms, string>>;
}

function pairs(meanings: Readonly<Record<string, string>> = {}): string {
  return Object.entries(meanings)
    .map(([word, meaning]) => `${word}=${meaning}`)
    .join('; ');
}
