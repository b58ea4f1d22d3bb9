export const DOCUMENT_FORMATS = ['json', 'jsonl', 'yaml'] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];
export type FileFormat = DocumentFormat | 'csv' | 'tsv' | 'sqlite';

function byName<Format>(names: Partial<Record<Format & string, string>>): Map<string, Format> {
  const entries = Object.entries(names) as [Format, string][];
  return new Map(entries.flatMap(([format, list]) => list.split(' ').map((name) => [name, format])));
}

export const FORMAT_OF_LANGUAGE = byName<DocumentFormat>({
  json: 'json jsonc json5 snippets',
  jsonl: 'jsonl',
  yaml: 'yaml dockercompose github-actions-workflow ansible azure-pipelines home-assistant helm',
});

const FORMAT_OF_EXTENSION = byName<FileFormat>({
  json: 'json jsonc json5 geojson topojson har ipynb code-workspace code-snippets webmanifest jsonld gltf avsc sarif tfstate',
  jsonl: 'jsonl ndjson',
  yaml: 'yaml yml',
  csv: 'csv',
  tsv: 'tsv tab',
  sqlite: 'sqlite sqlite3 db db3',
});

/** The format that a language id or a file name shows, if any. */
export function formatByName(name: string, languageId?: string): FileFormat | undefined {
  const byExtension = FORMAT_OF_EXTENSION.get(/\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '');
  const byLanguage = FORMAT_OF_LANGUAGE.get(languageId ?? '');
  return byLanguage === 'json' && byExtension === 'jsonl' ? byExtension : (byLanguage ?? byExtension);
}

export function isDocumentFormat(format: string | undefined): format is DocumentFormat {
  return DOCUMENT_FORMATS.some((known) => known === format);
}
