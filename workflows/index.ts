export { fullExport, monthlyVerification } from './verification.ts';
