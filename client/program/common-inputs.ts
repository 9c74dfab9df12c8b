// Short ways to declare the inputs that only the command has, and those that many commands share.

/** An option that takes no value. */
export function flag(help: string): { readonly kind: 'checkbox'; readonly help: string } {
  return { kind: 'checkbox', help };
}

/** An option that takes any text. */
export function text(
  placeholder: string,
  help: string,
): { readonly kind: 'text'; readonly placeholder: string; readonly help: string } {
  return { kind: 'text', placeholder, help };
}

export const ARGUMENT = { kind: 'text', isArgument: true, required: true } as const;
export const OPTIONAL_ARGUMENT = { kind: 'text', isArgument: true } as const;

export const WAIT = flag('follow the run until it needs a person or ends');
export const YES = { ...flag('do not ask for confirmation'), shortFlag: 'y' };
export const DRY_RUN = flag('report what would change, and change nothing');
export const STRICT = flag('exit with 1 if anything listed is a warning or a failure');
export const ALL = flag('do not cut long lists');
export const OUT_FILE = text('file', 'write it in full to a .csv or .html file');
export const OUT_PDF = text('path', 'a .pdf file, or a folder for it (default: here)');
