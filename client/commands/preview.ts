import { existsSync } from 'node:fs';
import { describeFile, fileAlerts } from '../../documents/file-description.ts';
import { filePreview } from '../../documents/verification/review.ts';
import type { LayoutOptions } from '../../domain/reading-inputs.ts';
import { headingsIfReachable } from '../../office/open-file.ts';
import { previewFile } from '../../office/verification/preview.ts';
import { settingsPath } from '../../store/home/home.ts';
import { formatOf, reportText, type ReportOptions } from '../out-file.ts';
import { Session } from '../session.ts';
import type { Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  path: string,
  options: LayoutOptions & ReportOptions,
): Promise<Result> {
  if (options.out) formatOf(options.out);
  const { terminal } = session;
  const settings = existsSync(settingsPath(session.home)) ? session.settings : undefined;
  const ownHeadings = settings && (await headingsIfReachable(session, terminal.warn));
  const { file, batch } = await previewFile(
    path,
    { ...options, ownHeadings, onProgress: terminal.progress },
    settings,
  );
  const description = [...fileAlerts(file), ...describeFile(file)];
  // The description of how the file was read stays out of the JSON, so that the same employees
  // always give the same JSON.
  if (options.json) terminal.tell(description);
  const text = await reportText(filePreview(file, batch), 'the preview', options);
  return {
    json: { ...batch, alerts: file.alerts },
    text: options.out ? [...description, ...text] : text,
  };
}
