import { withGlyphs } from '../format/code-page.ts';
import { counted, grouped } from '../text.ts';
import { yearsInWords } from '../types/century.ts';
import type { SourceFile } from './findings.ts';
import type { Manifest, ManifestDatabase } from './manifest.ts';

/** Text that is HTML already. Everything else is escaped on its way in. */
class Markup {
  constructor(readonly text: string) {}
}

type Content = string | number | undefined | false | Markup | Content[];

function rendered(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(rendered).join('');
  if (typeof content === 'number') return grouped(content);
  return withGlyphs(content || '').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + rendered(contents[i])).join(''));
}

const link = (path?: string) =>
  path && html`<a href="./${path.split('/').map(encodeURIComponent).join('/')}">${path}</a>`;
const code = (text?: string) => html`<code>${text}</code>`;
const list = (items: Content[]) =>
  items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>\n`;

function table(titles: string[], rows: Content[][]): Content {
  const cell = (content: Content) =>
    typeof content === 'number' ? html`<td class="number">${content}</td>` : html`<td>${content}</td>`;
  const body = rows.map((row) => html`<tr>${row.map(cell)}</tr>\n`);
  return (
    rows.length > 0 &&
    html`<table><tr>${titles.map((title) => html`<th>${title}</th>`)}</tr>\n${body}</table>\n`
  );
}

const section = (title: string, body: Content) => body && html`<h2>${title}</h2>\n${body}`;
const fileRow = ({ path, size, modified, sha256 }: SourceFile) => [path, size, modified, code(sha256)];
const FILE_TITLES = ['File', 'Bytes', 'Date', 'SHA-256'];
const HOLDS = {
  records: 'Records',
  deleted: 'Deleted records and leftovers',
  screen: 'Entry screen, reports and letters',
  companion: 'Goes with the table',
};

function databasePart(database: ManifestDatabase, number: number): Markup {
  const { name, source, description, dialect, codePage, fields, files, copies, warnings } = database;
  const outputs = [...database.outputs, ...copies.flatMap((copy) => copy.outputs ?? [])];
  const fieldRows = fields.map(({ name, length, type, suggestedType, century }) => {
    const years = century?.lastYear && `Two digits mean the ${yearsInWords(century.lastYear)}. `;
    return [name, length, type, suggestedType, century && `${years || ''}${century.why}`];
  });
  const sources = [...files, ...copies.flatMap((copy) => copy.files)];
  return html`<h3 id="d${String(number)}">${name}${description && `: ${description}`}</h3>
<p>${source}. ${dialect}. ${counted(database.records, 'record')}, ${database.deletedRecords} deleted, ${database.leftovers} behind the end mark.</p>
<p>Code page ${String(codePage.number)}. ${codePage.why}</p>
${list(warnings.map((warning) => html`<strong>${warning}</strong>`))}${list([
  ...outputs.map(
    ({ holds, path, table: name }) => html`${HOLDS[holds]}: ${link(path)}${name && `, table ${name}`}`,
  ),
  ...copies.map((copy) => `An identical copy: ${copy.source}`),
])}${table(['Field', 'Length', 'Type', 'Suggested type', 'Century'], fieldRows)}${table(FILE_TITLES, sources.map(fileRow))}`;
}

export function describeBox({ databases, unread, containers, likelyPairs }: Manifest): string {
  const records = databases.reduce((sum, one) => sum + one.records, 0);
  const copies = databases.reduce((sum, one) => sum + one.copies.length, 0);
  return [
    `${counted(databases.length, 'database')} with ${counted(records, 'record')}`,
    copies > 0 && counted(copies, 'identical copy', 'identical copies'),
    containers.length > 0 && `${counted(containers.length, 'image or archive', 'images and archives')} read`,
    likelyPairs.length > 0 && `${counted(likelyPairs.length, 'likely pair')} not converted`,
    unread.length > 0 && `${counted(unread.length, 'file')} not read`,
  ]
    .filter(Boolean)
    .join('; ');
}

const STYLE = `:root{color-scheme:light dark}body{font:16px/1.45 system-ui,sans-serif;max-width:70em;margin:2em auto;padding:0 1em}
table{border-collapse:collapse;margin:1em 0}th,td{border:1px solid #8888;padding:.2em .6em;text-align:left;vertical-align:top}
.number{text-align:right}code{font-size:12px;overflow-wrap:anywhere}h3{border-top:1px solid #888;padding-top:1em}`;

/** The manifest, for a person. It runs no script and loads nothing. */
export function* manifestPage(manifest: Manifest): Generator<string> {
  const { source, finished, databases, versions, containers, unread, notes, otherFiles } = manifest;
  const overview = databases.map((one, i) => [
    html`<a href="#d${String(i)}">${one.name}</a>`,
    one.pairedWith ?? one.source,
    one.modified,
    one.records,
    link(one.outputs.find(({ holds }) => holds === 'records')?.path),
    one.copies.length || '',
    one.warnings.length || '',
  ]);
  const versionRows = versions.flatMap(({ name, versions: all }) =>
    all.map((one) => [name, one.modified, one.records, one.source, link(one.output)]),
  );
  const pairRows = manifest.likelyPairs.map((one) => [
    one.data,
    one.header,
    one.records,
    list(one.firstRecord),
  ]);
  const containerRows = containers.map((one) => [
    ...fileRow(one),
    one.sameAs ? `${one.kind}, the same as ${one.sameAs}` : one.kind,
  ]);
  yield html`<!doctype html>
<html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>What was in ${source}</title>
<style>${new Markup(STYLE)}</style>
<h1>What was in ${source}</h1>
${!finished && html`<p><strong>The run was stopped, so this list is not complete. Run it again to go on.</strong></p>`}
<p>${describeBox(manifest)}. ${counted(otherFiles, 'other file')} held no database.</p>
${[
  section('Databases', table(['Name', 'Where', 'Date', 'Records', 'Output', 'Copies', 'Warnings'], overview)),
  section(
    'Could not be read',
    table(
      ['File', 'Why', 'SHA-256'],
      unread.map((one) => [one.path, one.cause, code(one.sha256)]),
    ),
  ),
  section(
    'Likely pairs',
    pairRows.length > 0 &&
      html`<p>These headers and data lay apart, but fit one another. To convert them, run it again and answer yes, or add ${code('--pair')}.</p>
${table(['Data', 'Header', 'Records', 'First record'], pairRows)}`,
  ),
  section('Versions of one database', table(['Name', 'Date', 'Records', 'Where', 'Output'], versionRows)),
  section('Notes', list(notes)),
  databases.length > 0 && html`<h2>Each database</h2>\n`,
]}`.text;
  for (const [i, database] of databases.entries()) yield databasePart(database, i).text;
  yield html`${section('Images and archives', table([...FILE_TITLES, 'Kind'], containerRows))}</html>\n`.text;
}
