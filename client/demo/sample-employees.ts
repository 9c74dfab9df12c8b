// Invented people. Each is here to show one of the edits, holds or warnings.
const HEADINGS = 'employee_id,ssn,first_name,middle_name,last_name,birth_date,gender';

const csv = (...rows: readonly string[]): string => `${[HEADINGS, ...rows].join('\n')}\n`;

export const FIRST_MONTH = csv(
  'E1001,412-55-0101,Alice,Marie,Hartwell,1984-03-12,F',
  'E1002,412-55-0102,José,Luis,García-Peña,1979-11-02,M',
  'E1003,412-55-0103,Bartholomew,,"Okafor, Jr.",1968-07-30,M',
  'E1004,412-55-0104,Thuy,Thi,Nguyễn,1991-01-19,F',
  'E1005,412-55-0105,Dr. Priya,,Chandrasekaran,1975-05-23,F',
  "E1006,412-55-0106,Sean,P,O'Rourke,1988-09-08,M",
  'E1007,412-55-0107,Dana,Lee,Whitfield,1995-12-01,F',
  'E1008,12550108,Marcus,,Bell,1982-04-17,M',
  'E1009,000-00-0000,Ingrid,,Sørensen,1999-06-25,F',
  'E1010,412-55-0110,Wei,,王,1986-02-14,M',
  'E1011,412-55-0111,Hannah,Rose,Kowalski,1993-08-05,F',
  'E1012,412-55-0121,Tom,,Ellery,1971-10-21,M',
);

/** The employee whose birth date is mistyped in the first month. */
export const MISMATCHED = 'E1001';

/** A marriage, a corrected SSN, an SSN that has arrived, a hire, and the corrected birth date. */
export const SECOND_MONTH = csv(
  'E1007,412-55-0107,Dana,Lee,Whitfield-Moss,1995-12-01,F',
  'E1012,412-55-0112,Tom,,Ellery,1971-10-21,M',
  'E1009,412-55-0109,Ingrid,,Sørensen,1999-06-25,F',
  'E1013,412-55-0113,Łukasz,,Zieliński,1997-03-03,M',
  'E1001,412-55-0101,Alice,Marie,Hartwell,1984-03-21,F',
);
