import { UsageProblem } from '../problem.ts';
import { mention, say } from '../wording.ts';
import { FORM_1042S_INPUTS } from './inputs.ts';
import { TAX_YEARS, type TaxYear } from './years.ts';

export function taxYear(text: string): TaxYear {
  const found = TAX_YEARS.find(({ year }) => year === text);
  if (found) return found;
  throw new UsageProblem(
    `This version has the rules of Form 1042-S only for ${TAX_YEARS.map(({ year }) => year).join(' and ')}.`,
    {
      next: say`Give ${mention(FORM_1042S_INPUTS.year)} one of those. A later year needs a later version.`,
    },
  );
}
