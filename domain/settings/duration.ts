import ms from 'ms';
import * as z from 'zod';

const DURATION = 'must be a duration with a unit, such as 30s, 12h, 3d, 6mo or 7y';
const WRITTEN = /^(\d+(?:\.\d+)?) ?([a-z]+)$/i;
const MONTH_MS = ms('1y') / 12;

/**
 * Parses a duration into milliseconds. The unit `M` is refused, because some people mean minutes by
 * it and others months.
 */
export const duration = durationWithout(/^M$/);

/**
 * A duration after which data is destroyed. The unit `m` is refused too, because reading months as
 * minutes would destroy data early.
 */
export const retention = durationWithout(/^m$/i);

function durationWithout(ambiguousUnit: RegExp): z.ZodType<number, string> {
  return z.string(DURATION).transform((value, context) => {
    const [, count, unit = ''] = WRITTEN.exec(value) ?? [];
    if (ambiguousUnit.test(unit)) {
      context.addIssue(`could mean months or minutes; write ${count}mo or ${count}min`);
      return z.NEVER;
    }
    const milliseconds = /^(mos?|months?)$/i.test(unit)
      ? Number(count) * MONTH_MS
      : count && ms(value as ms.StringValue);
    if (milliseconds) return milliseconds;
    context.addIssue(DURATION);
    return z.NEVER;
  });
}
