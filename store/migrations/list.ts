import { runs } from './001-runs.ts';
import { results } from './002-results.ts';
import { personnel } from './003-personnel.ts';
import { casework } from './004-casework.ts';
import { record } from './005-record.ts';
import { jobs } from './006-jobs.ts';
import { schedules } from './007-schedules.ts';
import { watch } from './008-watch.ts';
import { imports } from './009-imports.ts';
import { feed } from './010-feed.ts';
import { departments } from './012-departments.ts';
import { w2Findings } from './013-w2-findings.ts';

/** Released migrations are never edited: a change to the schema is a new entry. */
export const MIGRATIONS: Readonly<Record<string, readonly string[]>> = {
  '001-runs': runs,
  '002-results': results,
  '003-personnel': personnel,
  '004-casework': casework,
  '005-record': record,
  '006-jobs': jobs,
  '007-schedules': schedules,
  '008-watch': watch,
  '009-imports': imports,
  '010-feed': feed,
  '012-departments': departments,
  '013-w2-findings': w2Findings,
};

export const MIGRATIONS_TABLE = 'schema_migrations';
