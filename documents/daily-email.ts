import { commandLine } from '../domain/actions.ts';
import { longTime } from '../domain/calendar.ts';
import type { OpenItem } from '../domain/open-items.ts';
import type { Settings } from '../domain/settings/settings.ts';
import type { Notice } from '../domain/watch/notices.ts';
import { plural } from '../domain/words.ts';
import {
  alert,
  command,
  commands,
  heading,
  lead,
  paragraph,
  small,
  when,
  type Block,
} from './blocks.ts';
import { deskLink, type EmailContent } from './email.ts';

const LABELS = { task: 'To do', warning: 'Warning', failure: 'Failure' } as const;

/** It never says that all is well, because it leaves out what is recent or is someone else's. */
export function dailyEmail({ overdue, resolved }: Notice, settings: Settings): EmailContent {
  const waiting = `${plural(overdue.length, 'thing is', 'things are')} waiting for you`;
  const over = `${plural(resolved.length, 'problem has', 'problems have')} been resolved`;
  const news = [overdue.length > 0 && waiting, resolved.length > 0 && over]
    .filter(Boolean)
    .join(', and ');
  const hasFailure = overdue.some(({ severity }) => severity === 'failure');
  const onlyRun = overdue.length === 1 && overdue[0]?.action.do !== 'start' && overdue[0]?.run;
  return {
    subject: `SSN verification: ${hasFailure ? 'FAILURE: ' : ''}${news}`,
    body: [
      lead(`${news}.`),
      ...overdue.flatMap((item) => itemBlocks(item, settings)),
      ...when(overdue.length > 0 && resolved.length > 0, heading('Resolved')),
      ...resolved.map((title) => paragraph(`An earlier email said "${title}." That is over.`)),
      ...(onlyRun
        ? deskLink(settings, 'Open the run', `/runs/${onlyRun}`)
        : deskLink(settings, 'See all that needs doing', '/')),
      ...when(!settings.desk.url, small('To see all that needs doing:'), command('ssnv today')),
    ],
  };
}

function itemBlocks(item: OpenItem, { desk, timeZone }: Settings): Block[] {
  const { severity, title, detail, since, role, action } = item;
  return [
    heading(`${LABELS[severity]}: ${title}`),
    severity === 'failure' ? alert(detail) : paragraph(detail),
    small(`Since ${longTime(since, timeZone)}`),
    // Ops get the command even where there is a desk, because the desk may be what is down.
    ...when(role === 'operator' && desk.url, ...commands(`${title}:`, commandLine(action))),
    ...when(!desk.url, command(commandLine(action))),
  ];
}
