import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cleanEnvironment, launch } from '../support/cli.ts';

export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function median(count, measure) {
  const values = [];
  for (let round = 0; round < count; round++) values.push(await measure(round));
  return values.toSorted((a, b) => a - b)[Math.floor(count / 2)];
}

export function runToEnd(program, args, env = {}, stdout: any = 'ignore') {
  const { status, stderr } = spawnSync(program, args, {
    env: cleanEnvironment(env),
    stdio: ['ignore', stdout, 'pipe'],
  });
  if (status !== 0) throw new Error(`${program} ${args[1] ?? ''} failed: ${stderr}`);
}

export function peakMegabytes(pid) {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1000;
}

/** Runs a command in the office's home, and gives its time, peak memory and output. */
export async function watchedCommand(office, args, expectedStatus = 0) {
  let megabytes = 0;
  let result = undefined;
  const time = await seconds(async () => {
    const { child, finished } = launch(args, { env: { SSNV_HOME: office.home } });
    const watch = setInterval(() => {
      try {
        megabytes = peakMegabytes(child.pid);
      } catch {
        // It has just ended.
      }
    }, 50);
    result = await finished;
    clearInterval(watch);
  });
  if (result.status !== expectedStatus) throw new Error(`${args[1]} failed: ${result.output}`);
  return { time, megabytes, stdout: result.stdout };
}

/** A limit in seconds is for a machine whose baseline for a million takes two. */
export const scaledLimit = (limit, baseline) => Math.round((limit * baseline) / 2);

export function report(what, value, unit, limit?) {
  const verdict = limit === undefined ? '' : `${value <= limit ? 'within' : 'OVER  '} ${limit}`;
  process.stdout.write(
    `${what.padEnd(58)}${value.toFixed(unit === 'MB' ? 0 : 2).padStart(8)} ${unit.padEnd(3)} ${verdict}\n`,
  );
  if (value > limit) process.exitCode = 1;
}
