import type { Completion } from '../../protocol/shape';
import { unescaped } from '../../tree/escapes';
import { jsonPathSegment } from '../../tree/path';
import { oneLine } from '../../tree/wording';
import { inPreOrder, type PathShape } from './path-shape';
import { commonestTypeOf, typesOf, valuesOf } from './wording';

const MOST_OFFERED = 30;
const NAME = String.raw`[\p{L}\p{M}\p{N}_$-]`;
const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
/** The step that is being typed: `.na`, `['na`, or a word that follows `&&` or the like. */
const LAST_STEP = new RegExp(
  String.raw`(?:(?<dot>\.)|\[['"]|(?<=(?:&&|\|\||\sand\s|\sor\s)[\s(!]*)(?<word>(?=\p{L})))(?<typed>${NAME}*)$`,
  'u',
);
const TOKEN = new RegExp(
  [
    String.raw`(?<descent>\.(?=\.)\.?(?=\[|$)|\.(?=\.))`,
    String.raw`\.(?<name>${NAME}+)|\[(?<quoted>${STRING})\]`,
    String.raw`(?<all>\.\*|\[\*\])|(?<index>\[[\d\s:,-]+\])`,
    String.raw`(?<word>[\p{L}_]${NAME}*)|${STRING}|\[\?|[^]`,
  ].join('|'),
  'gu',
);

function allBelow(paths: PathShape[]): PathShape[] {
  const found = new Set<PathShape>();
  for (const top of paths) if (!found.has(top)) for (const { path } of inPreOrder(top)) found.add(path);
  return [...found];
}

function membersNamed(paths: PathShape[], name: string): PathShape[] {
  return paths.flatMap((path) => (path.isMap ? path.items : path.members?.get(name)) ?? []);
}

/** Returns the paths that the end of an unfinished query reaches. The real parser would refuse such a query. */
function reachedBy(text: string, top: PathShape): PathShape[] {
  const everywhere = allBelow([top]);
  /** For each open filter, the paths that `@` can mean inside it. */
  const open: PathShape[][] = [];
  let reached: PathShape[] = [];
  for (const { 0: token, groups = {} } of text.matchAll(TOKEN)) {
    const name = groups.name ?? (groups.quoted && unescaped(groups.quoted.slice(1, -1)));
    if (token === '"' || token === "'") return [];
    if (token === '$') reached = [top];
    else if (token === '@') reached = open.at(-1) ?? everywhere;
    else if (token === '[?') open.push(reached.flatMap((path) => path.children()));
    else if (token === ']') reached = open.pop() ?? [];
    else if (groups.descent) reached = allBelow(reached);
    else if (name !== undefined) reached = membersNamed(reached, name);
    else if (groups.all) reached = reached.flatMap((path) => path.children());
    else if (groups.index) reached = reached.flatMap(({ items }) => items ?? []);
    else reached = groups.word ? membersNamed(everywhere, groups.word) : [];
  }
  return reached;
}

/**
 * Returns the members that could complete a query. Names that start with the typed text come first, then the commonest.
 */
export function completionsOf(query: string, top: PathShape): Completion[] {
  const last = LAST_STEP.exec(query);
  if (!last?.groups) return [];
  const { dot, word, typed } = last.groups;
  // A bare word could mean a field, so we add the `@` that makes it a member.
  const before = query.slice(0, last.index) + (word === undefined ? '' : '@');
  const descends = dot !== undefined && before.endsWith('.');
  const byName = new Map<string, PathShape>();
  for (const { members } of reachedBy(descends ? `${before}.` : before, top)) {
    for (const [name, path] of members ?? [])
      if (path.holders > (byName.get(name)?.holders ?? 0)) byName.set(name, path);
  }
  const placeIn = (name: string): number => name.toLowerCase().indexOf(typed.toLowerCase());
  return [...byName]
    .filter(([name]) => placeIn(name) >= 0)
    .sort(([a, one], [b, other]) => Math.sign(placeIn(a)) - Math.sign(placeIn(b)) || other.holders - one.holders)
    .slice(0, MOST_OFFERED)
    .map(([name, path]) => ({
      query: before + jsonPathSegment(name).replace(/^\[/, descends ? '.[' : '['),
      name: oneLine(name),
      type: commonestTypeOf(path),
      detail: [typesOf(path), valuesOf(path)].filter(Boolean).join(' · '),
    }))
    .filter((completion) => completion.query !== query);
}
