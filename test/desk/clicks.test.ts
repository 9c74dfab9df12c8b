import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  atRest,
  download,
  file,
  follow,
  joining,
  openBrowser,
  press,
  sees,
} from '../support/browser.ts';
import { openFeedOffice } from '../support/feed.ts';
import { pdfPages } from '../support/pdf.ts';
import { people, person } from '../support/people.ts';
import { crlf, importing, sentRun, ssaResults, upload } from '../support/ssa.ts';

/** Counts the clicks that the browser itself sees. Opening an email's link or a bookmark is one too. */
async function countingClicks(page) {
  let clicks = 0;
  await page.exposeFunction('countClick', () => void clicks++);
  await page.addInitScript("addEventListener('mousedown', () => countClick(), true)");
  return {
    clicks: () => clicks,
    /** Each day's work begins signed out. */
    async arriveAt(address) {
      await page.context().clearCookies();
      await page.goto(address);
      clicks++;
      await press(page, 'Sign in with a passkey');
    },
  };
}

test('with the feed, an ordinary month takes the manager 4 clicks, and the clerk 13', async () => {
  const { office, drop, look } = await openFeedOffice({}, { desk: true });
  const buttonIn = async (subject) =>
    /href="(http:\/\/localhost[^"]+)"/.exec((await office.email(subject)).html)![1];
  drop('january.csv', people(40), 3);
  await look();
  await office.json(
    importing(office, (await sentRun(office, '2026-01', 1, { E0001: '5' })).results),
  );
  await office.json([
    'cases',
    'letter',
    'E0001',
    '--delivery',
    'mail',
    '--out',
    office.path('l.pdf'),
  ]);

  const browser = await openBrowser();
  const maria = await joining(browser, office, 'maria', 'approver');
  const chris = await joining(browser, office, 'chris', 'clerk');
  const manager = await countingClicks(maria);
  const clerk = await countingClicks(chris);
  drop('february.csv', people(43), 2);
  await look();
  await office.start('2026-02');

  await manager.arriveAt(await buttonIn(/approv.*February/i));
  await press(maria, 'Approve');
  await press(maria, 'Sign with my passkey');
  await sees(maria, 'This is for a clerk to do.');
  expect(manager.clicks()).toBe(4);

  await clerk.arriveAt(await buttonIn(/ready.*February/i));
  await sees(chris, 'Download the file');
  await atRest(chris);
  const submission = readFileSync(await download(chris, 'Download the file'), 'latin1');
  await chris.getByLabel('Confirmation number').click();
  await chris.keyboard.type(upload(2));
  await press(chris, 'Record the upload');
  await sees(chris, 'is recorded as uploaded');

  await clerk.arriveAt(office.settings.desk.url);
  await sees(chris, 'For you');
  await atRest(chris);
  await follow(chris, /Import the results of .*February/);
  const [chooser] = await Promise.all([
    chris.waitForEvent('filechooser'),
    chris.getByLabel('Results file').click(),
  ]);
  const results = ssaResults(submission, upload(2), { E0041: '5', E0042: '1' });
  await chooser.setFiles(file('results.out', crlf(results)));
  await press(chris, 'Import the results');
  await follow(chris, 'Open the cases');
  await press(chris, 'Print all 2 new');
  expect(pdfPages(await download(chris, 'Download the PDF'))).toHaveLength(2);
  expect(clerk.clicks()).toBe(13);
  expect(await office.text('cases show E0042')).toMatch(/Delivery:\s+by\s+mail/);

  // The correction comes with payroll's next export, and costs the clerk nothing.
  drop('march.csv', people(43).with(40, person(41, { last_name: 'Okafor' })), 1);
  await look();
  // At the desk, because `cases list` would itself look for corrections.
  await chris.goto(`${office.settings.desk.url}/cases?stage=corrected`);
  await sees(chris, 'Okafor');
});
