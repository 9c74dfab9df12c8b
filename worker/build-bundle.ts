// `npm run build` runs this. Bundling the workflows takes seconds, so it is done ahead of time
// rather than whenever a worker starts.
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import { WORKFLOW_BUNDLE } from './workflow-bundle.ts';

const built = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const { code } = await bundleWorkflowCode({
  workflowsPath: built('../workflows/index.js'),
  payloadConverterPath: built('../workflows/payload-converter.js'),
  logger: new DefaultLogger('ERROR'),
});
await writeFile(WORKFLOW_BUNDLE, code);
