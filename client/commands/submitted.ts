import { uploadRecorded } from '../../documents/verification/uploads.ts';
import { statusOf } from '../../office/runs/status.ts';
import { recordUpload, type Upload } from '../../office/verification/record-upload.ts';
import { Session } from '../session.ts';
import type { CommonOptions, Result } from '../terminal/result.ts';

export async function run(
  session: Session,
  runId: string,
  options: CommonOptions & Upload,
): Promise<Result> {
  const context = await session.context(options);
  const { run: uploaded, file, downloadBy, removal } = await recordUpload(context, runId, options);
  return {
    json: await statusOf(context, uploaded),
    text: uploadRecorded(file, downloadBy, removal, context.settings.timeZone),
  };
}
