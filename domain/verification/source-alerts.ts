import { formatCount } from '../words.ts';

const MUCH_SMALLER = 0.8;

/**
 * Warns if the payroll source is empty or has shrunk. Without a warning, a failed load of payroll
 * would look like a month with few changes.
 */
export function sourceAlerts(
  read: number,
  last: { readonly id: string; readonly read: number } | undefined,
): string[] {
  const before = last ? ` ${last.id} read ${formatCount(last.read)}.` : '';
  const advice = 'Check that payroll has loaded everyone.';
  if (read === 0)
    return [`The payroll source is empty: no employees were read.${before} ${advice}`];
  if (last && read <= last.read * MUCH_SMALLER) {
    return [
      `The payroll source is much smaller than last time: this run read ${formatCount(read)}.${before} ${advice}`,
    ];
  }
  return [];
}
