// What would stop the services once they are installed.
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { errorCode, Problem } from '../../../domain/problem.ts';
import { fileProblem } from '../../../store/files/file-errors.ts';
import { settingsInEnvironment } from '../../../store/home/settings-file.ts';
import { closedFolderAbove } from './accounts.ts';
import type { Plan, ProxyPlan } from './plan.ts';

/** Returns warnings, and throws if the files could not work at all. */
export async function checkPlan(plan: Plan): Promise<string[]> {
  const { home, node, script, backups, folders, user, ownsHome, proxy } = plan;
  const warnings = proxy ? await checkCertificate(proxy) : [];
  for (const path of [home, node, script, backups, ...folders]) {
    const closed = await closedFolderAbove(path, user);
    if (closed)
      warnings.push(
        `${user} may not enter ${closed}, so the services cannot reach ${path}. Move it.`,
      );
    else if (/^(\/var)?\/tmp\//.test(path))
      warnings.push(
        `The services have their own temporary folders, and cannot see ${path}. Move it.`,
      );
  }
  if (!ownsHome && folders.length > 0)
    warnings.push(`Let ${user} write to ${folders.join(', ')}. The commands do not do that.`);
  const variables = settingsInEnvironment();
  if (variables.length > 0)
    warnings.push(
      `The services will not get ${variables.join(', ')} from this shell. Write each as a NAME=value line in /etc/ssnv/environment, which only root should read.`,
    );
  return warnings;
}

async function checkCertificate({ url, cert, key }: ProxyPlan): Promise<string[]> {
  const certificate = await parsed(cert, '--cert', (pem) => new X509Certificate(pem));
  const privateKey = await parsed(key, '--key', (pem) => createPrivateKey(pem));
  if (certificate && !certificate.checkHost(url.hostname))
    throw new Problem(`The certificate ${cert} is not for ${url.hostname}.`, {
      next: 'Give --cert one that is, or correct desk.url.',
    });
  if (certificate && new Date(certificate.validTo) < new Date())
    throw new Problem(`The certificate ${cert} has expired.`, { next: 'Renew it, and try again.' });
  if (!certificate || !privateKey)
    return [`${certificate ? key : cert} was not checked, because this account may not read it.`];
  if (certificate.checkPrivateKey(privateKey)) return [];
  throw new Problem(`${key} is not the key of the certificate ${cert}.`, {
    next: 'Give --key the one that the certificate was made with.',
  });
}

/** Undefined if this account may not read the file. nginx reads it as root. */
async function parsed<T>(
  path: string,
  flag: string,
  parse: (pem: Buffer) => T,
): Promise<T | undefined> {
  const pem = await readFile(path).catch((error: unknown) => {
    if (errorCode(error) === 'EACCES') return undefined;
    throw fileProblem(`read ${path}`, error, `Correct ${flag}.`);
  });
  try {
    return pem && parse(pem);
  } catch {
    throw new Problem(`${path} is not what ${flag} needs.`, {
      next: 'Give --cert a certificate and --key its private key, in PEM form and without a passphrase.',
    });
  }
}
