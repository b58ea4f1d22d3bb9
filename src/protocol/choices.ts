// The option values that clients offer. They are kept out of the operations, so listing them loads no parser or writer.

export const SHOW_FORMATS = [
  'outline',
  'json',
  'yaml',
  'toml',
  'env',
  'properties',
  'ini',
  'markdown',
  'html',
] as const;
export type ShowFormat = (typeof SHOW_FORMATS)[number];

export const ROW_FORMATS = ['lines', 'paths', 'values', 'jsonl', 'json', 'csv', 'tsv', 'properties', 'raw'] as const;
export type RowFormat = (typeof ROW_FORMATS)[number];

/** Find has two formats more than flatten. */
export const MATCH_FORMATS = [...ROW_FORMATS, 'yaml', 'table'] as const;
export type MatchFormat = (typeof MATCH_FORMATS)[number];

export const COLUMN_FORMATS = ['table', 'csv', 'tsv', 'jsonl'] as const;
export type ColumnFormat = (typeof COLUMN_FORMATS)[number];

export const SHAPE_FORMATS = ['outline', 'jsonl', 'schema', 'typescript'] as const;
export type ShapeFormat = (typeof SHAPE_FORMATS)[number];

export const ORDERS = ['pre', 'post', 'level'] as const;
export type Order = (typeof ORDERS)[number];

export const SYNTAXES = ['text', 'predicate', 'jsonpath', 'xpath'] as const;
export type Syntax = (typeof SYNTAXES)[number];

export const REBUILT_FORMATS = ['json', 'yaml'] as const;
export type RebuiltFormat = (typeof REBUILT_FORMATS)[number];
