import { chromium } from 'playwright-core';
import { findProgram } from '../../sandbox/system-programs.ts';

export function launchBrowser() {
  return chromium.launch({ executablePath: findProgram('chromium') });
}

/** Lists and invites someone, and makes their passkey in this page's virtual authenticator. */
export async function enroll(page, office, name, roles) {
  await office.json([
    'people',
    'add',
    name,
    '--role',
    ...roles,
    '--email',
    `${name}@payroll.example`,
  ]);
  page.setDefaultTimeout(60_000);
  await addAuthenticator(page);
  await page.goto((await office.json(`people invite ${name}`)).url);
  await page.getByRole('button', { name: 'Make my passkey' }).click();
  await page.getByText('For you').first().waitFor();
  return page;
}

export async function addAuthenticator(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('WebAuthn.enable');
  const { authenticatorId } = await devTools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return (command, details = {}) => devTools.send(command, { authenticatorId, ...details });
}
