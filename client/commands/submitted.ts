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
  const office = await session.office(options);
  const { run: uploaded, file, downloadBy, removal } = await recordUpload(office, runId, options);
  return {
    json: await statusOf(office, uploaded),
    text: uploadRecorded(file, downloadBy, removal, office.settings.timeZone),
  };
}
