import type { KeyObject } from 'node:crypto';
import type { WrittenForm } from '../../domain/1042s/earlier-forms.ts';
import type { Form } from '../../domain/1042s/form.ts';
import { FORM_1042S, type FormsSummary } from '../../domain/1042s/job.ts';
import { firstIn } from '../../domain/long-list.ts';
import { summaryOf, withBatch } from '../../domain/runs/run.ts';
import { readChunks } from '../ledger/chunks.ts';
import { runsOfKind } from '../ledger/runs.ts';
import type { Sql } from '../mysql/pool.ts';
import { WHOLE_FORMS, WRITTEN_FORMS } from './chunk-kinds.ts';

/**
 * The forms that the year's final runs have written. After a purge or a lost key, only the
 * `WrittenForm` that identifies each one is left.
 */
export async function writtenForms(
  sql: Sql,
  key: KeyObject,
  year: string,
): Promise<(Form | WrittenForm)[]> {
  const forms: (Form | WrittenForm)[][] = [];
  for (const run of await runsOfKind(sql, FORM_1042S.kind)) {
    if (!run.finalAt || summaryOf<FormsSummary>(run).form1042s.year !== year) continue;
    const batch = { sql, key, id: withBatch(run).batchId };
    const whole = await firstIn(readChunks(batch, WHOLE_FORMS), Infinity);
    forms.push(
      whole.length > 0 ? whole : await firstIn(readChunks(batch, WRITTEN_FORMS), Infinity),
    );
  }
  return forms.flat();
}
