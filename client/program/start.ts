import { type Command, Option } from 'commander';
import { collect, define, waitOption, withAmountOptions } from './define.ts';

export function addStartCommands(start: Command): void {
  define(start, {
    usage: 'monthly',
    summary: 'select the employees whose name or SSN changed',
    example: 'ssnv start monthly --period 2026-11 --wait',
    load: () => import('../commands/start/monthly.ts'),
  })
    .option('--period <YYYY-MM>', 'the month that labels the run (default: last month)')
    .addOption(waitOption());

  define(start, {
    usage: 'full',
    summary: 'export every employee',
    example: 'ssnv start full --wait',
    load: () => import('../commands/start/full.ts'),
  }).addOption(waitOption());

  define(start, {
    usage: 'zero-ssn <nacha-file>',
    summary: 'report the contributions of employees who have no SSN yet',
    example: 'ssnv start zero-ssn contributions.ach --cycle MO --period-end 2026-11-30 --wait',
    load: () => import('../commands/start/zero-ssn.ts'),
  })
    .requiredOption('--cycle <letters>', 'the pay cycle, such as MO or BW')
    .requiredOption('--period-end <YYYY-MM-DD>', "the pay period's last day")
    .option('--check-date <YYYY-MM-DD>', "default: each batch's effective entry date")
    .addOption(waitOption());

  withAmountOptions(
    define(start, {
      usage: 'tables <file>',
      summary: 'propose changes to the control tables',
      example: 'ssnv start tables examples/table-changes.csv --wait',
      load: () => import('../commands/start/tables.ts'),
    }),
  ).addOption(waitOption());

  withAmountOptions(
    define(start, {
      usage: 'raise <pay-file>',
      summary: 'work out an across-the-board raise, for approval',
      example:
        'ssnv start raise examples/pay.csv --name sx-2027 --unit SX --percent 3 --effective MO=2027-10-01 --effective BW=2027-10-03',
      load: () => import('../commands/start/raise.ts'),
    })
      .requiredOption('--name <name>', 'such as sx-2027; no two raises have the same')
      .requiredOption('--effective <[schedule=]date>', 'as YYYY-MM-DD; may be repeated', collect)
      .option('--percent <number>', 'such as 3.5')
      .option('--flat <dollars>', "an annual amount, converted to each line's basis")
      .option('--scale <file>', 'the new pay scale')
      .option('--unit <unit>', 'only lines of this unit; may be repeated', collect)
      .option('--title <title>', 'only lines with this title; may be repeated', collect)
      .option(
        '--basis <word=basis>',
        'what a pay basis in the export means, such as B=biweekly; may be repeated',
        collect,
      )
      .option(
        '--status <word=employed|left>',
        'what a status in the export means, such as X=left; may be repeated',
        collect,
      )
      .option('--round-to <0.0001|0.01|1|100>', 'default: the cent, and annual rates to the dollar')
      .option('--rounding <half-up|up|down>', 'default: half-up')
      .option(
        '--on-top-of <name>',
        'also raise the lines that this raise changed on the same date; may be repeated',
        collect,
      ),
  ).addOption(waitOption());

  withAmountOptions(
    define(start, {
      usage: '1042s <payments-file>',
      summary: "turn a year's payments to nonresident aliens into Forms 1042-S, for approval",
      example: 'ssnv start 1042s examples/payments.csv --year 2025 --wait',
      load: () => import('../commands/start/1042s.ts'),
    })
      .requiredOption('--year <YYYY>', 'the tax year')
      .addOption(
        new Option('--country-codes <list>', 'whose two-letter country codes the file has').choices(
          ['irs', 'iso'],
        ),
      ),
  ).addOption(waitOption());
}
