import { longDate } from '../../domain/calendar.ts';
import type { WrittenFile } from '../../domain/runs/delivered-file.ts';
import { summaryOf, type Run } from '../../domain/runs/run.ts';
import type { Settings } from '../../domain/settings/settings.ts';
import { plural } from '../../domain/words.ts';
import type { ZeroSsnSummary } from '../../domain/zero-ssn/job.ts';
import { alert, facts, lead, technical, when } from '../blocks.ts';
import { deskLink, type Email } from '../email.ts';
import { zeroSsnBlocks } from './totals.ts';

export function reportReadyEmail(
  run: Run,
  [file]: readonly WrittenFile[],
  settings: Settings,
): Email {
  const { zeroSsn, alerts, counts } = summaryOf<ZeroSsnSummary>(run);
  const toCheck = zeroSsn.unmatched.entries + zeroSsn.unreadable.entries;
  const isForBenefits = settings.mail.to.benefits.length > 0;
  return {
    to: [isForBenefits ? 'benefits' : 'staff'],
    subject: `Zero-SSN report ${settings.desk.url ? `for ${longDate(zeroSsn.periodEnd)}` : run.id}: ${plural(counts.written, 'entry', 'entries')} reported${toCheck > 0 ? `, ${toCheck} to check by hand` : ''}`,
    body: [
      ...alerts.map(alert),
      lead(
        `The contributions of employees who have no SSN yet are listed for the ${zeroSsn.cycle} pay period that ended ${longDate(zeroSsn.periodEnd)}.`,
      ),
      // The benefits office collects the report from the drop box, and may have no passkey.
      ...when(!isForBenefits, ...deskLink(settings, 'Open the report', `/runs/${run.id}`)),
      technical(facts([['In the drop box', file?.path]])),
      ...zeroSsnBlocks(run.id, zeroSsn),
    ],
  };
}
