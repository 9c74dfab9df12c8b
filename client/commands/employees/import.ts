import {
  importBlocks,
  lostSsnAlerts,
  lostSsnQuestion,
  undoAdvice,
} from '../../../documents/employees/import-outcome.ts';
import { describeFile, fileAlerts, lastingMapAdvice } from '../../../documents/file-description.ts';
import type { NamedEmployee } from '../../../domain/employees/import-outcome.ts';
import type { LayoutOptions } from '../../../domain/reading-inputs.ts';
import { terminalText } from '../../../domain/wording.ts';
import { importEmployees } from '../../../office/employees/import.ts';
import { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

interface Options extends LayoutOptions, CommonOptions {
  readonly dryRun?: boolean;
  readonly all?: boolean;
  readonly yes?: boolean;
}

export async function run(session: Session, path: string, options: Options): Promise<Result> {
  const context = await session.context(options);
  const { terminal } = session;
  const { dryRun = false, all = false, yes = false } = options;
  const ask = (employees: readonly NamedEmployee[]): Promise<boolean> => {
    terminal.tell(lostSsnQuestion(employees));
    return terminal.confirm('Replace their stored SSNs?');
  };
  const replaceSsns = yes || (terminal.canAsk && ask);
  const { file, outcome } = await importEmployees(context, path, {
    ...options,
    dryRun,
    replaceSsns,
  });

  const { counts, differences: _differences, ...lists } = outcome;
  const json = {
    ...counts,
    dryRun,
    columns: file.columns,
    notes: file.notes.map(terminalText),
    alerts: file.alerts,
    ...lists,
  };
  const alerts = [
    ...fileAlerts(file),
    ...lostSsnAlerts(outcome, { dryRun, all }),
    ...lastingMapAdvice(file),
  ];
  if (options.json) terminal.tell([...describeFile(file), ...alerts]);
  return {
    json,
    text: options.json
      ? []
      : [
          ...describeFile(file),
          ...importBlocks(outcome, { dryRun, all }),
          ...alerts,
          ...undoAdvice(outcome),
        ],
  };
}
