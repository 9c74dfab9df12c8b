import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openOffice } from './fixtures.ts';
import { csvOf } from './people.ts';
import { scratchFolder } from './scratch.ts';

const HOUR_MS = 3_600_000;

/** An office with no employees and a feed folder. Its Schedule is too slow to fire during a test. */
export async function openFeedOffice(feed = {}, { settings = {}, ...options }: any = {}) {
  const folder = join(scratchFolder(), 'incoming');
  mkdirSync(folder);
  const office = await openOffice({
    employees: [],
    settings: { feed: { folder, every: '3000d', settleFor: '100ms', ...feed }, ...settings },
    ...options,
  });
  return { office, folder, ...feedTools(office, folder) };
}

export function feedTools(office, folder) {
  const now = Math.floor(Date.now() / 1000) * 1000;
  return {
    /** Writes rows or bytes as a file that was made `hoursAgo`, and gives that time. */
    drop(name, content, hoursAgo = 1) {
      const madeAt = new Date(now - hoursAgo * HOUR_MS);
      writeFileSync(join(folder, name), Array.isArray(content) ? csvOf(content) : content);
      utimesSync(join(folder, name), madeAt, madeAt);
      return madeAt;
    },
    look: async () =>
      (await office.json('feed run')).files.map(({ name, outcome }) => `${name} ${outcome}`),
    /** The items about the feed and the payroll data, as "code role". */
    listed: async () =>
      (await office.json('today'))
        .filter(({ code }) => /^feed|^payroll|^certificate|^list/.test(code))
        .map(({ code, role }) => `${code} ${role}`)
        .toSorted(),
    stored: async (column = 'last_name') =>
      (await office.sql('SELECT ?? AS value FROM employees ORDER BY employee_id', [column])).map(
        ({ value }) => value,
      ),
  };
}
