import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { stringify } from 'yaml';
import { launch, ssnv, succeeding } from '../support/cli.ts';
import { certificateFlags, start } from './programs.ts';

const HOST = 'payroll.example.com';

/** A home with a space in its name, and no servers. */
function homeWith(settings) {
  const folder = mkdtempSync(join(inject('scratch'), 'deployment-'));
  const home = join(folder, 'pay roll');
  const out = join(folder, 'out');
  mkdirSync(home);
  const database = { url: 'mysql://ssnv:hunter2@database.example/ssnv' };
  writeFileSync(join(home, 'ssnv.yaml'), stringify({ database, ...settings }));
  return {
    folder,
    home,
    out,
    read: (name) => readFileSync(join(out, name), 'utf8'),
    write: (flags, env = {}) =>
      ssnv(['deployment', '--out', out, ...flags], { env: { SSNV_HOME: home, ...env } }),
  };
}

test('systemd and Prometheus accept the files, which hold this home and no secret', async () => {
  const { folder, home, out, read, write } = homeWith({
    desk: { url: `https://${HOST}`, maxUploadMegabytes: 250 },
    archive: { folder: '/mnt/payroll archive' },
  });
  const flags = [...certificateFlags(folder, HOST), '--standby', '8081', '--user', 'payroll-svc'];
  const { stdout } = await succeeding(
    write([...flags, '--json'], { SSNV_SMTP_URL: 'smtp://ssnv:hunter2@mail.example' }),
  );
  const { files, install, warnings } = JSON.parse(stdout);
  expect(readdirSync(out).toSorted()).toEqual(files.toSorted());
  expect(files.map(read).join('') + stdout).not.toMatch(/hunter2|__[A-Z]+__/);
  expect(warnings).toContainEqual(expect.stringContaining('will not get SSNV_SMTP_URL'));
  expect(warnings).toContainEqual(expect.stringContaining('write to /mnt/payroll archive'));
  expect(install).toContain(`chown -R payroll-svc: '${home}'`);
  await succeeding(launch(['-n'], { program: 'sh', input: install.join('\n') }).finished);
  expect(read('ssnv.service')).toContain(`ReadWritePaths="${home}" "-/mnt/payroll archive"\n`);
  expect(read('ssnv-backup.service')).toMatch(/ backup --out "\/var\/backups\/ssnv"\n/);
  expect(read('nginx.conf')).toMatch(/listen 0.0.0.0:443 ssl;[^]*client_max_body_size 251m;/);

  const units = files.filter((name) => /\.(service|timer)$/.test(name));
  expect(units).toHaveLength(4);
  const analyze = (...args) => start('systemd-analyze', args, out).finished;
  // It only warns of a line that it ignores, so its output counts too.
  const verified = await analyze('verify', '--man=no', ...units.map((name) => join(out, name)));
  expect([verified.status, verified.output.match(/^.*ssnv.*$/gm)]).toEqual([0, null]);
  for (const unit of ['ssnv.service', 'ssnv-backup.service'])
    await succeeding(analyze('security', '--offline=yes', '--threshold=20', join(out, unit)));

  const checked = await succeeding(
    start('promtool', ['check', 'config', 'prometheus.yml'], out).finished,
  );
  expect(checked.output).toContain('6 rules found');
  await succeeding(
    start('promtool', ['test', 'rules', 'alerts.yml'], import.meta.dirname).finished,
  );
});

test('a desk that serves TLS itself gets no nginx, and the right to use port 443', async () => {
  const { out, read, write } = homeWith({
    desk: { url: `https://${HOST}`, tls: { cert: 'desk.pem', key: 'desk.key' } },
  });
  const { stdout } = await succeeding(write([]));
  expect(stdout).toContain('systemctl enable ssnv.service ssnv-backup.timer');
  expect(stdout + readdirSync(out)).not.toContain('nginx');
  expect(read('ssnv.service')).toContain('AmbientCapabilities=CAP_NET_BIND_SERVICE');
  expect(read('ssnv.service')).toContain('SSNV_METRICS_ADDRESS=127.0.0.1:9464');
  expect(read('ssnv-backup.service')).not.toContain('CAP_NET');
});

test('what could not work is refused before anything is written', async () => {
  const { folder, write } = homeWith({ desk: { url: `https://${HOST}` } });
  const right = certificateFlags(folder, HOST);
  const other = certificateFlags(folder, 'other.example.com');
  for (const [flags, message] of [
    [[], 'nginx needs a certificate'],
    [other, `is not for ${HOST}`],
    [[...right, '--key', other[3]], 'is not the key of'],
    [[...right, '--cert', right[3]], 'is not what --cert needs'],
    [[...right, '--cert', join(folder, 'missing')], 'Correct --cert'],
    [[...right, '--standby', '8080'], 'cannot listen on port 8080'],
    [[...right, '--user', 'root'], 'cannot run as "root"'],
    [[...right, '--backups', '/srv/100%'], 'cannot be written in a file'],
  ]) {
    const { status, stderr } = await write(flags);
    expect(stderr.replaceAll(/\s+/g, ' ')).toContain(message);
    expect(status).not.toBe(0);
  }
  expect(readdirSync(folder)).not.toContain('out');
});
