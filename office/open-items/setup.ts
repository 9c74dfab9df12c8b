// What can go wrong with the office's own setup, while no run shows it.
import { CHECK_SETUP, opsCommand } from '../../domain/actions.ts';
import { dayIn, longDate } from '../../domain/calendar.ts';
import type { OpenItem } from '../../domain/open-items.ts';
import { listeningAddress } from '../../domain/settings/desk.ts';
import { keysOf, rolesOf } from '../../domain/settings/people.ts';
import { durationInWords, plural } from '../../domain/words.ts';
import { certificateExpiry, servedCertificateExpiry } from '../../store/home/certificates.ts';
import { faultsInWorkFolders } from '../../store/home/new-home.ts';
import { readNote } from '../../store/home/notes.ts';
import { clockLead } from '../../store/mysql/clock.ts';
import { requireFor } from '../office-settings.ts';
import type { ListPart, Look } from './part.ts';

const RENEW_WITHIN_MS = 30 * 86_400_000;
const CLOCKS_MAY_DIFFER_MS = 5 * 60_000;

export const CLOCK_PART: ListPart = {
  subject: 'the clock',
  async items({ ledger, lacks, now }) {
    const lead = await clockLead(ledger);
    if (Math.abs(lead) <= CLOCKS_MAY_DIFFER_MS) return [];
    const whose = lacks['workers-home'] ? "This machine's" : "The worker's";
    return [
      {
        code: 'clock-differs',
        role: 'operator',
        severity: 'failure',
        title: `${whose} clock is ${durationInWords(Math.abs(lead))} ${lead > 0 ? 'ahead of' : 'behind'} the database's`,
        detail: 'Periods, deadlines and the age of the payroll data may be wrong. Set both clocks.',
        since: now,
        action: CHECK_SETUP,
      },
    ];
  },
};

export const SETUP_PARTS: readonly ListPart[] = [
  CLOCK_PART,
  inWorkersHome('the approvers', approverItems),
  inWorkersHome('the record', integrityItems),
  inWorkersHome('the certificates', certificateItems),
  inWorkersHome('the folders', folderItems),
];

export function alteredItem(detail: string, since: Date): OpenItem {
  return {
    code: 'record-altered',
    role: 'operator',
    severity: 'failure',
    title: 'The record was altered',
    detail,
    since,
    action: { do: 'verify-record' },
  };
}

function inWorkersHome(subject: string, items: ListPart['items']): ListPart {
  return {
    subject,
    async items(look) {
      requireFor(look, 'workers-home');
      return items(look);
    },
  };
}

async function approverItems({ home, settings, runs, now }: Look): Promise<OpenItem[]> {
  const { people, approval } = settings;
  const approvers = people.filter((person) => rolesOf(person).includes('approver'));
  const able = approvers.filter((person) => keysOf(person).length > 0);
  if (able.length >= approval.required) return [];
  const withoutKey = approvers.find((person) => !able.includes(person));
  // In a new office, this is a step of the setup until there is a run to approve.
  const isNewOffice = readNote(home, 'set-up-at') !== undefined && (await runs()).length === 0;
  return [
    {
      code: 'no-approver',
      role: 'operator',
      severity: isNewOffice ? 'task' : 'failure',
      title: isNewOffice ? 'Have an approver join' : 'No run can be approved',
      detail: `A run needs ${plural(approval.required, 'approval')}, and ${plural(able.length, 'approver has', 'approvers have')} a key or a passkey.`,
      since: now,
      action: opsCommand(
        withoutKey ? `people invite ${withoutKey.name}` : 'people add NAME --role approver',
      ),
    },
  ];
}

/** The whole record is too much to check for each look at the list, so this goes by the last check. */
async function integrityItems({ home, runs, now }: Look): Promise<OpenItem[]> {
  const check = readNote(home, 'last-check');
  if (check?.findings)
    return [
      alteredItem(`The last check had ${plural(check.findings, 'finding')}.`, new Date(check.at)),
    ];
  const altered = (await runs()).find(({ isAltered }) => isAltered);
  return altered ? [alteredItem(`The selection of ${altered.id} was changed.`, now)] : [];
}

async function certificateItems(look: Look): Promise<OpenItem[]> {
  const { settings, signal } = look;
  const { desk, database, source, temporal } = settings;
  const paths = {
    'desk.tls.cert': desk.tls?.cert,
    'database.tls.cert': database.tls?.cert,
    'source.tls.cert': source.tls?.cert,
    'temporal.tls.cert': temporal.tls?.cert,
  };
  const expiries = new Map<string, Date>();
  for (const [setting, path] of Object.entries(paths))
    if (path !== undefined) expiries.set(setting, await certificateExpiry(path));
  // The worker serves the certificate that it read when it started, even if the file was renewed since.
  const served = desk.tls && (await servedCertificateExpiry(listeningAddress(desk), signal));
  if (served && served < (expiries.get('desk.tls.cert') ?? served))
    expiries.set('desk.tls.cert', served);

  return [...expiries].flatMap(([setting, expiresAt]) =>
    expiryItems(look, {
      setting,
      expiresAt,
      what: 'certificate',
      remedy: 'Renew it, and restart the worker.',
    }),
  );
}

interface Expiry {
  readonly what: string;
  readonly setting: string;
  readonly expiresAt: Date;
  readonly remedy: string;
}

export function expiryItems(
  { settings, now }: Look,
  { what, setting, expiresAt, remedy }: Expiry,
): OpenItem[] {
  const since = new Date(expiresAt.getTime() - RENEW_WITHIN_MS);
  if (since > now) return [];
  const hasExpired = expiresAt <= now;
  return [
    {
      code: 'certificate-expiring',
      role: 'operator',
      severity: hasExpired ? 'failure' : 'warning',
      title: `The ${what} in ${setting} ${hasExpired ? 'expired' : 'expires'} on ${longDate(dayIn(expiresAt, settings.timeZone))}`,
      detail: remedy,
      since,
      subject: setting,
      action: CHECK_SETUP,
    },
  ];
}

async function folderItems({ home, settings, now }: Look): Promise<OpenItem[]> {
  return (await faultsInWorkFolders(home, settings)).map(({ name, problem }) => ({
    code: 'folder-unavailable',
    subject: name,
    role: 'operator',
    severity: 'failure',
    title: `The ${name} cannot be used`,
    detail: problem.message,
    since: now,
    action: CHECK_SETUP,
  }));
}
