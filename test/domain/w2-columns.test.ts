import { expect, test } from 'vitest';
import { ChoiceColumn, SsnColumn, TextColumn } from '../../domain/w2/columns.ts';

test('a choice is the first one until it is set', () => {
  const column = new ChoiceColumn(2, [null, 'yes', 'no']);
  column.set(1, 'no');
  expect([column.get(0), column.get(1)]).toEqual([null, 'no']);
});

test('texts stay whole when the column grows, and an empty one differs from none', () => {
  const column = new TextColumn(4);
  const long = 'Peña 李 '.repeat(100);
  column.set(0, 'replaced');
  column.set(1, '');
  column.set(0, 'E1');
  column.set(3, long);
  expect([0, 1, 2, 3].map((place) => column.get(place))).toEqual(['E1', '', null, long]);
});

test('an SSN is found in all its places, and not in those of another in its bucket', () => {
  const column = new SsnColumn(4);
  const ssn = 412_345_678;
  const inSameBucket = ssn + 1_048_573;
  column.set(0, ssn);
  column.set(1, inSameBucket);
  column.set(3, ssn);
  expect(column.placesOf(ssn).toSorted()).toEqual([0, 3]);
  expect(column.placesOf(inSameBucket)).toEqual([1]);
  expect(column.placesOf(ssn + 1)).toEqual([]);
  expect(column.get(2)).toBeNull();
});
