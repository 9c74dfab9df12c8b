export { fullExport, monthlyVerification } from './verification.ts';
export { followUp } from './follow-up.ts';
export { resultsImport } from './results-import.ts';
export { readinessReport } from './readiness-report.ts';
export { zeroSsnReport } from './zero-ssn-report.ts';
