import { opsCommand } from '../../domain/actions.ts';
import { longTime } from '../../domain/calendar.ts';
import type { OpenItem } from '../../domain/open-items.ts';
import { BACKUP_STALE_AFTER_MS } from '../../domain/settings/backup.ts';
import { CONFIRM_PEOPLE, unconfirmedSince } from '../../store/home/restored.ts';
import { latestEntryOf } from '../../store/ledger/audit.ts';
import { requireFor } from '../office-settings.ts';
import type { ListPart, Look } from '../open-items/part.ts';

export const BACKUP_MADE = 'backup-made';

export const BACKUP_PARTS: readonly ListPart[] = [
  {
    subject: 'the backups',
    async items(look) {
      requireFor(look, 'workers-home');
      return backupItems(look);
    },
  },
  { subject: 'whether the office was restored', items: restoreItems },
];

async function backupItems({ settings, ledger, runs, now }: Look): Promise<OpenItem[]> {
  const { staleAfter } = settings.backup;
  if (staleAfter === 'never') return [];
  const last = await latestEntryOf(ledger, [BACKUP_MADE]);
  // A new office has nothing to lose until its first run.
  const from = last?.at ?? (await runs()).at(-1)?.startedAt;
  if (!from) return [];
  const since = new Date(from.getTime() + (staleAfter ?? BACKUP_STALE_AFTER_MS));
  if (since > now) return [];
  return [
    {
      code: 'backup-old',
      role: 'operator',
      // An office that has never used the command may well back up in a way that ssnv cannot see.
      severity: last || staleAfter ? 'warning' : 'task',
      title: last
        ? `The last backup was made on ${longTime(last.at, settings.timeZone)}`
        : 'No backup is on record',
      detail:
        'Make one, and see that a timer does so daily. If you back up in another way, set backup.staleAfter to never.',
      since,
      action: opsCommand('backup --out FOLDER'),
    },
  ];
}

async function restoreItems({ home }: Look): Promise<OpenItem[]> {
  const since = unconfirmedSince(home);
  if (!since) return [];
  return [
    {
      code: 'people-unconfirmed',
      role: 'operator',
      severity: 'failure',
      title: 'Confirm the list of people',
      detail:
        'The restore may have brought back someone who was removed. Until you confirm it, nobody can sign in, start a run or decide one.',
      since,
      action: CONFIRM_PEOPLE,
    },
  ];
}
