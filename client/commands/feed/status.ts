import { commands, heading, type Block } from '../../../documents/blocks.ts';
import { feedFacts, latestFiles, openFileBlocks } from '../../../documents/feed.ts';
import { NO_FEED, reported, type OpenFile } from '../../../domain/feed/file.ts';
import { feedStatus } from '../../../office/feed/actions.ts';
import { shellWord } from '../../../domain/shell.ts';
import type { Session } from '../../session.ts';
import type { CommonOptions, Result } from '../../terminal/result.ts';

export async function run(session: Session, options: CommonOptions): Promise<Result> {
  const context = await session.context(options);
  const status = await feedStatus(context);
  if (!status) throw NO_FEED;
  const { place, lookedAt, failure, payrollAsOf, files, open } = status;
  const { timeZone } = context.settings;
  return {
    json: {
      place,
      lookedAt,
      failure,
      payrollAsOf,
      files: files.map((file) => ({ ...reported(file), modifiedAt: file.modifiedAt })),
      open: open.map((file) => ({ ...reported(file), preview: file.preview })),
    },
    text: [
      ...feedFacts(status, timeZone),
      ...latestFiles(status, timeZone),
      ...open.flatMap(withChoices),
    ],
  };
}

function withChoices(file: OpenFile): Block[] {
  const { name } = file;
  const argument = asShellWord(name);
  const skip = `ssnv feed skip ${argument}`;
  return [
    heading(`${name} is ${file.state}`),
    ...openFileBlocks(file),
    ...(file.state === 'held'
      ? commands('To import it, or to leave it out:', `ssnv feed accept ${argument}`, skip)
      : commands('Each look tries it again. To leave it out:', skip)),
  ];
}

/** The sender chose the name, and the user may paste it into a shell. */
function asShellWord(name: string): string {
  const quoted = shellWord(name);
  return name.startsWith('-') ? `-- ${quoted}` : quoted;
}
