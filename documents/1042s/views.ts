import { WARNINGS } from '../../domain/1042s/checks.ts';
import type { OutdatedForm } from '../../domain/1042s/earlier-forms.ts';
import type { FormsFigures, FormsSummary } from '../../domain/1042s/job.ts';
import type { Treatment } from '../../domain/1042s/payment.ts';
import type { HeldForm, ReviewForm } from '../../domain/1042s/selection.ts';
import type { Pages } from '../../domain/long-list.ts';
import { type Counts, type Run, summaryOf } from '../../domain/runs/run.ts';
import { onTerminal } from '../../domain/wording.ts';
import { formatCount, plural } from '../../domain/words.ts';
import { alert, type Block, commands, lead, paragraph, type Rows, steps, when } from '../blocks.ts';
import type { JobViews, ListView } from '../runs/job-views.ts';
import { listBlocks } from '../runs/review-list.ts';
import { formsFacts, formsOverview, formsVerdict, heldCount, wholeDollars } from './totals.ts';

export interface FormsReview extends FormsFigures {
  readonly counts: Counts;
  readonly alerts: readonly string[];
  readonly forms: Pages<ReviewForm>;
  readonly held: Pages<HeldForm>;
  readonly outdated: Pages<OutdatedForm>;
}

const figuresOf = (run: Run): FormsFigures => summaryOf<FormsSummary>(run).form1042s;

export const FORM_1042S_VIEWS: JobViews<FormsReview> = {
  completedStep: 'Forms ready',
  totals: (run) => [formsFacts(figuresOf(run))],
  overview: (run) => formsOverview(figuresOf(run)),
  lists: (run) => Object.values(listsOf(figuresOf(run), summaryOf(run).counts)),
  review: (run, review, { employer }) => ({
    title: `Review of ${run.id}`,
    sender: employer.name,
    blocks: async (all) => [
      ...review.alerts.map(alert),
      lead(formsVerdict(review)),
      formsFacts(review),
      ...formsOverview(review),
      ...(run.purgedAt ? [paragraph('Its lists were purged.')] : await listed(review, all)),
    ],
    rows: () => reviewRows(review),
  }),
  status: ({ id, counts, state, digest }) => ({
    facts: [
      [
        'Forms',
        state === 'selecting'
          ? null
          : `${formatCount(counts.written)} from ${plural(counts.read, 'payment')}, and ${formatCount(counts.held)} held`,
      ],
    ],
    details: [],
    stageOf: () => 'ready',
    afterwards: when(
      !digest && counts.held,
      ...commands('To see why they are held:', `ssnv review ${id}`),
    ),
  }),
  whatNext(run) {
    const figures = figuresOf(run);
    return [
      steps([
        `${figures.xml ? "Send the XML file to the IRS's IRIS system" : "Key the CSV file into the IRS's IRIS portal, which needs your office's transmitter control code"}, and give the recipients their copies. The due date for both is March 15, ${Number(figures.year) + 1}. Nothing has been sent yet.`,
        ...(heldCount(figures) > 0
          ? [
              'Correct the held forms in payroll, and start again from a new export. That run takes only the forms not yet written.',
            ]
          : []),
        [
          onTerminal(
            'Delete the files from the outbox',
            "Delete your copies of the files, and have ops delete the server's",
          ),
          ', since they hold taxpayer numbers. The archive keeps them.',
        ],
      ]),
    ];
  },
};

interface Lists {
  readonly forms: ListView<ReviewForm>;
  readonly held: ListView<HeldForm>;
  readonly warnings: ListView<ReviewForm>;
  readonly edited: ListView<ReviewForm>;
  readonly outdated: ListView<OutdatedForm>;
}

function listsOf({ totals }: FormsFigures, counts: Counts): Lists {
  const who = ['Employee', 'Name'];
  return {
    forms: {
      name: 'forms',
      title: 'Forms',
      total: counts.written,
      head: [...who, 'Country', CODES, 'Gross', 'Tax'],
      rowOf: (form) => [
        form.employeeId,
        form.name,
        form.country,
        codesOf(form),
        wholeDollars(form.gross),
        wholeDollars(form.credit),
      ],
    },
    held: {
      name: 'held',
      title: 'Held',
      total: counts.held,
      head: [...who, 'Code', 'Why'],
      rowOf: ({ employeeId, name, incomeCode, detail }) => [employeeId, name, incomeCode, detail],
    },
    warnings: {
      name: 'warnings',
      title: 'Warnings',
      total: totals.formsWithWarnings,
      head: [...who, 'Code', 'Warning'],
      rowOf: (form) => [form.employeeId, form.name, form.incomeCode, warningsText(form)],
    },
    edited: {
      name: 'edited',
      title: 'Names edited for the IRS',
      total: counts.edited,
      head: [...who, 'Sent as'],
      rowOf: ({ employeeId, name, editedName }) => [employeeId, name, editedName ?? ''],
    },
    outdated: {
      name: 'outdated',
      title: 'Written earlier, and now different',
      total: totals.outdated,
      head: ['Employee', 'Form', CODES, 'Difference'],
      rowOf: (form) => [form.employeeId, form.formId, codesOf(form), differenceText(form)],
    },
  };
}

const CODES = 'Code, rate, exemption';

function codesOf({ incomeCode, rate, exemptionCode }: Treatment): string {
  return `${incomeCode}, ${rate}%, ${exemptionCode}`;
}

function warningsText({ warnings }: ReviewForm): string {
  return warnings.map((name) => WARNINGS[name].text).join('. ');
}

function differenceText({ differs }: OutdatedForm): string {
  return differs.length > 0
    ? `Now with another ${differs.join(', ')}`
    : 'No payment has these codes any longer';
}

async function listed(review: FormsReview, all: boolean): Promise<Block[]> {
  const { forms, held, warnings, edited, outdated } = listsOf(review, review.counts);
  return [
    ...(await listBlocks(outdated, review.outdated, all)),
    ...(await listBlocks(held, review.held, all)),
    ...(await listBlocks(warnings, review.forms, all, (form) => form.warnings.length > 0)),
    ...(await listBlocks(edited, review.forms, all, (form) => form.editedName !== null)),
    ...(await listBlocks(forms, review.forms, all)),
  ];
}

async function* reviewRows({ forms, held, outdated }: FormsReview): AsyncGenerator<Rows> {
  const about = (form: Treatment & { readonly employeeId: string }): string[] => [
    form.employeeId,
    form.incomeCode,
    form.rate,
    form.exemptionCode,
  ];
  yield [
    [
      'status',
      'employee_id',
      'income_code',
      'tax_rate',
      'exemption_code',
      'form_id',
      'name',
      'edited_name',
      'country',
      'gross',
      'withheld',
      'repaid',
      'reason',
      'detail',
    ],
  ];
  for await (const page of held)
    yield page.map((form) => [
      'held',
      ...about(form),
      '',
      form.name,
      '',
      '',
      form.gross,
      form.withheld,
      '',
      form.reason,
      form.detail,
    ]);
  for await (const page of outdated)
    yield page.map((form) => [
      'outdated',
      ...about(form),
      form.formId,
      '',
      '',
      '',
      '',
      '',
      '',
      '',
      differenceText(form),
    ]);
  for await (const page of forms)
    yield page.map((form) => [
      'form',
      ...about(form),
      form.formId,
      form.name,
      form.editedName ?? '',
      form.country,
      form.gross,
      form.withheld,
      form.repaid,
      form.warnings.join(' '),
      warningsText(form),
    ]);
}
