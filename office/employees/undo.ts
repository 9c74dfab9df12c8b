import type { NamedEmployee } from '../../domain/employees/import-outcome.ts';
import {
  requireUndoable,
  type PastImport,
  type SentEmployeeName,
  type UndoOutcome,
  type UndoReplyPart,
  type UndoRequest,
  type UndoSummary,
} from '../../domain/employees/undo.ts';
import { PackedList } from '../../store/packed-list.ts';
import { requireBuiltInSource } from '../../store/source/employees-table.ts';
import { importById, lastEffectiveImport, latestImports } from '../../store/source/imports.ts';
import { undoImport } from '../../store/source/undo.ts';
import { askInPrivate } from '../ask-in-private.ts';
import type { ActionContext } from '../context.ts';
import { openOfficeKey, requireFor } from '../office-settings.ts';

/** Newest first. */
export async function listImports(context: ActionContext, limit: number): Promise<PastImport[]> {
  await context.caller.nameAs('clerk');
  const stored = await latestImports(context.ledger, limit);
  return stored.map(({ number: _number, auditId: _auditId, ...past }) => past);
}

/** Without an ID, chooses the last import that changed someone and has not been undone. */
export async function importToUndo(context: ActionContext, id?: string): Promise<PastImport> {
  const { ledger, settings } = context;
  requireFor(context, 'terms');
  requireBuiltInSource(settings);
  const past = await (id === undefined ? lastEffectiveImport(ledger) : importById(ledger, id));
  requireUndoable(past);
  return past;
}

export async function undo(
  context: ActionContext,
  { id }: PastImport,
  { dryRun, keepLater }: Pick<UndoRequest, 'dryRun' | 'keepLater'>,
): Promise<UndoOutcome> {
  const { caller, ledger } = context;
  const request = { importId: id, actor: await caller.nameAs('clerk'), dryRun, keepLater };
  if (context.lacks['data-key']) return undoThroughWorker(context, request);
  const key = await openOfficeKey(context);
  return undoImport(ledger, key, { ...request, onProgress: caller.progress });
}

async function undoThroughWorker(
  context: ActionContext,
  request: UndoRequest,
): Promise<UndoOutcome> {
  async function* question(): AsyncGenerator<UndoRequest[]> {
    yield [request];
  }
  const title = `${request.dryRun ? 'Preview of undoing' : 'Undo of'} ${request.importId}`;
  const reply = await askInPrivate<UndoReplyPart>(
    context,
    { workflowType: 'importUndo', title },
    question(),
  );
  const changedLater = new PackedList<NamedEmployee>();
  const alreadySent = new PackedList<SentEmployeeName>();
  let summary: UndoSummary | undefined;
  for await (const page of reply) {
    for (const part of page) {
      summary ??= part.summary;
      changedLater.add(part.changedLater ?? []);
      alreadySent.add(part.alreadySent ?? []);
    }
  }
  if (!summary) throw new TypeError("The worker's reply has no summary");
  return { ...summary, changedLater, alreadySent };
}
