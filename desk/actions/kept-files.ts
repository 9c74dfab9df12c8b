// After an error, a form's files stay in memory, so that the person need not choose them again.
import { Problem } from '../../domain/problem.ts';
import type { SentFile } from '../../store/files/sent-file.ts';
import type { Posted } from './form-values.ts';
import type { Kept, KeptOffer } from './kept.ts';
import type { Task } from './task.ts';
import type { Tasks } from './tasks.ts';

const PREFIX = 'kept-';

/** The name of the checkbox that asks for this field's kept file. Its value is the task's ID. */
export function keptField(name: string): string {
  return PREFIX + name;
}

/**
 * Gives `task` what an earlier try kept, and frees the rest. A newly chosen file replaces a kept one.
 * It throws if a file is gone, since going on without an optional file would give a wrong result.
 */
export function withKeptFiles(tasks: Tasks, task: Task, { values, files }: Posted): Kept {
  const asked = Object.entries(values).filter(([name]) => name.startsWith(PREFIX));
  const earlier = tasks.find(task.owner, asked[0]?.[1] ?? '');
  const choices = earlier?.kept?.choices ?? [];
  const wanted = asked.map(([name]) => name.slice(PREFIX.length)).filter((name) => !files[name]);
  const reused = wanted.map((name): [string, SentFile] => {
    const file = earlier?.kept?.files[name];
    if (file) return [name, file];
    throw new Problem('The file is no longer kept. Nothing was changed.', {
      next: 'Choose it again.',
      input: { name },
    });
  });
  if (earlier?.kept && reused.length > 0) task.takeUploadOf(earlier);
  if (earlier?.kept) earlier.drop();
  return { files: { ...Object.fromEntries(reused), ...files }, choices };
}

/** Undefined if the task has no files to keep. */
export function offerToKeep(task: Task, kept: Kept): KeptOffer | undefined {
  if (!task.keep(kept)) return undefined;
  const names = Object.entries(kept.files).map(([field, file]) => [field, file?.name]);
  return {
    task: task.id,
    names: Object.fromEntries(names),
    whenLeft: `${task.path}/leave?view=${task.view()}`,
  };
}
