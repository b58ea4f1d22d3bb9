// What identifies a repeated XML element, and where the order of elements has a meaning. Each dialect is a row of data.

import { isMarkup, localNameOf } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { rootOf } from '../../tree/path';

/** One way to tell like-named elements apart. Names match in any letter case, and with any prefix. */
export interface KeyRule {
  /** Where the key is written. `member` is an attribute or a child, and `text` is the element's own text. */
  from: 'attribute' | 'child' | 'member' | 'text';
  /** The key is the first of these that the element has. */
  anyOf?: string[];
  /** The parts of the key, each with the value that it has if it is absent. An undefined part must be present. */
  parts?: Record<string, string | undefined>;
  /** The child element that holds the key, if the element does not hold the key itself. */
  within?: string;
  /** Whether the key is compared as .NET compares it: see `loosely`. */
  isLoose?: boolean;
  /** The rule is only for the elements whose `parent/name` matches. */
  only?: RegExp;
  /** Whether elements that have the same key are told apart by the children that they share. */
  isGroup?: boolean;
}

export interface XmlDialect {
  /** Matches the name of the outermost element. */
  root: RegExp;
  rules: KeyRule[];
  /** Matches the names of the elements whose children may stand in any order. */
  unordered?: RegExp;
  /** Matches `grandparent/parent/name` of the elements that act in turn, so that two additions have no sure order. */
  sequential?: RegExp;
  /** Matches the names of the elements that undo their earlier siblings, so that no other addition has a sure place. */
  resetting?: RegExp;
  /** Matches the names of the elements that hold a message, which is one value even if it has only placeholders. */
  messages?: RegExp;
  /** Matches the names of the elements that only group others. An element must not stand in two groups. */
  groups?: RegExp;
  /** Whether an overlay's element may be in any group of the base, since the groups have no names. */
  hasLooseGroups?: boolean;
  /** The name of an element that holds pairs of a `<key>` and its value. */
  dictionary?: string;
}

const COMMON_KEYS = ['id', 'name', 'key', 'quantity'];

/** An Android app has one `application` whatever its name, and the `key` in a plist's `dict` names only a value. */
const NOT_EXEMPT = /^(?!manifest\/application$|(?:array|plist)\/dict$)/;

/** These rules are tried after those of any dialect. `name` also matches `android:name`. */
export const COMMON_RULES = (['attribute', 'child'] as const).flatMap((from) =>
  COMMON_KEYS.map((name): KeyRule => ({ from, anyOf: [name], only: NOT_EXEMPT })),
);

const DIALECTS: Record<string, XmlDialect> = {
  Maven: {
    root: /^project$/,
    rules: [
      {
        from: 'child',
        parts: { groupId: 'org.apache.maven.plugins', artifactId: undefined, type: 'jar', classifier: '' },
      },
      { from: 'child', anyOf: ['id'] },
      { from: 'text', only: /^(?:modules\/module|includes\/include|excludes\/exclude)$/ },
    ],
    unordered: /^(?:project|build|dependency|plugin|execution|profile|properties|exclusions)$/,
    sequential: /^build\/plugins\/plugin$|\/executions\/execution$/,
  },
  MSBuild: {
    root: /^Project$/,
    rules: [
      { from: 'attribute', anyOf: ['Include', 'Update', 'Remove'], parts: { Condition: '' }, isLoose: true },
      { from: 'attribute', anyOf: ['Project'], parts: { Condition: '' }, isLoose: true, only: /\/Import$/ },
      { from: 'attribute', parts: { Condition: '', Label: '' }, only: /Group$|\/When$/, isGroup: true },
      { from: 'attribute', parts: { Condition: '' }, only: /^PropertyGroup\// },
    ],
    unordered: /^ItemGroup$/,
    sequential: /\/(?:Import|ImportGroup|PropertyGroup|When)$|\/Target\/[^/]+$/,
    groups: /^(?:Item|Property)Group$/,
    hasLooseGroups: true,
  },
  '.NET configuration': {
    root: /^configuration$/,
    rules: [
      { from: 'attribute', anyOf: ['name', 'key'], isLoose: true, only: /\/add$/ },
      { from: 'attribute', anyOf: ['path'], isLoose: true, only: /\/location$/ },
      { from: 'attribute', anyOf: ['name'], within: 'assemblyIdentity', isLoose: true, only: /\/dependentAssembly$/ },
    ],
    unordered: /^assemblyBinding$/,
    sequential:
      /\/(?:rules|outboundRules)\/rule$|\/(?:handlers|httpHandlers|modules|httpModules)\/add$|\/(?:allow|deny)$/,
    resetting: /^(?:clear|remove)$/,
  },
  plist: { root: /^plist$/, rules: [], unordered: /^dict$/, dictionary: 'dict' },
  resx: { root: /^root$/, rules: [], unordered: /^root$/ },
  XLIFF: {
    root: /^xliff$/,
    rules: [{ from: 'attribute', anyOf: ['id', 'original'], only: /\/file$/ }],
    unordered: /^(?:body|file|group)$/,
    messages: /^(?:source|target)$/,
    groups: /^(?:body|file|group)$/,
  },
  Android: {
    root: /^resources$/,
    rules: [{ from: 'attribute', anyOf: ['name'], parts: { type: '', product: '' } }],
    unordered: /^(?:resources|plurals|style)$/,
    messages: /^(?:string|item)$/,
  },
  'Android manifest': { root: /^manifest$/, rules: [], unordered: /^(?:manifest|intent-filter)$/ },
};

const OTHER: XmlDialect = { root: /^/, rules: [] };

/** No dialect nests its elements deeper than this. The limit keeps the way to the root short. */
const DEEPEST = 40;

export function dialectOf(element: TreeNode): XmlDialect {
  if (element.depth > DEEPEST) return OTHER;
  const root = rootOf(element);
  return Object.values(DIALECTS).find((dialect) => dialect.root.test(localNameOf(root.key()))) ?? OTHER;
}

/** Returns the names of an element and its nearest ancestors, such as `build/plugins/plugin` for three. */
export function lastNamesOf(element: TreeNode, count: 2 | 3): string {
  return [element.parent?.parent, element.parent, element]
    .slice(-count)
    .map((node) => (node ? localNameOf(node.key()) : ''))
    .join('/');
}

/** Whether the element holds a message for people, such as an XLIFF `target`. Its child elements are not merged apart. */
export function isMessage(element: TreeNode): boolean {
  return dialectOf(element).messages?.test(String(element.key())) ?? false;
}

/** Returns the form in which .NET compares a path or a name. The version in an assembly's name is left out. */
export function loosely(key: string): string {
  return key
    .toLowerCase()
    .replaceAll('\\', '/')
    .replace(/,\s*version=[^"]*/, '');
}

/** Whether the element is a plist's `dict`, whose children are pairs of a `<key>` and its value. */
export function isDictionary(element: TreeNode): boolean {
  if (!isMarkup(element) || dialectOf(element).dictionary !== element.key()) return false;
  let count = 0;
  for (const child of element.children()) if ((child.key() === 'key') !== (count++ % 2 === 0)) return false;
  return count % 2 === 0;
}
