import { LIMITS } from '../../tree/limits';
import type { FormatDescriptor } from '../format';

/** A comment, or brackets and then a quoted key or a number. YAML could start like this, but in practice never does. */
const JSON_START = /^\s*(?:\/[/*]|(?:\[\s*)*(?:\{\s*"|\[\s*["\d]))/;

export const json: FormatDescriptor<'json'> = {
  name: 'json',
  title: 'JSON',
  description: 'with JSONC and JSON5',
  extensions: [
    ...['json', 'jsonc', 'json5', 'geojson', 'topojson', 'har', 'ipynb', 'code-workspace', 'code-snippets'],
    ...['webmanifest', 'jsonld', 'gltf', 'avsc', 'sarif', 'tfstate'],
  ],
  languageIds: ['json', 'jsonc', 'json5', 'snippets'],
  mostBytes: LIMITS.jsonBytes,
  exceedsJson: false,
  excerpt: { format: 'json', languageId: 'json', uncheckedLanguageId: 'jsonl', lineComment: '//' },
  sniff: (head) => JSON_START.test(head),
  read: async (...file) => (await import('./json-source')).openJson(...file),
  readString: async () => (await import('./json-source')).jsonReader('single'),
  print: async (out) => (await import('./print/printer')).indentedJson(out),
  layOutStreamed: async (...file) => (await import('./lay-out/lay-out')).layOutJson(...file),
  respell: async () => (await import('./print/scalars')).respelled,
  splice: async (...file) => (await import('./splice/splice')).editableJson(...file),
};

export const jsonLines: FormatDescriptor<'jsonl'> = {
  name: 'jsonl',
  title: 'JSON Lines',
  description: 'a series of values',
  extensions: ['jsonl', 'ndjson'],
  languageIds: ['jsonl'],
  variantOf: json.name,
  mostBytes: json.mostBytes,
  exceedsJson: false,
  excerpt: json.excerpt,
  read: async (name, bytes, task, options) =>
    (await import('./json-source')).openJson(name, bytes, task, { ...options, lines: true }),
  readString: async () => (await import('./json-source')).jsonReader('lines'),
  layOutStreamed: json.layOutStreamed,
  respell: json.respell,
  splice: json.splice,
};
