import { declareInputs } from '../inputs.ts';

export const W2_INPUTS = declareInputs({
  file: { kind: 'file', label: 'W-2 file', required: true, isArgument: true },
});
