import { commandLine } from '../domain/actions.ts';
import { dayIn, longDate } from '../domain/calendar.ts';
import { isSameItem, messageOf, type OpenItem, withoutRepeats } from '../domain/open-items.ts';
import { type Block, command, paragraph } from './blocks.ts';

const LABELS = { task: 'To do', warning: 'WARNING', failure: 'FAILURE' } as const;

/** Each item with the roles that it is for, and the command that deals with it. */
export function openItemBlocks(items: readonly OpenItem[], timeZone: string): Block[] {
  return withoutRepeats(items).flatMap((item) => {
    const roles = items.filter((each) => isSameItem(each, item)).map(({ role }) => role);
    const since = longDate(dayIn(item.since, timeZone));
    return [
      paragraph(
        `${LABELS[item.severity]} (${[...new Set(roles)].join(' or ')}, since ${since}): ${messageOf(item)}`,
      ),
      command(commandLine(item.action)),
    ];
  });
}

export function openItemJson(item: OpenItem): object {
  const { code, role, severity, since, run = null, action } = item;
  return { code, role, severity, message: messageOf(item), since, run, next: commandLine(action) };
}
