export const departments = [
  'ALTER TABLE employees ADD COLUMN department VARCHAR(255)',
  // Copies, so that the worklist stays one plain read.
  `ALTER TABLE cases
    ADD COLUMN department TEXT,
    ADD COLUMN failed_again BOOLEAN NOT NULL DEFAULT FALSE`,
  `UPDATE cases SET failed_again = TRUE WHERE open_for IS NOT NULL AND EXISTS (
    SELECT 1 FROM case_events tried JOIN case_events answer ON answer.case_id = tried.case_id
    WHERE tried.case_id = cases.id AND tried.event IN ('corrected', 'recheck')
      AND answer.event = 'result' AND answer.id > tried.id
      AND (cases.letter_at IS NULL OR cases.letter_at < answer.at))`,
];
