import { followEvidence } from '../support/evidence.ts';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  download,
  file,
  follow,
  inspect,
  joining,
  openBrowser,
  press,
  sees,
} from '../support/browser.ts';
import { openOffice } from '../support/fixtures.ts';
import { nachaLines } from '../support/nacha.ts';
import { pdfPages } from '../support/pdf.ts';
import { csvOf, people, person } from '../support/people.ts';
import { crlf, ssaResults, upload } from '../support/ssa.ts';

const SLOW = { timeout: 400_000 };

const stepsOn = (page) => page.locator('.tracker li').allTextContents();

async function linkIn(office, subject) {
  return /href="(http:\/\/localhost[^"]+)"/.exec((await office.email(subject)).html)![1];
}

test(
  'a manager and a clerk with only passkeys take a month from the email to closed cases',
  SLOW,
  async () => {
    const employees = [
      ...people(60),
      person(61, { last_name: 'Peña-Wolfeschlegelstein' }),
      person(62, { ssn: '000000000' }),
    ];
    const office = await openOffice({ desk: true, employees });
    const browser = await openBrowser();
    const maria = await joining(browser, office, 'maria', 'approver');
    const chris = await joining(browser, office, 'chris', 'clerk');

    const { id, digest } = await office.start('2026-01');
    await press(maria, 'Sign out');
    await sees(maria, 'Sign in with a passkey');
    await maria.goto(await linkIn(office, /approv/i));
    await inspect(maria, 'sign-in');
    await maria.keyboard.press('Enter');
    await sees(maria, 'exactly what this page shows');
    await inspect(maria, 'run-awaiting');
    expect(await stepsOn(maria)).toContain('Approved To do now');
    await follow(maria, 'Next page');
    await sees(maria, 'E0026');
    await maria.getByLabel('Search this list').fill('pena');
    await maria.keyboard.press('Enter');
    await maria.waitForURL(/pena/);
    await sees(maria, 'Peña-Wolfeschlegelstein');
    expect(await maria.getByText('E0026').count()).toBe(0);
    await maria.getByRole('button', { name: 'Approve' }).press('Enter');
    await sees(maria, 'Confirm with your passkey');
    expect(await maria.locator('details').textContent()).toContain(digest);
    await inspect(maria, 'confirm');
    expect(office.list('outbox')).toEqual([]);
    await maria.keyboard.press('Enter');
    await sees(maria, 'This is for a clerk to do.');

    await chris.reload();
    await inspect(chris, 'today-clerk');
    await chris.goto(await linkIn(office, /ready|upload/i));
    await inspect(chris, 'run-to-upload');
    const submission = readFileSync(await download(chris, 'Download the file'), 'latin1');
    expect(submission).toBe(office.content(await office.json(`status ${id}`)));
    await chris.getByLabel('Confirmation number').fill('UPLOAD01');
    await press(chris, 'Record the upload');
    await sees(chris, 'There is a problem');
    await inspect(chris, 'run-problem');
    expect(await chris.locator('[aria-invalid]:focus').inputValue()).toBe('UPLOAD01');
    await chris.getByLabel('Confirmation number').fill(upload(7));
    await press(chris, 'Record the upload');
    await sees(chris, 'is recorded as uploaded');
    await inspect(chris, 'run-awaiting-results');
    expect(office.list('outbox')).toEqual([]);
    const results = ssaResults(submission, upload(1), { E0001: '5', E0002: '1', E0061: '3' });
    await chris.getByLabel('Results file').setInputFiles(file('results.out', crlf(results)));
    await press(chris, 'Import the results');
    await sees(chris, 'Was the confirmation number mistyped?');
    await inspect(chris, 'mistyped-number');
    const confirmation = async () => (await office.json(`status ${id}`)).files[0].confirmation;
    expect(await confirmation()).toBe(upload(7));
    await press(chris, "Use SSA's number");
    await sees(chris, 'are imported and archived');
    expect(await confirmation()).toBe(upload(1));
    expect(await stepsOn(chris)).toEqual([
      'Prepared Done',
      'Approved Done',
      'Uploaded to SSA Done',
      'Results in Done',
      'Mismatches settled To do now',
    ]);
    await inspect(chris, 'run-answered');

    await follow(chris, 'Open the cases');
    await inspect(chris, 'cases');
    await chris.getByLabel('E0001').check();
    await chris.getByLabel('E0002').check();
    await office.change('E0002', { city: '東京' });
    await press(chris, 'Print letters');
    await sees(chris, '2 letters to print');
    await sees(chris, 'Do not mail the letter for E0002');
    await inspect(chris, 'letters');
    expect(pdfPages(await download(chris, 'Download the PDF')).join()).toMatch(/Leeb.*Leec/s);

    await follow(chris, 'Employees');
    await inspect(chris, 'employees');
    const corrected = csvOf([person(1, { last_name: 'Okafor' }), person(62)]).replace(
      'last_name',
      'Known to family as',
    );
    await chris
      .getByLabel('CSV file or Excel workbook')
      .setInputFiles(file('export.csv', corrected));
    await press(chris, 'Preview the import');
    await chris.getByLabel('Last name').selectOption('5');
    await inspect(chris, 'import-columns');
    await press(chris, 'Continue');
    await sees(chris, 'Okafor');
    await inspect(chris, 'import-preview');
    expect(await office.sql("SELECT 1 FROM employees WHERE last_name = 'Okafor'")).toEqual([]);
    await press(chris, 'Import');
    await sees(chris, '0 added, 2 changed');
    await chris.getByLabel('Name or employee ID').fill('lee');
    await press(chris, 'Look up');
    await sees(chris, '60 employees');
    await inspect(chris, 'look-up-many');
    await press(chris, 'E0002');
    await sees(chris, 'on record, and never shown');
    await inspect(chris, 'look-up');

    await follow(chris, 'Cases');
    await follow(chris, 'Peña-Wolfeschlegelstein');
    await chris.getByLabel('Note or reason').fill('Phoned; the card matches payroll');
    await press(chris, 'Add the note');
    await sees(chris, 'the note is recorded');
    await inspect(chris, 'case');
    await follow(chris, 'Cases');
    await press(chris, 'Look for corrections in payroll');
    await sees(chris, 'up to date with payroll');
    await chris.getByLabel('E0002').check();
    await chris.getByLabel('E0061').check();
    await press(chris, 'Close the cases');
    await sees(chris, 'There is a problem');
    await chris.getByLabel('Note or reason').fill('Asked twice, no answer');
    await press(chris, 'Close the cases');
    await inspect(chris, 'cases-closing');
    await press(chris, 'Close them');
    await sees(chris, '2 cases: closed');
    const cases = await office.json('cases list --all');
    expect(Object.fromEntries(cases.map(({ employeeId, stage }) => [employeeId, stage]))).toEqual({
      E0001: 'corrected',
      E0002: 'closed',
      E0061: 'closed',
      E0062: 'closed',
    });

    await follow(maria, 'Readiness');
    await press(maria, 'Count again');
    await sees(maria, 'Records sent, by month');
    await inspect(maria, 'report');
    for (const name of ['Today', 'Runs', 'Audit']) {
      await follow(maria, name);
      await inspect(maria, name.toLowerCase());
    }
    await press(maria, 'Verify it now');
    await sees(maria, 'All is intact');
    await inspect(maria, 'verified');
    await maria.goto(`${office.settings.desk.url}/runs/${id}`);
    expect(await stepsOn(maria)).toContain('Mismatches settled To do now');
    await press(maria, 'Evidence for an auditor');
    const evidence = readFileSync(await download(maria, 'Download the evidence'), 'utf8');
    expect(evidence).toMatch(
      /<\/h1>\s*<p class="lead">maria approved the monthly verification for January 2026 on \w+ \d+, /,
    );
    expect(followEvidence(office, id, evidence)).toBe(
      `Signature Verified Successfully\n${digest}  -\n`,
    );
    await office.json('cases close E0001 --reason Left --yes');
    await maria.goto(`${office.settings.desk.url}/runs/${id}`);
    expect(await stepsOn(maria)).toContain('Mismatches settled Done');
    const trail = (await office.json(`audit ${id}`)).map(({ actor, event }) => `${actor} ${event}`);
    expect(trail).toEqual(
      expect.arrayContaining(['maria approval-accepted', 'chris downloaded', 'chris submitted']),
    );
  },
);

test(
  'ops start, retry and cancel runs of every job, in an office that begins empty',
  SLOW,
  async () => {
    const office = await openOffice({ desk: true, employees: [] });
    const olga = await joining(await openBrowser(), office, 'olga', 'operator', 'approver');
    const start = async (title) => {
      await follow(olga, 'Runs');
      await follow(olga, 'Start a run');
      await follow(olga, title);
    };
    const signedStart = async () => {
      await press(olga, 'Start');
      await press(olga, 'Sign with my passkey');
    };
    for (const name of ['Today', 'Runs', 'Cases', 'Readiness']) {
      await follow(olga, name);
      if (name === 'Readiness') await sees(olga, 'payroll has no employees');
      await inspect(olga, `${name.toLowerCase()}-empty`);
    }
    await office.hire([person(1), person(2, { ssn: '000000000' })]);

    await start('Monthly verification');
    await olga.getByLabel('Month').fill('March');
    await press(olga, 'Start');
    await sees(olga, 'There is a problem');
    await inspect(olga, 'start-problem');
    await olga.getByLabel('Month').fill('2026-03');
    await signedStart();
    await sees(olga, 'You started this run');
    await olga.getByText('Cancel it').click();
    await press(olga, 'Cancel the run');
    await sees(olga, 'This run was cancelled');
    await inspect(olga, 'run-cancelled');

    await start('Full export');
    await signedStart();
    await olga.getByText('Reject it').click();
    await olga.getByLabel('What is wrong?').fill('Too <b>early</b>');
    await press(olga, 'Reject');
    await press(olga, 'Sign with my passkey');
    await sees(olga, 'This run was rejected');
    await sees(olga, 'Too <b>early</b>');

    rmSync(office.path('dropbox'), { recursive: true });
    await start('Zero-SSN report');
    await inspect(olga, 'start-zero-ssn');
    const entries = [
      { id: 'E0002', cents: 1250 },
      { id: 'E0099', cents: 700 },
    ];
    await olga
      .getByLabel('NACHA file')
      .setInputFiles(file('pay.ach', crlf(nachaLines([{ entries }]))));
    await olga.getByLabel('Pay cycle').fill('MO');
    await olga.getByLabel('Last day of the pay period').fill('2026-11-30');
    await signedStart();
    await sees(olga, 'The step "write" failed');
    await inspect(olga, 'run-parked');
    mkdirSync(office.path('dropbox'));
    await press(olga, 'Retry');
    await sees(olga, 'delivered');
    await inspect(olga, 'run-zero-ssn');
    expect(office.list('dropbox')).toHaveLength(1);
  },
);
