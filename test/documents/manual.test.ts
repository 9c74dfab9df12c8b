import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { createProgram } from '../../client/program/program.ts';
import { JOBS } from '../../domain/jobs.ts';
import { ITEM_CODES } from '../../domain/open-items.ts';
import { settingsSchema } from '../../domain/settings/settings.ts';

const DOCS = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const PAGES = ['README.md', ...DOCS];
const read = (path) => readFileSync(path, 'utf8');
const MANUAL = PAGES.map(read).join('\n');
const captured = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);
const program = createProgram(process, async () => {}, JOBS);

/** As GitHub makes them. */
const anchorsOf = (page) =>
  captured(read(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const commandsUnder = (parent, name) =>
  parent.commands.flatMap((command) => {
    const fullName = `${name} ${command.name()}`;
    return [{ fullName, command }, ...commandsUnder(command, fullName)];
  });

const flagsOf = (command) => command.options.map(({ long }) => long);

const settingsUnder = (schema, path = []) => {
  const sections = [schema, ...(schema.anyOf ?? [])].filter(({ properties }) => properties);
  if (sections.length === 0) return [path];
  return sections.flatMap(({ properties }) =>
    Object.entries(properties).flatMap(([name, part]) => settingsUnder(part, [...path, name])),
  );
};

test('every link leads to a file and a heading, and the README links every page', () => {
  const broken = PAGES.flatMap((page) =>
    captured(read(page), /\]\((?!https?:)([^)]+)\)/g)
      .filter((link) => {
        const [file, anchor] = link.split('#');
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
  expect(DOCS.filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

test('every command line in the manual names a command, and only flags that it has', () => {
  const commands = commandsUnder(program, 'ssnv');
  const lines = captured(MANUAL.replaceAll('\\\n', ''), /(?:^ *|`)(ssnv [a-z][^`#\n]*)/gm);
  const wrong = lines.filter((line) => {
    const named = commands.findLast(({ fullName }) => `${line} `.startsWith(`${fullName} `));
    if (!named) return true;
    const known = ['--help', ...[named.command, ...named.command.commands].flatMap(flagsOf)];
    return captured(line, / (--[\w-]+)/g).some((flag) => !known.includes(flag));
  });
  expect(lines.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});

test('the manual has every command, flag, setting and item code', () => {
  const commands = commandsUnder(program, 'ssnv');
  const flags = commands.flatMap(({ command }) => flagsOf(command));
  const names = [...commands.map(({ fullName }) => fullName), ...flags];
  expect(names.filter((name) => !MANUAL.includes(name))).toEqual([]);

  // A section's own page gives its settings by their last names, in a table or a YAML example.
  const schema = z.toJSONSchema(settingsSchema, { io: 'input', unrepresentable: 'any' });
  const isNamed = (path) => new RegExp(`[\`. ]${path.at(-1)}[\`:]`).test(MANUAL);
  expect(settingsUnder(schema).filter((path) => !isNamed(path))).toEqual([]);

  const runbook = read('docs/runbook.md');
  expect(ITEM_CODES.filter((code) => !runbook.includes(`\`${code}\``))).toEqual([]);
});
