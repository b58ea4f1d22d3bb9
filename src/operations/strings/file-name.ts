// Names the text of a string like a file, so that an editor picks its language. Only colours depend on this guess.
import { descriptorOf } from '../../formats/registry';
import type { Key } from '../../tree/types';
import type { Content } from '../../tree/unfolded';
import { shortened } from '../../tree/wording';
import { formatOfKey } from './codec';

/** The first pattern that matches the start of a text gives its extension. */
const BY_TEXT: [RegExp, string][] = [
  [/^#!.*\bpython/, 'py'],
  [/^#!.*\bnode\b/, 'js'],
  [/^#!.*\bpwsh\b/, 'ps1'],
  [/^#!/, 'sh'],
  [
    /^\s*(?:--.*\n\s*)*(?:select\b[^]*\bfrom|insert into|update \S+\s+set|delete from|with \w+ as|(?:create|alter) (?:table|view|index))\b/i,
    'sql',
  ],
  [/^\s*<(?:!doctype html|html|div|p)\b/i, 'html'],
  [/^\s*<[?\w][^]*>/, 'xml'],
  [/^\s*\{\s*"/, 'json'],
  [/^(?:from [\w.]+ import \w|import \w+$|def \w+\(.*\):)/m, 'py'],
  [/^\s*(?:const|let) \w+ = /m, 'js'],
];

const BY_KEY: [RegExp, string][] = [
  [/^(?:run|(?:\w+_)?scripts?|commands?|cmd|args|shell|bash|user_?data)$/i, 'sh'],
  [/sql$/i, 'sql'],
  [/^(?:values|patch|config)$/i, 'yaml'],
  [/(?:prompt|description|instructions?|readme|markdown|notes?)$/i, 'md'],
];

/** `name` is the string's key, or for an array's item the key of its array. */
export function fileNameOf(key: Key | undefined, name: Key | undefined, { text, document }: Content): string {
  const label = typeof key === 'number' ? `${name ?? ''}[${key}]` : (key ?? '');
  const stem = shortened(label.replace(/[/\\\p{Cc}]/gu, '∕'), 60) || 'string';
  const format = descriptorOf(document?.source.format);
  if (format) return formatOfKey(stem) === format.name ? stem : `${stem}.${format.extensions[0]}`;
  if (/\w\.[a-z]\w{0,9}$|^(?:Docker|Make|Jenkins)file$/.test(stem)) return stem;
  const start = text.slice(0, 2000);
  const match = BY_TEXT.find(([pattern]) => pattern.test(start)) ?? BY_KEY.find(([it]) => it.test(String(name)));
  return `${stem}.${match?.[1] ?? (/^(?:#{1,6} \w|```)/m.test(start) ? 'md' : 'txt')}`;
}
