import { dataFile } from '../../documents/1042s/data-file.ts';
import { irisFile, isForTesting } from '../../documents/1042s/iris.ts';
import { formsAlerts } from '../../documents/1042s/totals.ts';
import { printableFormTest, unprintableAgentAlerts } from '../../documents/1042s/unprintable.ts';
import { cityLine } from '../../domain/1042s/address.ts';
import { asWritten } from '../../domain/1042s/earlier-forms.ts';
import type { FormsFigures, FormsInput, FormsSummary } from '../../domain/1042s/job.ts';
import type { Recipient } from '../../domain/1042s/recipients.ts';
import { selectFrom } from '../../domain/1042s/selection.ts';
import { addressOf, agentIn } from '../../domain/1042s/settings.ts';
import { totalsOf } from '../../domain/1042s/totals.ts';
import { taxYear } from '../../domain/1042s/tax-year.ts';
import { firstIn } from '../../domain/long-list.ts';
import { formatCount, plural } from '../../domain/words.ts';
import {
  AGENT,
  HELD_FORMS,
  OUTDATED_FORMS,
  REVIEW_FORMS,
  WHOLE_FORMS,
  WRITTEN_FORMS,
} from '../../store/1042s/chunk-kinds.ts';
import { writtenForms } from '../../store/1042s/written-forms.ts';
import { openDataKey } from '../../store/home/data-key.ts';
import { freeze } from '../runs/freeze.ts';
import { asStep } from '../runs/step.ts';
import { takeInput } from '../take-input.ts';

/** Checks every form, and freezes the review, the data file and the IRS's file. */
export const selectForms = asStep('select', (attempt, input: string) =>
  freeze<FormsSummary>(attempt, async (batch) => {
    const { ledger, run, settings } = attempt;
    const { terms, pages } = await takeInput<FormsInput, Recipient>(attempt, input);
    const year = taxYear(terms.year);
    const agent = agentIn(settings);
    const address = addressOf(agent);
    const selection = selectFrom(
      await firstIn(pages(), Infinity),
      year,
      address.state,
      await writtenForms(ledger, (await openDataKey(ledger, settings)).chunkKey, year.year),
      printableFormTest(year, agent),
    );
    const { forms, review, held, outdated } = selection;

    await batch.list(AGENT, [agent]);
    await batch.list(WHOLE_FORMS, forms);
    await batch.list(REVIEW_FORMS, review);
    await batch.list(HELD_FORMS, held);
    await batch.list(OUTDATED_FORMS, outdated);
    await batch.list(WRITTEN_FORMS, forms.map(asWritten));
    const xml = irisFile(year, agent, forms, run.workflowId);
    if (forms.length > 0) {
      const tins = forms.map(({ person }) => person.tin || person.foreignTin);
      await batch.file(`${run.id}.csv`, forms.length, dataFile(year, agent, forms), tins);
      if (xml) await batch.file(`${run.id}.xml`, forms.length, xml, tins);
    }

    const figures: FormsFigures = {
      ...terms,
      agent: [agent.name, address.line1, cityLine(address)].join(', '),
      xml: xml && (isForTesting(agent) ? 'test' : 'production'),
      totals: totalsOf(selection),
    };
    const counts = {
      read: terms.read.payments + terms.ofOtherYears,
      selected: forms.length + held.length,
      written: forms.length,
      held: held.length,
      edited: review.filter(({ editedName }) => editedName !== null).length,
    };
    const alerts = [...formsAlerts(figures, agent), ...unprintableAgentAlerts(year, agent)];
    return {
      summary: { counts, alerts, form1042s: figures },
      detail: `${plural(counts.read, 'payment')} read, ${plural(forms.length, 'form')}, ${formatCount(held.length)} held`,
    };
  }),
);
