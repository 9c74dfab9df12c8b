import type { Context } from 'hono';
import { html } from 'hono/html';
import { inert } from '../../domain/words.ts';
import { needsFirstPasskey } from '../../office/people/single-sign-on.ts';
import type { Flash } from '../actions/flash.ts';
import { hasRole } from '../guards/roles.ts';
import type { DeskContext, NavLink, DeskRequest } from '../request.ts';
import { shown } from './documents.ts';
import type { Html } from './html.ts';
import { problemHtml } from './problems.ts';

interface PageKind {
  readonly title: string;
  /** Beside the title. */
  readonly aside?: Html;
  /** Set this to make the page update by itself. */
  readonly isChanging?: boolean;
}

export function page(
  c: DeskContext,
  { title, aside, isChanging }: PageKind,
  body: Html,
): Response | Promise<Response> {
  const { request } = c.var;
  const { flash, desk, session, person, context } = request;
  if (isChanging) {
    c.set('isChanging', true);
    if (flash) desk.flashes.leave(session, c.req.url, flash);
  }
  const links = linksFor(request).map(({ path, text }) => {
    const isHere = path === `/${c.req.path.split('/')[1]}`;
    return html`<a href="${path}" aria-current="${isHere ? 'page' : 'false'}">${text}</a>`;
  });
  const header = html`<a class="skip" href="#main">Skip to the content</a>
    <div class="bar">
      <span class="brand"><b>ssnv</b> ${inert(context.settings.employer.name)}</span>
      <form method="post" action="/sign-out">
        ${person.name} <button class="link">Sign out</button>
      </form>
    </div>
    <nav aria-label="Desk">${links}</nav>`;
  const main = html`${flash && flashBox(flash)}
    <div class="title">
      <h1>${inert(title)}</h1>
      ${aside}
    </div>
    ${body} ${isChanging && html`<p class="small" data-changing>This page updates by itself.</p>`}`;
  const tabTitle = flash && 'problem' in flash ? `Problem: ${title}` : title;
  return c.html(wholePage(tabTitle, header, main, isChanging));
}

/** A page for someone who is not signed in, so it reveals nothing about the office. */
export function barePage(c: Context, title: string, body: Html): Response | Promise<Response> {
  return c.html(
    wholePage(
      title,
      html`<div class="bar">
        <span class="brand"><b>ssnv</b></span>
      </div>`,
      html`<div class="narrow">
        <h1>${title}</h1>
        ${body}
      </div>`,
    ),
  );
}

function linksFor(request: DeskRequest): NavLink[] {
  return [
    { path: '/', text: 'Today' },
    { path: '/runs', text: 'Runs' },
    ...Object.values(request.desk.jobs).flatMap(({ links }) =>
      links.filter(({ role }) => hasRole(request, role)),
    ),
    ...(hasRole(request, 'clerk') ? [{ path: '/employees', text: 'Employees' }] : []),
    ...(request.context.settings.feed ? [{ path: '/feed', text: 'Feed' }] : []),
    { path: '/audit', text: 'Audit' },
    ...(needsFirstPasskey(request) ? [{ path: '/passkey', text: 'Make a passkey' }] : []),
  ];
}

function flashBox(flash: Flash): Html {
  return 'notice' in flash
    ? html`<div class="notice" role="status">${shown(flash.notice)}</div>`
    : html`<div class="problem" role="alert">
        <p><b>There is a problem</b></p>
        ${problemHtml(flash.problem)}
      </div>`;
}

function wholePage(title: string, header: Html, main: Html, isChanging = false): Html {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${inert(title)} · ssnv</title>
        <link rel="icon" href="/static/icon.svg" />
        <link rel="stylesheet" href="/static/desk.css" />
        <script src="/static/webauthn.js" defer></script>
        <script src="/static/desk.js" defer></script>
        <script src="/static/updates.js" defer></script>
        ${isChanging && html`<noscript><meta http-equiv="refresh" content="1" /></noscript>`}
      </head>
      <body>
        <header>${header}</header>
        <main id="main">${main}</main>
      </body>
    </html>`;
}
