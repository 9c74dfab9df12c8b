import { setTimeout as sleep } from 'node:timers/promises';
import { ITEM_CODES, SEVERITIES, withoutRepeats, type OpenItem } from '../../domain/open-items.ts';
import { openItems } from '../../office/open-items/list.ts';
import type { ListContext } from '../../office/open-items/part.ts';
import { lastCompletions } from '../../store/ledger/runs.ts';
import { payrollAsOf } from '../../store/source/last-import.ts';

const EXTRA_PATIENCE_MS = 500;

/** A series' labels, as they follow the metric's name, and its value. */
type Sample = readonly [labels: string, value: number];

/** The office's own metrics, in Prometheus's text format. A figure that is not known is left out. */
export async function officeGauges(context: ListContext): Promise<string> {
  const { ledger, settings } = context;
  const payroll = payrollAsOf(ledger, settings).catch(() => null);
  const completions = lastCompletions(ledger).catch(() => []);
  const items = await openItems(context);
  // The list gives up on a ledger that hangs, and says so. These must not hold up that news.
  const asOf = await orIfLate(payroll, null);
  const completed = await orIfLate(completions, []);

  return [
    gauge('ssnv_open_items', 'Things that need doing', itemCounts(withoutRepeats(items))),
    gauge(
      'ssnv_payroll_age_seconds',
      "Time since payroll's export was last imported",
      asOf ? [['', Math.round((Date.now() - asOf.getTime()) / 1000)]] : [],
    ),
    gauge(
      'ssnv_last_run_completed_timestamp_seconds',
      'When a run of each kind last completed',
      completed.map(({ kind, at }) => [
        `{kind=${JSON.stringify(kind)}}`,
        Math.floor(at.getTime() / 1000),
      ]),
    ),
  ].join('');
}

function orIfLate<T>(pending: Promise<T>, fallback: T): Promise<T> {
  return Promise.race([pending, sleep(EXTRA_PATIENCE_MS, fallback, { ref: false })]);
}

/** Every series is always there, so that it goes back to 0 when its item is gone. */
function itemCounts(items: readonly OpenItem[]): Sample[] {
  return ITEM_CODES.flatMap((code) =>
    SEVERITIES.map((severity): Sample => [
      `{code="${code}",severity="${severity}"}`,
      items.filter((item) => item.code === code && item.severity === severity).length,
    ]),
  );
}

function gauge(name: string, help: string, samples: readonly Sample[]): string {
  const lines = samples.map(([labels, value]) => `${name}${labels} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} gauge\n${lines.join('')}`;
}
