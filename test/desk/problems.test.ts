import { expect, test } from 'vitest';
import { DeskClient } from '../support/desk-client.ts';
import { openOffice } from '../support/fixtures.ts';
import { modelFile } from '../support/model.ts';
import { csvOf, people, person } from '../support/people.ts';
import { crlf, ssaResults, upload } from '../support/ssa.ts';

const COMMAND_OR_OPTION = /\bssnv [a-z]|\s--[a-z]/;

async function clerkAtDesk() {
  const office = await openOffice({ desk: true });
  await office.text('keygen carla --role clerk');
  return { office, desk: await DeskClient.as(office, 'carla') };
}

test("a problem that has crossed a workflow has its next step as a link, and as the command's line", async () => {
  const { office, desk } = await clerkAtDesk();
  const run = await office.complete();
  const strangers = crlf(ssaResults(modelFile([person(77)]), upload(1)));

  const file = new File([strangers], 'results.out');
  const { html } = await desk.submit(`/runs/${run.id}/results/1`, { file });
  expect(html).toContain('Check that it is the right file.');
  expect(html).toContain('<a href="/runs">See the runs</a>');
  expect(html).not.toMatch(COMMAND_OR_OPTION);

  const path = office.save('results.out', strangers);
  const { stdout } = await office.cli(['results', 'import', path, '--as', 'carla', '--json']);
  expect(JSON.parse(stdout).error.next).toContain('`ssnv runs` shows');
});

test('advice about an option names the field, and marks it', async () => {
  const { desk } = await clerkAtDesk();
  const dates = ['1/25/1970', '25/1/1970'];
  const rows = people(2).map((each, index) => ({ ...each, birth_date: dates[index] }));
  const { html } = await desk.submit('/employees/import', {
    file: new File([csvOf(rows)], 'e.csv'),
  });
  expect(html).toContain('under &quot;Order of dates&quot;');
  expect(html).toMatch(/name="dateOrder"[^>]*aria-invalid="true"/);
  expect(html).not.toMatch(COMMAND_OR_OPTION);
});
