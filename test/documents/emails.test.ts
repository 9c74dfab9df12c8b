import { expect, test } from 'vitest';
import { asMail } from '../../documents/render/as-mail.ts';
import { asText } from '../../documents/render/as-text.ts';
import { filesReadyEmail } from '../../documents/verification/emails.ts';
import {
  followUpEmail,
  neglectedCasesEmail,
} from '../../documents/verification/follow-up-emails.ts';

const DAY = 86_400_000;
const settings: any = { timeZone: 'UTC', desk: {}, cases: { neglectedAfter: 30 * DAY } };

test.each([
  [14 * DAY, '14 days'],
  [1.9 * DAY, '1 day'],
  [DAY / 2, '12 hours'],
])('results that are kept for %d ms can be downloaded for %s', (resultsKeptFor, words) => {
  const summary = { alerts: [], counts: { written: 1, held: 0 } };
  const run: any = { id: 'monthly-2026-01', kind: 'monthly', period: '2026-01', summary };
  const { body } = filesReadyEmail(run, [], ['maria'], [], {
    ...settings,
    followUp: { resultsKeptFor },
  });
  expect(asText(body)).toContain(`for ${words} only`);
});

test('only those who were asked are to be asked again', () => {
  const now = new Date();
  const advice = (...actions) => {
    const cases: any = actions.map((lastAction) => ({
      employeeId: 'E1',
      name: 'Lee',
      outcome: 'name-mismatch',
      lastAction,
      lastActionAt: now,
      letterAt: null,
    }));
    return asText(neglectedCasesEmail(cases, settings, now).body);
  };
  expect(advice('result', 'held')).toContain(
    '2 employees have had no letter or note yet. Ask the employee and',
  );
  expect(advice('result', 'note')).toContain(
    '1 employee has had no letter or note yet. Ask them, ask the others again',
  );
  expect(advice('note')).toContain('Ask again');
});

test('with a desk, an email is one sentence, one button, the figures, and then the commands', () => {
  const summary = { alerts: [], counts: { written: 3 } };
  const run: any = { id: 'monthly-2026-01', kind: 'monthly', period: '2026-01', summary };
  const files: any = [1, 2].map((part) => ({
    runId: run.id,
    part,
    parts: 2,
    path: `/srv/outbox/${part}.txt`,
    records: 3,
  }));
  const mailWith = (desk) => {
    const email = followUpEmail(run, files, { ...settings, desk }, new Date())!;
    return { ...email, ...asMail(email, 'Acme') };
  };

  const { subject, text, html } = mailWith({ url: 'https://desk.example' });
  expect(subject).toContain('January 2026');
  expect(text).toMatch(
    /^No upload of .*\.\n\nDownload the file: https:\/\/desk.example\/runs\/monthly-2026-01\n/,
  );
  expect(html.match(/<a /g)).toHaveLength(1);
  const [plain, details] = text.split('Technical details');
  expect(plain).not.toMatch(/ssnv|outbox/);
  expect(details).toMatch(/outbox\/2.txt.*ssnv submitted monthly-2026-01 --part 2/s);

  const without = mailWith({});
  expect(without.subject).toContain('monthly-2026-01');
  expect(without.text).toBe(`${asText(without.body)}\n-- \nAcme\n`);
});
