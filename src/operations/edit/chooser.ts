import { isElement, isMarkup } from '../../tree/elements';
import { failure } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import { nearestName } from '../../tree/nearest';
import { jsonFormOf } from '../../tree/json-form';
import type { TreeNode } from '../../tree/node';
import { jsonPathSegment, pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { decodedStringOf } from '../../tree/unfolded';
import { shortenedInTheMiddle } from '../../tree/wording';
import { detectSyntax } from '../find/detect';
import { JsonPathMatcher } from '../find/jsonpath/jsonpath';
import type { Segment } from '../find/language/expression';
import { compileQuery, type Query } from '../find/query';
import { Search } from '../find/search';
import { SoughtMembers } from '../find/sought-members';
import { entered } from '../strings/entering';
import { unfoldedRoot } from '../strings/view';
import { reachOf, type Reach } from './new-path';
import { checkEditQuery, inFindsLanguage, isOnlyXPath, plainEndOf, plainKeyOf, segmentsOf } from './query-forms';
import { plainEndOfXPath, reachesAlong } from './xpath-end';

/** To correct a misspelt name, we look at no more than this many nodes, and this many members of each. */
const MOST_SAMPLED = 1000;

/** Describes how much of a path exists, when the whole path matches nothing. */
interface NearMiss {
  /** The number of segments that matched, plus a half if a name much like the next segment exists. */
  closeness: number;
  advice: string;
}

function* namesIn(nodes: TreeNode[]): Generator<string, void> {
  for (const node of nodes) {
    let child = node.type === 'object' ? node.childAt(0) : undefined;
    for (; child && child.index < MOST_SAMPLED; child = child.nextSibling()) yield String(child.key());
  }
}

/** Like `reachOf`, but goes on into each string on the way that holds a document. */
async function reachThroughStrings(from: TreeNode, keys: Key[]): Promise<Reach> {
  for (let reach = reachOf(from, keys); ;) {
    const inside = reach.missing.length > 0 ? await entered(reach.node) : undefined;
    if (!inside) return reach;
    reach = reachOf(inside, reach.missing);
  }
}

/** Finds the nodes that an edit's query matches, file by file. If there are none, it finds the nearest real path. */
export class Chooser {
  readonly sought = new SoughtMembers();
  private nearest?: NearMiss;

  constructor(
    readonly query: string,
    /** Whether `$` stands for each document of a file in turn, and not for the whole file. */
    private readonly eachDocument = false,
    /** Whether wildcards, `..` and predicates go into the documents in strings. */
    private readonly embedded = false,
  ) {
    checkEditQuery(query);
  }

  /** A message that names the nearest existing path, among all the files passed to `noteMissIn`. */
  get advice(): string | undefined {
    return this.nearest?.advice;
  }

  /** Whether the path matched up to its final run of plain names and indexes, so that only that run is missing. */
  get lacksOnlyItsEnd(): boolean {
    const { start, keys } = plainEndOf(this.segments ?? []);
    return keys.length > 0 && (this.nearest?.closeness ?? 0) >= start.length;
  }

  get isPlainPath(): boolean {
    const segments = this.segments;
    return segments !== undefined && plainEndOf(segments).start.length === 0;
  }

  get filtersTheRoot(): boolean {
    const [first] = this.segments ?? [];
    return first?.descends === false && first.selectors.some(({ kind }) => kind === 'filter');
  }

  get isOnePlace(): boolean {
    return this.isPlainPath && !this.eachDocument;
  }

  /** The segments of the query as a JSONPath. A predicate has none, and nor has a query that can only be an XPath. */
  private get segments(): Segment[] | undefined {
    return isOnlyXPath(this.query) ? undefined : segmentsOf(inFindsLanguage(this.query));
  }

  isXPathIn(file: Hierarchy): boolean {
    return detectSyntax(this.query, file.format) === 'xpath';
  }

  /**
   * An element that holds only text has no node for that text, so an XPath that selects the text matches the element.
   * Returns a test of whether a match is such an element, which the XPath does not select itself.
   */
  async textOnlyTestIn(file: Hierarchy, task: Task): Promise<(match: TreeNode) => boolean> {
    if (!this.isXPathIn(file) || !/\b(?:text|node)\s*\(/.test(this.query)) return () => false;
    const quietly = task.warningTo(() => undefined);
    const elements = await new Chooser(`/(${this.query})[not(self::text())]`).matchesIn(file, quietly);
    const paths = new Set(elements.map((element) => pathOf(element)));
    return (match) => isElement(match) && !paths.has(pathOf(match));
  }

  canCreateIn(file: Hierarchy): boolean {
    if (this.isXPathIn(file)) return plainEndOfXPath(this.query).names.length > 0;
    return plainEndOf(this.segments ?? []).keys.length > 0;
  }

  matchesIn(file: Hierarchy, task: Task, most = Infinity): Promise<TreeNode[]> {
    const query = compileQuery(this.queryFor(file), { source: file.format, eachDocument: this.eachDocument });
    return this.search(file, query, task, most);
  }

  /** Matches the path without its final plain names and indexes, then follows those as far as they exist. */
  async reachesIn(file: Hierarchy, task: Task): Promise<Reach[]> {
    if (this.isXPathIn(file)) {
      const { start, names } = plainEndOfXPath(this.query);
      const quietly = task.warningTo(() => undefined);
      return (await new Chooser(start).matchesIn(file, quietly)).flatMap((node) => reachesAlong(node, names));
    }
    const { start, keys } = plainEndOf(segmentsOf(this.queryFor(file)) ?? []);
    const nodes = await this.matchesOfStart(file, start, task);
    return Promise.all(nodes.map((node) => reachThroughStrings(jsonFormOf(node), keys)));
  }

  /** Throws if the query would match with `--each-document`. Otherwise such a file would be skipped silently. */
  async refuseIfDocumentsMatch(file: Hierarchy, task: Task): Promise<void> {
    const [first] = segmentsOf(this.queryFor(file)) ?? [];
    if (!file.isSeries || this.eachDocument || !first || typeof plainKeyOf(first) !== 'string') return;
    const quietly = task.warningTo(() => undefined);
    if ((await new Chooser(this.query, true).matchesIn(file, quietly, 1)).length === 0) return;
    const mend = 'add --each-document to edit them too, or leave the file out with --exclude';
    throw failure('edit', `this file has several documents, and ${this.query} is in some; ${mend}`, file.name);
  }

  async noteMissIn(file: Hierarchy, task: Task): Promise<void> {
    if (this.isXPathIn(file) || isOnlyXPath(this.query)) return;
    const segments = segmentsOf(this.queryFor(file)) ?? [];
    if ((await this.matchesOfStart(file, segments, task, 1)).length > 0) return;
    for (let length = segments.length - 1; length >= Math.floor(this.nearest?.closeness ?? 0); length--) {
      const nodes = await this.matchesOfStart(file, segments.slice(0, length), task, MOST_SAMPLED);
      if (nodes.length === 0) continue;
      const key = plainKeyOf(segments[length]);
      for (const [nth, node] of key === undefined ? [] : nodes.entries()) nodes[nth] = (await entered(node)) ?? node;
      const open = nodes.filter((node) => !decodedStringOf(node));
      const name = typeof key === 'string' ? nearestName(key, namesIn(open)) : undefined;
      const meant = name === undefined ? undefined : open.find((node) => node.child(name))?.child(name);
      const closeness = length + (meant ? 0.5 : 0);
      if (closeness <= (this.nearest?.closeness ?? -1)) return;
      const { keys } = plainEndOf(segments.slice(length + 1));
      const rest = meant && reachOf(meant, keys).missing.length === 0 ? keys.map(jsonPathSegment).join('') : '';
      const path = shortenedInTheMiddle(pathOf(meant ?? decodedStringOf(nodes[0]) ?? nodes[0]) + rest, 200);
      this.nearest = { closeness, advice: `the nearest path that exists is ${path}, in ${file.name}` };
      return;
    }
  }

  private queryFor(file: Hierarchy): string {
    return inFindsLanguage(this.query, this.eachDocument && file.isSeries ? file.root().childAt(0) : file.root());
  }

  private matchesOfStart(file: Hierarchy, start: Segment[], task: Task, most = Infinity): Promise<TreeNode[]> {
    const query: Query = {
      ...compileQuery('$', { source: file.format }),
      matcher: (run, sought) => new JsonPathMatcher(start, run, sought, this.eachDocument, false),
    };
    const quietly = task.warningTo(() => undefined);
    return this.search(file, query, quietly, most);
  }

  private async search(file: Hierarchy, query: Query, task: Task, most: number): Promise<TreeNode[]> {
    const nodes: TreeNode[] = [];
    const root = isMarkup(file.root()) ? file.root() : await unfoldedRoot(file.root(), { embedded: this.embedded });
    const search = new Search(root, { ...query, decodesSecrets: 'all' }, task, this.sought);
    await search.run((at) => (nodes.push(at.node()) < most ? undefined : 'stop'));
    return nodes;
  }
}
