import type { View } from '../../../tree/node';
import { folded } from './folding';
import { isGlob, matchesGlob } from './glob';
import { pathEnding } from './path-ending';

export interface TextTests {
  matches: (at: View) => boolean;
  matchesName: (at: View) => boolean;
}

type Test = (at: View) => boolean;

function valueHas(at: View, part: string): boolean {
  const text = at.text();
  return text !== undefined && folded(text).includes(part);
}

function unquoted(text: string): string {
  return text.trim().replace(/^(["'])(.*?)(?:\1,?)?$/s, '$2');
}

function nameTest(wanted: string): Test {
  const glob = isGlob(wanted);
  const endsPath = /[./[]/.test(wanted) ? pathEnding(wanted) : undefined;
  return (at) => {
    const key = at.key();
    if (typeof key !== 'string') return key !== undefined && !glob && (endsPath?.(at, String(key)) ?? false);
    const name = folded(key);
    return name.includes(wanted) || (glob && matchesGlob(wanted, name)) || (endsPath?.(at, name) ?? false);
  };
}

/** `image: redis`, or a line pasted from JSON: `"image": "redis"`. In a table it means a column. */
function memberTest(wanted: string): Test | undefined {
  const colon = wanted.includes(': ') ? wanted.indexOf(': ') : wanted.indexOf(':');
  if (colon <= 0) return undefined;
  const [isNamed, part] = [pathEnding(unquoted(wanted.slice(0, colon))), unquoted(wanted.slice(colon + 1))];
  const isMember: Test = (at) => {
    const key = at.key();
    return typeof key === 'string' && isNamed(at, folded(key)) && (part === '' || valueHas(at, part));
  };
  return (at) => isMember(at) || (at.type === 'row' && [...(at.node().record()?.children() ?? [])].some(isMember));
}

/** `!Ref`, or with part of the value: `!Ref Bucket`. */
function tagTest(wanted: string): Test | undefined {
  const [, tag, part] = /^(!\S*)\s*(.*)$/s.exec(wanted) ?? [];
  if (!tag) return undefined;
  return (at) => folded(at.node().tag() ?? '').includes(tag) && (part === '' || valueHas(at, part));
}

export function compileText(text: string): TextTests {
  const wanted = folded(text);
  const [matchesName, isMember, isTagged] = [nameTest(wanted), memberTest(wanted), tagTest(wanted)];
  return {
    matchesName,
    matches: (at) => matchesName(at) || valueHas(at, wanted) || (isMember?.(at) ?? false) || (isTagged?.(at) ?? false),
  };
}
