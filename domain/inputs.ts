// What an action asks of a person is declared once, here in the domain. The command makes its arguments
// and options from the declaration, the desk makes its form, and the action's request takes its type.

/** A `date` or a `month` may be typed in any of the ways that `typed-dates.ts` reads. */
export type InputKind =
  'text' | 'search' | 'secret' | 'date' | 'month' | 'days' | 'file' | 'choice' | 'checkbox';

export interface Input {
  /** The form field's name, and the key in the request. The command's flag is made from it. */
  readonly name: string;
  readonly kind: InputKind;
  /** What the desk calls it. */
  readonly label: string;
  readonly required?: boolean;
  /** It takes a list. The command's option is repeated, and the desk's field is split at `separators`. */
  readonly repeatable?: boolean;
  /** For a choice: each value, and the desk's text for it. The empty value means that none is chosen. */
  readonly options?: readonly (readonly [value: string, text: string])[];
  /** A value that is not among the options reaches the action, which explains what is wrong with it. */
  readonly isCheckedByAction?: boolean;
  /** Set if the other face does not offer it. */
  readonly only?: 'command' | 'desk';

  /** On the command line: what stands for the value, as in `--year <YYYY>`. By default, the name. */
  readonly placeholder?: string;
  /** On the command line: its line in `--help`. */
  readonly help?: string;
  /** On the command line: it is given by position, without a flag. */
  readonly isArgument?: boolean;
  /** On the command line: the value when the option is left out. True gives a flag that starts with `--no-`. */
  readonly default?: string | true;

  /** At the desk: shown under the label. */
  readonly hint?: string;
  /** At the desk: it is folded away under "More options". */
  readonly isRare?: boolean;
  /** At the desk: the label does not say "(optional)", although it may be left empty. */
  readonly isUnmarked?: boolean;
  /** At the desk: each character that may stand between the items of a list. By default, a semicolon. */
  readonly separators?: string;
}

/** An action's inputs, each under its own name. */
export type Inputs = Readonly<Record<string, Input>>;

/** An input before `declareInputs` has named it. */
export type UnnamedInput = Omit<Input, 'name'>;

type Named<Declared> = {
  readonly [Name in keyof Declared]: Declared[Name] & { readonly name: Name };
};

/** Adds each input's key to it as its `name`, so that one input can be passed around alone. */
export function declareInputs<const Declared extends Readonly<Record<string, UnnamedInput>>>(
  declared: Declared,
): Named<Declared> {
  const named = Object.entries(declared).map(([name, input]) => [name, { ...input, name }]);
  return Object.fromEntries(named) as Named<Declared>;
}

/** `--date-order` for the input `dateOrder`. */
export function flagOf({ name }: Pick<Input, 'name'>): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A choice's options, from a table whose keys are the values. */
export function optionsFrom<Value extends string, Entry>(
  table: Readonly<Record<Value, Entry>>,
  textOf: (entry: Entry) => string,
): (readonly [Value, string])[] {
  return (Object.keys(table) as Value[]).map((value) => [value, textOf(table[value])]);
}

/** The only values that a face lets through, or undefined if it lets any through. */
export function allowedValues({
  options,
  isCheckedByAction,
}: Pick<Input, 'options' | 'isCheckedByAction'>): string[] | undefined {
  if (!options || isCheckedByAction) return undefined;
  return options.map(([value]) => value).filter((value) => value !== '');
}

type OneAnswer<Declared, File> = Declared extends { kind: 'checkbox' }
  ? boolean
  : Declared extends { kind: 'days' }
    ? number
    : Declared extends { kind: 'file' }
      ? File
      : Declared extends { isCheckedByAction: true }
        ? string
        : Declared extends { options: readonly (readonly [infer Value, string])[] }
          ? Exclude<Value, ''>
          : string;

/**
 * The type of the answer to one input. It is `unknown` if `Declared` is just the general `Input`.
 */
export type Answer<Declared, File> = Input extends Declared
  ? unknown
  : Declared extends { repeatable: true }
    ? readonly OneAnswer<Declared, File>[]
    : OneAnswer<Declared, File>;

type AlwaysAnswered = { required: true } | { default: string | true };

/**
 * What a person gave for these inputs. One that they left out is absent.
 * `File` is how a file arrives: as a path from the command, and as its content from the desk.
 */
export type Answers<Declared, File = string> = {
  readonly [Name in keyof Declared as Declared[Name] extends AlwaysAnswered ? Name : never]: Answer<
    Declared[Name],
    File
  >;
} & {
  readonly [
    Name in keyof Declared as Declared[Name] extends AlwaysAnswered ? never : Name
  ]?: Answer<Declared[Name], File>;
};
