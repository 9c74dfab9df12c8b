import { expect, test } from 'vitest';
import { file, inspect, openBrowser, press, sees } from '../support/browser.ts';
import { openFeedOffice } from '../support/feed.ts';

const HEADINGS = 'Associate ID,File Number,SSN,First Name,Known to family as,Birth Date,Address 2';
const exported = (...rows) => [HEADINGS, ...rows, ''].join('\n');
const ANN = 'A1,71,531-47-1001,Ann,Lee,3/4/1970,';
const BO = 'A2,72,531-47-1002,Bo,Yu,5/6/1980,';

/** A clerk whose browser runs script, or does not. */
async function clerkAt(browser, office, javaScriptEnabled) {
  const context = await browser.newContext();
  const first = await context.newPage();
  await first.goto((await office.json('desk link --as clerk')).url);
  await press(first, 'Sign in as clerk');
  await sees(first, 'For you');
  if (javaScriptEnabled) return first;
  const storageState = await context.storageState();
  return (await browser.newContext({ javaScriptEnabled, storageState })).newPage();
}

test('a clerk chooses columns once, keeps the file after an error, and sees old beside new', async () => {
  const { office, drop, look, stored } = await openFeedOffice({}, { desk: true });
  const browser = await openBrowser();
  const page = await clerkAt(browser, office, true);
  const plain = await clerkAt(browser, office, false);
  const chooseFile = (tab, text) =>
    tab.getByLabel('CSV file or Excel workbook').setInputFiles(file('adp.csv', text));
  const send = async (tab, text) => {
    await tab.goto(`${office.settings.desk.url}/employees`);
    await chooseFile(tab, text);
    await press(tab, 'Preview the import');
  };
  const column = (tab, label) => tab.getByLabel(label, { exact: true });
  const textOf = (tab) => tab.locator('main').innerText();
  const events = async () =>
    (await office.sql("SELECT event FROM audit WHERE event LIKE 'columns-%' ORDER BY id")).map(
      ({ event }) => event,
    );

  drop('monday.csv', exported(ANN, BO), 5);
  expect((await office.json('feed run')).files[0].reason).toMatch(
    /is employee_id.*no column for last_name.*Import this file once at the desk/s,
  );

  // Every doubt and every error is on one page, and no cell is.
  await send(page, exported(ANN.replace('3/4/1970', 'spring'), BO.replace('A2', '')));
  await sees(page, 'Row 2, column "Birth Date" (#6)');
  expect(await column(page, 'SSN').inputValue()).toBe('3');
  expect(await page.content()).not.toMatch(/531-|Ann/);
  await inspect(page, 'columns');
  await column(page, 'Employee ID').selectOption('1');
  await column(page, 'Last name').selectOption('4');
  await press(page, 'Continue');
  await sees(page, 'This column is also chosen for First name');
  await column(page, 'Last name').selectOption('5');
  await press(page, 'Continue');
  await sees(page, 'Use adp.csv again');
  expect(await textOf(page)).toMatch(/Row 2, column "Birth Date".*Row 3.*is empty/s);
  await inspect(page, 'columns-kept');

  // The corrected file needs no second choice, and nothing is remembered before the import.
  await chooseFile(page, exported(ANN, BO));
  await press(page, 'Preview the import');
  await sees(page, 'As you chose: Employee ID from "Associate ID" (#1)');
  expect(await events()).toEqual([]);
  await press(page, 'Import');
  await sees(page, '2 added');
  expect(await events()).toEqual(['columns-chosen']);
  expect((await office.json('feed run')).files[0]).toMatchObject({
    outcome: 'unchanged',
    reason: expect.stringContaining("Remembered from clerk's choice"),
  });

  // Without script: a wrong answer is corrected without choosing the file again.
  const changed = exported(
    'A1,71,531-47-1001,ANN,Okafor,3/4/1970,1001',
    BO.replace('1002', '1077'),
  );
  await plain.goto(`${office.settings.desk.url}/employees`);
  await chooseFile(plain, changed);
  await plain.getByText('More options').first().click();
  await plain.getByLabel('Encoding').first().fill('klingon');
  await press(plain, 'Preview the import');
  await sees(plain, 'Use adp.csv again');
  await plain.getByLabel('Encoding').first().fill('');
  await press(plain, 'Preview the import');
  await sees(plain, "Remembered from clerk's choice for these headings");
  const preview = await textOf(plain);
  expect(preview).toMatch(/Last name\s+Lee\s+Okafor/);
  expect(preview).toMatch(/SSN\s+Not shown\s+Changed/);
  expect(preview).toContain('1 change only in capitals');
  expect(preview).not.toContain('First name');
  expect(await plain.locator('main').textContent()).not.toMatch(/100[12]|1077|last_name/);

  // The wrong ID column is remembered, until its import is undone.
  await press(plain, 'Change the columns');
  expect(await column(plain, 'Employee ID').inputValue()).toBe('1');
  await column(plain, 'Employee ID').selectOption('2');
  await press(plain, 'Continue');
  await sees(plain, 'already on record under another ID');
  await press(plain, 'Import');
  await sees(plain, '2 added');
  drop('older.csv', exported(ANN.replace('1001', '1002').replace('71', '73')), 6);
  expect(await look()).toContain('older.csv held');
  await office.json('employees undo --yes');
  expect(await events()).toEqual(['columns-chosen', 'columns-chosen', 'columns-forgotten']);
  await page.goto(`${office.settings.desk.url}/feed`);
  await press(page, 'Accept and import it');
  await sees(page, 'The choice of columns has changed since the earlier preview');
  expect(await textOf(page)).toMatch(/SSN\s+Not shown\s+Changed/);
  await inspect(page, 'columns-feed');
  expect(await stored('employee_id')).toEqual(['A1', 'A2']);

  // A choice that is typed into the database does not count.
  await office.sql(
    `INSERT INTO audit (at, actor, event, detail)
     SELECT NOW(3), actor, event, REPLACE(detail, 'import-', 'import-9') FROM audit
     WHERE event = 'columns-chosen' ORDER BY id DESC LIMIT 1`,
  );
  await send(page, changed);
  await sees(page, 'Employee ID from "Associate ID" (#1)');
  await inspect(page, 'columns-preview');
});
