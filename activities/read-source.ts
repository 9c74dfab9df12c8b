import { Context } from '@temporalio/activity';
import type { Settings } from '../domain/settings/settings.ts';
import { withSource, type PayrollSource } from '../store/source/payroll-source.ts';

/** Opens the payroll source for `work`, and closes it as soon as the activity is cancelled. */
export function readSource<T>(
  settings: Settings,
  work: (source: PayrollSource) => Promise<T>,
): Promise<T> {
  return withSource(settings, work, Context.current().cancellationSignal);
}
