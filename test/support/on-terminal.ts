import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { cleanEnvironment, CLI } from './cli.ts';

// Node cannot open a pseudo-terminal by itself.
const IN_A_TERMINAL =
  'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';

function spawnOnTerminal(words, env) {
  const shell = ['sh', '-c', 'stty cols 80 rows 24; exec "$@"', 'sh'];
  return spawn('python3', ['-c', IN_A_TERMINAL, ...shell, process.execPath, CLI, ...words], {
    env: cleanEnvironment(env),
  });
}

/** Runs the command on a terminal 80 columns wide, and types `answer` if it asks. `meanwhile` runs while it waits. */
export function onTerminal(office, args, answer = 'n', meanwhile = async () => {}) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const child = spawnOnTerminal(words, { SSNV_HOME: office.home });
  let screen = '';
  let asked = false;
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
    if (asked || !screen.includes('(y/N)')) return;
    asked = true;
    void meanwhile().finally(() => child.stdin.write(`${answer}\r`));
  });
  return new Promise<any>((resolve) =>
    child.on('close', (status) => resolve({ status, asked, screen: screen.replaceAll('\r', '') })),
  );
}

/**
 * Runs the command on a terminal, and types each answer once its question is there. Returns the
 * screen as one line, so that it does not matter where the terminal broke a sentence.
 */
export function converse(words, env, dialogue: string[][]) {
  const child = spawnOnTerminal(words, { TERM: 'xterm', ...env });
  const unanswered = [...dialogue];
  let raw = '';
  let answeredAt = 0;
  const screen = () => stripVTControlCharacters(raw).replace(/\s+/g, ' ');
  // A question that the test did not expect would wait forever, so show it instead.
  const giveUp = setTimeout(() => child.kill(), 120_000);
  child.stdout.setEncoding('utf8').on('data', (text) => {
    raw += text;
    const [question, answer] = unanswered[0] ?? [];
    // A prompt is drawn again for each key, so the next one begins after the last one's check mark.
    const from = answeredAt && screen().indexOf('✔', answeredAt);
    if (question === undefined || from < 0 || !screen().includes(`? ${question}`, from)) return;
    answeredAt = screen().length - 1;
    unanswered.shift();
    child.stdin.write(answer === CTRL_C ? answer : `${answer}\r`);
  });
  return new Promise<any>((resolve) =>
    child.on('close', (status) => {
      clearTimeout(giveUp);
      resolve({ status, unanswered, screen: screen() });
    }),
  );
}

export const CTRL_C = '\x03';
