import { allowedValues, type Answers, type Input, type Inputs } from '../../domain/inputs.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import type { Posted } from './form-values.ts';

/** A browser can send a form with any field left empty, so even a required answer may be absent. */
export type FormAnswers<Declared extends Inputs> = Partial<
  Answers<
    {
      [
        Name in keyof Declared as Declared[Name] extends { only: 'command' } ? never : Name
      ]: Declared[Name];
    },
    SentFile
  >
>;

/** The inputs that a form shows, in the order of their declaration. */
export function fieldsOf(inputs: Inputs): Input[] {
  return Object.values(inputs).filter(({ only }) => only !== 'command');
}

/** Reads each declared field by its kind. Anything else that was sent is ignored. */
export function answersIn<Declared extends Inputs>(
  inputs: Declared | undefined,
  { values, files }: Pick<Posted, 'values' | 'files'>,
): FormAnswers<Declared> {
  const answers = fieldsOf(inputs ?? {}).map((input) => [
    input.name,
    input.kind === 'file' ? files[input.name] : answerTo(input, values[input.name]),
  ]);
  return Object.fromEntries(answers) as FormAnswers<Declared>;
}

/** A value that the form could not have offered counts as no answer. */
function answerTo(input: Input, text: string | undefined): unknown {
  if (input.kind === 'checkbox') return text !== undefined;
  if (text === undefined) return undefined;
  if (!input.repeatable) return oneValue(input, text);
  return text
    .split(new RegExp(`[${input.separators ?? ';'}]`))
    .map((item) => oneValue(input, item.trim()))
    .filter((item) => item !== undefined && item !== '');
}

function oneValue(input: Input, text: string): string | number | undefined {
  if (input.kind === 'days') return /^\d{1,4}$/.test(text) ? Number(text) : undefined;
  const allowed = allowedValues(input);
  return !allowed || allowed.includes(text) ? text : undefined;
}
