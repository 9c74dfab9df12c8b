import { createTable } from './statements.ts';

export const personnel = [
  `ALTER TABLE employees
    ADD COLUMN name_suffix VARCHAR(255),
    ADD COLUMN hire_date VARCHAR(32),
    ADD COLUMN separation_date VARCHAR(32),
    ADD COLUMN address_1 VARCHAR(255),
    ADD COLUMN address_2 VARCHAR(255),
    ADD COLUMN city VARCHAR(255),
    ADD COLUMN state VARCHAR(255),
    ADD COLUMN zip VARCHAR(255),
    ADD COLUMN foreign_address_code VARCHAR(255),
    ADD COLUMN foreign_country_code VARCHAR(255)`,
  createTable(
    'applied_transactions',
    `
    fingerprint CHAR(64) NOT NULL PRIMARY KEY,
    applied_at DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3)`,
  ),
];
