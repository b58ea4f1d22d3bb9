import { jsonString } from '../../formats/json/print/scalars';
import { isIdentifier } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import { oneLine } from '../../tree/wording';
import type { Output } from '../output/output';
import { inPreOrder, type PathShape } from './path-shape';
import { jsonTypesOf } from './schema';
import type { Shape } from './shape';

const LONGEST_NAME = 40;
/** A type longer than this is declared as a named alias. */
const LONGEST_INLINE = 80;
/** These names are never declared, as that would hide a built-in type that the declarations or their users need. */
const BUILT_IN = 'Array Boolean Date Error Function Map Number Object Promise Record Set String Symbol'.split(' ');
/** Every object inherits these members. Where the data lacks such a member, TypeScript sees the inherited one. */
const INHERITED = Object.getOwnPropertyNames(Object.prototype).filter((name) => !name.startsWith('__'));

function pascalCase(name: string): string {
  const words = name.slice(0, LONGEST_NAME).match(/[A-Za-z0-9]+/g) ?? [];
  return words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}

/** Names a list's item. Only safe plurals lose their ending: `Orders` and `Entries`, but not `Status` or `Series`. */
function singular(name: string): string {
  if (/[^aeiou]ies$/.test(name) && !/(?:Ser|Spec|Mov|Cook)ies$/.test(name)) return `${name.slice(0, -3)}y`;
  if (/(?:ss|x|sh|tch)es$/.test(name)) return name.slice(0, -2);
  return /[a-z][^aisu]s$/.test(name) && !name.endsWith('ies')
    ? name.slice(0, -1)
    : `${name.slice(0, LONGEST_NAME)}Item`;
}

/** Hands out a unique type name for a path each time `take` is called. */
class TypeNames {
  private readonly stems = new Map<PathShape | undefined, string>();
  private readonly uses = new Map(BUILT_IN.map((name) => [name, 1]));

  /** In `paths`, parents must come before their children. */
  constructor(paths: PathShape[]) {
    for (const path of paths) {
      const outer = this.stems.get(path.parent);
      const stem = !outer ? 'Root' : path.name === undefined ? singular(outer) : pascalCase(path.name);
      this.stems.set(path, /^[A-Z]/.test(stem) ? stem : `Member${stem}`);
    }
  }

  take(path: PathShape): string {
    const stem = this.stems.get(path) ?? '';
    const qualified = (this.stems.get(path.name === undefined ? path.parent?.parent : path.parent) ?? '') + stem;
    let name = this.uses.has(stem) ? qualified : stem;
    for (let count = this.uses.get(qualified) ?? 1; this.uses.has(name); this.uses.set(qualified, count)) {
      name = qualified + ++count;
    }
    this.uses.set(name, 1);
    return name;
  }
}

/** Writes one interface for each path that has members, so that declarations never nest, however deep the source is. */
export function* writeTypeScript({ top }: Shape, out: Output): Routine {
  const paths = Array.from(inPreOrder(top), ({ path }) => path);
  const names = new TypeNames(paths);
  const isTopAnInterface = top.members !== undefined && jsonTypesOf(top).length === 1;
  const aliases = new Map<PathShape, string>(isTopAnInterface ? [] : [[top, names.take(top)]]);
  const interfaces = new Map(paths.filter(({ members }) => members).map((path) => [path, names.take(path)]));
  const written = new Map<PathShape | undefined, string>();
  const referenceTo = (path: PathShape | undefined): string => (path && aliases.get(path)) ?? written.get(path) ?? '';

  for (const path of paths.toReversed()) {
    const item = referenceTo(path.items) || 'unknown';
    const spellings: Record<string, string | undefined> = {
      object: interfaces.get(path) ?? `Record<string, ${path.isMap ? item : 'unknown'}>`,
      array: item.includes('|') ? `(${item})[]` : `${item}[]`,
    };
    const type = jsonTypesOf(path).map((name) => spellings[name] ?? name);
    written.set(path, type.join(' | '));
    if (referenceTo(path).length > LONGEST_INLINE) aliases.set(path, names.take(path));
  }

  let gap = '';
  for (const path of paths) {
    const alias = aliases.get(path);
    if (alias) out.write(`${gap}export type ${alias} = ${written.get(path)};\n`);
    if (alias) gap = '\n';
    if (!path.members) continue;
    out.write(`${gap}export interface ${interfaces.get(path)} {\n`);
    for (const member of path.children()) {
      const { name, missing } = member;
      if (name === undefined) continue;
      const key = isIdentifier(name) ? name : oneLine(jsonString(name));
      const inherited = missing > 0 && INHERITED.includes(name) ? ` | Object['${name}']` : '';
      out.write(`  ${key}${missing > 0 ? '?' : ''}: ${referenceTo(member)}${inherited};\n`);
    }
    out.write('}\n');
    gap = '\n';
    yield;
  }
}
