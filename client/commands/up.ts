import { setTimeout as sleep } from 'node:timers/promises';
import { command, facts, heading, paragraph, type Block } from '../../documents/blocks.ts';
import { signInLink } from '../../office/people/links.ts';
import { pidOf } from '../../sandbox/daemon.ts';
import { daemonsIn, sandboxFolder } from '../../sandbox/layout.ts';
import { startSandbox } from '../../sandbox/sandbox.ts';
import { stopSandbox } from '../../sandbox/stop.ts';
import type { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';
import { STOP_SIGNALS } from '../terminal/stop-signals.ts';

export async function run(
  session: Session,
  options: CommonOptions & { readonly detach?: boolean },
): Promise<Result | undefined> {
  const { home, terminal } = session;
  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort());

  const sandbox = await startSandbox(home);
  const text = [
    paragraph(`The sandbox is running in ${home}`),
    facts([
      ['The desk', sandbox.deskUrl],
      ["Temporal's UI", sandbox.temporalUi],
      ['Feed folder', sandbox.feedFolder],
      ['Outbox', sandbox.outbox],
      ['Archive', sandbox.archive],
      ['Mail', sandbox.mailbox],
      ['Logs', sandboxFolder(home)],
    ]),
    ...(sandbox.deskUrl && !options.json ? await signInLinks(session) : []),
    paragraph(
      `Next: \`ssnv employees import FILE\`, then \`ssnv start monthly --wait\`.\nStop it with ${options.detach ? '`ssnv down`' : 'Ctrl-C'}.`,
    ),
  ];
  if (options.detach && !stop.signal.aborted) return { json: sandbox, text };

  if (!stop.signal.aborted) await terminal.print({ json: sandbox, text }, options);
  const daemons = Object.values(daemonsIn(sandboxFolder(home)));
  while (!stop.signal.aborted && daemons.some((daemon) => pidOf(daemon))) await sleep(200);
  await stopSandbox(sandboxFolder(home));
  terminal.tell([paragraph('The sandbox is stopped. Its data is kept.')]);
  return undefined;
}

async function signInLinks(session: Session): Promise<Block[]> {
  const context = await session.context({});
  const links = await Promise.allSettled(
    context.settings.people.map(async ({ name }) => [
      paragraph(`As ${name}:`),
      command((await signInLink(context, name)).url),
    ]),
  );
  const blocks = links.flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
  return [
    heading('Sign in at the desk'),
    ...blocks,
    paragraph('Each link works once. For another: ssnv desk link --as NAME'),
  ];
}
