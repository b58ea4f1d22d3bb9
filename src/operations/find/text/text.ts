import { recordOf, tagOf } from '../../../tree/capabilities';
import { after, type Maybe } from '../../../tree/maybe';
import type { View } from '../../../tree/node';
import type { Clue, Sieve } from '../../../tree/shortcuts';
import { nodesThat, type Matcher } from '../matcher';
import type { Run } from '../run';
import { sieveFor } from './clues';
import { folded } from './folding';
import { compileGlob, isGlob } from './glob';
import { nearMiss } from './near-misses';
import { nameOf, pathEnding } from './path-ending';

type Test = (at: View) => boolean;

function valueHas(at: View, part: string): boolean {
  const text = at.text();
  return text !== undefined && folded(text).includes(part);
}

function unquoted(text: string): string {
  return text.trim().replace(/^(["'])(.*?)(?:\1,?)?$/s, '$2');
}

function nameTest(wanted: string): Test {
  const glob = isGlob(wanted) ? compileGlob(wanted) : undefined;
  const endsPath = /[./[]/.test(wanted) ? pathEnding(wanted) : undefined;
  return (at) => {
    const key = at.key();
    if (typeof key !== 'string') return key !== undefined && !glob && (endsPath?.(at, nameOf(key)) ?? false);
    const name = folded(key);
    return name.includes(wanted) || (glob?.(name) ?? false) || (endsPath?.(at, name) ?? false);
  };
}

/** Splits text such as `image: redis`, or `"image": "redis"` pasted from JSON, into a name and part of a value. */
function memberIn(wanted: string): { name: string; part: string } | undefined {
  const colon = wanted.includes(': ') ? wanted.indexOf(': ') : wanted.indexOf(':');
  return colon > 0 ? { name: unquoted(wanted.slice(0, colon)), part: unquoted(wanted.slice(colon + 1)) } : undefined;
}

/** Returns the test for a query of the form `name: value`. In a table, the name is that of a column. */
function memberTest(wanted: string): Test | undefined {
  const member = memberIn(wanted);
  if (!member) return undefined;
  const [isNamed, { part }] = [pathEnding(member.name), member];
  const isMember: Test = (at) => {
    const key = at.key();
    return typeof key === 'string' && isNamed(at, folded(key)) && (part === '' || valueHas(at, part));
  };
  return (at) => isMember(at) || (at.type === 'row' && [...(recordOf(at.node())?.children() ?? [])].some(isMember));
}

/** Returns the test for a YAML tag such as `!Ref`, which may be followed by part of the value, as in `!Ref Bucket`. */
function tagTest(wanted: string): Test | undefined {
  const [, tag, part] = /^(!\S*)\s*(.*)$/s.exec(wanted) ?? [];
  if (!tag) return undefined;
  return (at) => folded(tagOf(at.node()) ?? '').includes(tag) && (part === '' || valueHas(at, part));
}

/** Returns a sieve with one clue for each way above in which a node can match. Globs, indexes and tags get no sieve. */
function sieveOf(wanted: string): Sieve | undefined {
  if (isGlob(wanted) || /^!|\[/.test(wanted)) return undefined;
  const lastKeyOf = (path: string): Clue => ({ text: path.replace(/^.*[./]/s, ''), isInKey: true });
  const parts = [{ text: wanted, isInKey: false }];
  if (/[./]/.test(wanted)) parts.push(lastKeyOf(wanted));
  const member = memberIn(wanted);
  if (member) parts.push(member.part ? { text: member.part, isInKey: false } : lastKeyOf(member.name));
  return sieveFor(parts);
}

export function compileText(text: string): { matchesName: Test; matcher: (run: Run) => Matcher } {
  const wanted = folded(text);
  const [matchesName, isMember, isTagged] = [nameTest(wanted), memberTest(wanted), tagTest(wanted)];
  const matchesContent: Test = (at) => valueHas(at, wanted) || (isMember?.(at) ?? false) || (isTagged?.(at) ?? false);
  const sieve = sieveOf(wanted);
  const matcher = (run: Run): Matcher => {
    // If a file holds a single scalar, that is the file's value once it is loaded.
    const matches = (at: View): Maybe<boolean> =>
      matchesName(at) ||
      (at.type === 'file' ? after(at.node().load(run.task), () => matchesContent(at)) : matchesContent(at));
    return { steps: (top) => nodesThat(matches, top, run, () => sieve), hints: () => nearMiss(text, run.source) };
  };
  return { matchesName, matcher };
}
