// The things that a message can advise someone to do next. An action is plain data, so that it can
// cross a workflow. The command and emails word it as a command line, and the desk as a link.

export type Action =
  | { readonly do: 'list-runs' }
  | { readonly do: 'see-run' | 'review' | 'retry' | 'cancel'; readonly run: string }
  /** `options` are those that the job needs, as they follow `ssnv start KIND`. */
  | {
      readonly do: 'start';
      readonly kind: string;
      readonly period?: string;
      readonly options?: string;
    }
  | {
      readonly do: 'record-upload';
      /** Absent if the reader must work out which run it is. */
      readonly file?: FileOfRun;
      readonly confirmation?: string;
      readonly replace?: boolean;
    }
  | { readonly do: 'import-results'; readonly run: string; readonly confirmation: string }
  | { readonly do: 'resend'; readonly file: FileOfRun }
  | { readonly do: 'enter-figures'; readonly year: string }
  | { readonly do: 'import-employees' }
  | { readonly do: 'see-feed' }
  | {
      readonly do: 'list-cases';
      readonly all?: boolean;
      readonly stage?: string;
      readonly idleDays?: number;
    }
  | { readonly do: 'see-case'; readonly employeeId: string }
  | { readonly do: 'recheck-case' }
  | { readonly do: 'find-employee'; readonly by: 'name' | 'ssn' }
  /** `command` follows `ssnv schedule`. */
  | { readonly do: 'schedule'; readonly command: string }
  | { readonly do: 'verify-record' }
  /** What only ops can do, at a terminal. `command` follows `ssnv`. */
  | { readonly do: 'ask-ops'; readonly command: string };

export interface FileOfRun {
  readonly runId: string;
  readonly part: number;
  readonly parts: number;
}

export const LIST_RUNS: Action = { do: 'list-runs' };
export const SEE_FEED: Action = { do: 'see-feed' };
export const CHECK_SETUP = opsCommand('doctor');

export function opsCommand(command: string): Action {
  return { do: 'ask-ops', command };
}

export function commandLine(action: Action): string {
  return ['ssnv', ...argumentsOf(action)].filter(Boolean).join(' ');
}

/** How a command names one file of a run. */
export function fileArguments({ runId, part, parts }: FileOfRun): string {
  return parts > 1 ? `${runId} --part ${part}` : runId;
}

function argumentsOf(action: Action): (string | false | undefined)[] {
  switch (action.do) {
    case 'list-runs':
      return ['runs'];
    case 'see-run':
      return ['status', action.run];
    case 'review':
    case 'retry':
    case 'cancel':
      return [action.do, action.run];
    case 'start':
      return ['start', action.kind, action.period && `--period ${action.period}`, action.options];
    case 'enter-figures':
      return ['start', 'tables', 'FILE'];
    case 'record-upload':
      return [
        'submitted',
        action.file ? fileArguments(action.file) : 'RUN',
        `--confirmation ${action.confirmation ?? 'NUMBER'}`,
        action.replace && '--replace',
      ];
    case 'import-results':
      return ['results import', `${action.confirmation}.out`];
    case 'resend':
      return ['resend', fileArguments(action.file)];
    case 'import-employees':
      return ['employees import FILE'];
    case 'see-feed':
      return ['feed status'];
    case 'list-cases':
      return [
        'cases list',
        action.all && '--all',
        action.stage && `--stage ${action.stage}`,
        action.idleDays !== undefined && `--idle-days ${action.idleDays}`,
      ];
    case 'see-case':
      return ['cases show', action.employeeId];
    case 'recheck-case':
      return ['cases recheck ID'];
    case 'find-employee':
      return ['employees show', action.by === 'ssn' ? '--ssn' : 'NAME'];
    case 'schedule':
      return ['schedule', action.command];
    case 'verify-record':
      return ['audit verify'];
    case 'ask-ops':
      return [action.command];
  }
}
