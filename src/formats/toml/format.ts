import { LIMITS } from '../../tree/limits';
import type { FormatDescriptor } from '../format';
import { json } from '../json/format';

const COMMENT_OR_HEADER = /^\s*(?:#|\[\[?[^[\],]+\]\]?\s*(?:#|$)|$)/;
/** Matches a line that looks like TOML. INI and .env files seldom have both spaces around `=` and quoted text. */
const PAIR = /^\s*[\w"'.-][\w"'. \t-]*[ \t]=[ \t]+(?:["'[{]|[+-]?\d|true\b|false\b)/;

export const toml: FormatDescriptor<'toml'> = {
  name: 'toml',
  title: 'TOML',
  description: '',
  extensions: ['toml'],
  fileNames: ['Cargo.lock', 'poetry.lock', 'uv.lock', 'pdm.lock', 'Pipfile'],
  languageIds: ['toml'],
  mostBytes: LIMITS.tomlBytes,
  exceedsJson: true,
  placeholder: 'placeholder = 0',
  // An excerpt is JSON, because a TOML document cannot be just a scalar or an array.
  excerpt: json.excerpt,
  sniff: (head) => PAIR.test(head.split(/[\r\n]+/).find((line) => !COMMENT_OR_HEADER.test(line)) ?? ''),
  read: async (name, bytes, _task, options) => (await import('./toml-source')).readToml(name, bytes, options),
  readString: async () => (await import('./toml-source')).readTomlString,
  print: async (...target) => (await import('./print/printer')).tomlDocument(...target),
  layOut: async (...file) => (await import('./lay-out')).layOutToml(...file),
  splice: async (hierarchy, encoding) => (await import('./splice/splice')).editableToml(hierarchy, encoding),
};
