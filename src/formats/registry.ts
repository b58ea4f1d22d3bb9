// Each document format is a folder here, and the rest of Treewise knows it only by its descriptor (see format.ts). This
// file lists the descriptors, and picks a format by a file's name or language. If neither helps, read.ts goes by the
// content, and unreadable.ts recognises the kinds of file that no format here can read.
import { listed } from '../tree/wording';
import type { Excerpt, FormatDescriptor } from './format';
import { json, jsonLines } from './json/format';
import { env, ini, properties } from './settings/format';
import { toml } from './toml/format';
import { xml } from './xml/format';
import { yaml } from './yaml/format';

/** The formats, in the order in which they are tried on a file whose name does not show its format. */
export const FORMATS = [json, jsonLines, xml, toml, yaml, env, properties, ini] as const;

export type DocumentFormat = (typeof FORMATS)[number]['name'];
export const DOCUMENT_FORMATS = FORMATS.map(({ name }) => name);

/** Files of id/parent rows are not documents. `sources/table` reads them. */
export const TABLE_EXTENSIONS = { csv: ['csv'], tsv: ['tsv', 'tab'], sqlite: ['sqlite', 'sqlite3', 'db', 'db3'] };

export type FileFormat = DocumentFormat | keyof typeof TABLE_EXTENSIONS;

/** The languages in which an editor may show a document. */
export const LANGUAGE_IDS = [
  ...new Set(FORMATS.flatMap(({ languageIds, sharedLanguageIds = [] }) => [...languageIds, ...sharedLanguageIds])),
];

function titlesOf(formats: readonly FormatDescriptor[], conjunction: string): string {
  return listed(
    [...new Set(formats.flatMap(({ title, family, variantOf }) => (variantOf ? [] : (family ?? title))))],
    conjunction,
  );
}

/** Names the formats for a message, as in `JSON, XML, TOML, YAML or settings`. */
export function readableTitles(conjunction: 'and' | 'or'): string {
  return titlesOf(FORMATS, conjunction);
}

/** Names the formats that hold objects and arrays. */
export function dataTitles(conjunction: 'and' | 'or'): string {
  return titlesOf(
    FORMATS.filter(({ hasElements }) => !hasElements),
    conjunction,
  );
}

export function descriptorOf(format: DocumentFormat): FormatDescriptor<DocumentFormat>;
export function descriptorOf(format: string | undefined): FormatDescriptor<DocumentFormat> | undefined;
export function descriptorOf(format: string | undefined): FormatDescriptor<DocumentFormat> | undefined {
  return FORMATS.find(({ name }) => name === format);
}

export function isDocumentFormat(format: string | undefined): format is DocumentFormat {
  return descriptorOf(format) !== undefined;
}

/** Returns how a part of a source is printed. Folders, tables and providers' trees are printed as JSON. */
export function excerptOf(format: string | undefined): Excerpt {
  return (descriptorOf(format) ?? json).excerpt;
}

const GZIP_NAME = /\.gz$/i;

export function isGzipName(name: string): boolean {
  return GZIP_NAME.test(name);
}

/** Whether a name such as `grub.cfg` only suggests a format. In a folder, such a file is a document only if it parses. */
export function isVagueName(name: string): boolean {
  return FORMATS.some(({ vagueExtensions = [] }) =>
    vagueExtensions.some((it) => name.toLowerCase().endsWith(`.${it}`)),
  );
}

/** Whether a file's name shows that it is compressed. Such a file is read, and never written. */
export function isReadOnlyName(name: string): boolean {
  return isGzipName(name) || /\.svgz$/i.test(name);
}

/** Whether a file's name shows a document that merges and edits can write. */
export function isWritableName(name: string): boolean {
  return isDocumentFormat(formatByName(name)) && !isReadOnlyName(name);
}

/** Returns the format that a language id shows, or else the format that the file name shows. `.gz` is ignored. */
export function formatByName(name: string, languageId = ''): FileFormat | undefined {
  const last = name.slice(name.search(/[^/\\]*$/)).replace(GZIP_NAME, '');
  const extension = /\.([^.]+)$/.exec(last)?.[1].toLowerCase() ?? '';
  const tables = Object.keys(TABLE_EXTENSIONS) as (keyof typeof TABLE_EXTENSIONS)[];
  const table = tables.find((it) => TABLE_EXTENSIONS[it].includes(extension));
  const byExtension =
    FORMATS.find((it) => it.extensions.includes(extension) || it.fileNames?.includes(last)) ??
    FORMATS.find(({ namePattern }) => !table && namePattern?.test(last));
  const byLanguage = FORMATS.find(({ languageIds }) => languageIds.includes(languageId));
  const isOverruled = byLanguage?.name === byExtension?.variantOf || (byLanguage?.family && (byExtension ?? table));
  return (byLanguage && !isOverruled ? byLanguage : byExtension)?.name ?? table;
}

/** Whether files are to be compared as tables: one is CSV or TSV by its name, and no other has another format. */
export function areTables(files: { name: string; as?: string; languageId?: string }[]): boolean {
  const formats = files.flatMap(({ name, as, languageId }) => as ?? formatByName(name, languageId) ?? []);
  return formats.length > 0 && formats.every((format) => format === 'csv' || format === 'tsv');
}

/** Whether a file can be a column of a matrix: a document, or a CSV or TSV file. */
export function isComparable(name: string, languageId?: string): boolean {
  return isDocumentFormat(formatByName(name, languageId)) || areTables([{ name, languageId }]);
}

export function settingsFormatByName(name: string): DocumentFormat | undefined {
  const format = descriptorOf(formatByName(name));
  return format?.family === 'settings' ? format.name : undefined;
}
