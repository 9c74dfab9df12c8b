import { catchMail } from './mail-catcher.ts';

const [port = '', mailbox = ''] = process.argv.slice(2);
await catchMail(Number(port), mailbox);
