// `npm run screenshot` makes the README's picture, from the demo's invented people.
import { FIRST_MONTH, SECOND_MONTH } from '../../client/demo/sample-employees.ts';
import { launchBrowser } from '../support/chromium.ts';
import { Office } from '../support/office.ts';
import { startOwnServers } from '../support/servers.ts';

const own = await startOwnServers();
const office = await Office.open(own.servers, own.folder, { ownProcesses: true, desk: true });
const browser = await launchBrowser();
try {
  await office.json(['employees', 'import', office.save('first.csv', FIRST_MONTH)]);
  await office.complete('2026-10');
  await office.json(['employees', 'import', office.save('second.csv', SECOND_MONTH)]);
  const { id } = await office.start('2026-11');

  const page = await browser.newPage({ viewport: { width: 1100, height: 1040 } });
  await page.goto((await office.json('desk link --as manager')).url);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.locator(`a[href="/runs/${id}"]`).click();
  await page.getByText('Your decision', { exact: true }).waitFor();
  await page.screenshot({ path: 'docs/desk.png', caret: 'initial' });
} finally {
  await browser.close();
  await office.close();
  await own.discard();
}
