// An inspector goes through a file's text in order, and finds the faults that need no schema.
import { JsonNode } from '../../formats/json/json-node';
import type { Page } from '../../formats/json/page';
import type { PageIndex } from '../../formats/json/page-index';
import { END, FIELDS, NEXT, START } from '../../formats/json/slots';
import { LaxityFinder } from '../../formats/json/strict/laxities';
import { parsedValueOf } from '../../formats/json/strict/parsed';
import { RepeatedKeyFinder } from '../../formats/json/strict/repeated-keys';
import { formatByName } from '../../formats/registry';
import { repeatedMergeKeys } from '../../formats/yaml/members';
import type { YamlSource } from '../../formats/yaml/yaml-source';
import { duplicatesIn } from '../../operations/check/duplicates';
import { duplicateCause, type RuleName } from '../../operations/check/faults';
import type { Parse } from '../../operations/check/validator';
import { extentOf } from '../../tree/capabilities';
import { isMarkup } from '../../tree/elements';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { jsonDialectOf, mayRepeatKey } from './dialects';
import type { Found, Inspected } from './inspected';
import { inspectMarkup } from './markup';
import { findDanglingReferences } from './references';

export interface Inspector {
  /** All the faults before this offset have been found. It is infinite at the end. */
  readonly reached: number;
  step(): Maybe<void>;
  /** Whether the next step would inspect only text that stands before this record. */
  isBehind(record: TreeNode): boolean;
  parse: Parse;
}

/** Inspects JSON a page at a time, so the file may be of any size. */
class JsonInspector implements Inspector {
  reached = 0;
  private pagesRead = 0;
  private hasSeenReference = false;
  /** The starts and ends of the values that `JSON.parse` has accepted in the page that is to be inspected next. */
  private readonly strict: number[] = [];
  private readonly laxities?: LaxityFinder;
  private readonly keys: RepeatedKeyFinder;

  constructor(
    private readonly file: Inspected,
    private readonly pages: PageIndex,
    private readonly found: Found,
    private readonly task: Task,
  ) {
    const dialect = jsonDialectOf(file.path ?? file.source.name, file.options.languageId);
    const isAllowed = (rule: RuleName): boolean =>
      dialect === 'jsonc' && (rule === 'comment' || rule === 'trailing-comma');
    const unlessAllowed: Found = (rule, ...rest) => (isAllowed(rule) ? undefined : found(rule, ...rest));
    if (dialect !== 'json5') this.laxities = new LaxityFinder(pages.layout === 'lines', unlessAllowed);
    this.keys = new RepeatedKeyFinder((name, offset) => found('duplicate-key', duplicateCause(name), offset));
    this.checkLayout();
  }

  isBehind(record: TreeNode): boolean {
    return (record as JsonNode).page > this.pagesRead;
  }

  parse: Parse = (record, keeps) => {
    const { page, slot } = record as JsonNode;
    const value = parsedValueOf(record as JsonNode, keeps);
    const { nodes } = this.pages.page(page);
    if (value !== undefined) this.strict.push(nodes[slot + START], nodes[slot + END]);
    return value;
  };

  step(): Maybe<void> {
    const { pages } = this;
    if (!pages.reach(this.pagesRead)) return void (this.reached = Infinity);
    const page = pages.page(this.pagesRead++);
    this.laxities?.read(page.bytes, page.offset, this.strict);
    this.strict.length = 0;
    this.keys.read(page);
    if (pages.layout === 'lines') this.checkLines(page);
    this.reached = page.offset + page.bytes.length;
    if (this.hasSeenReference || !page.bytes.includes('$ref'))
      return this.task.breathe(this.reached / pages.bytes.size);
    this.hasSeenReference = true;
    return findDanglingReferences(this.file, this.found, this.task);
  }

  private checkLayout(): void {
    const { source, options } = this.file;
    if (this.pages.layout !== 'sequence') return;
    const format = options.as ?? formatByName(source.name, options.languageId);
    const offsetOf = (nth: number): number => extentOf(source.root().childAt(nth) ?? source.root())?.start ?? 0;
    if (format === 'json') this.found('values', 'JSON has one value a file; name JSON Lines .jsonl', offsetOf(1));
    if (format === 'jsonl') this.found('values', 'in JSON Lines, a value must stand on one line', offsetOf(0));
  }

  private checkLines({ nodes, bytes, offset }: Page): void {
    // The first page starts with the root array, which is not in the text.
    for (let slot = offset === 0 ? FIELDS : 0; slot < nodes.length; slot = nodes[slot + NEXT]) {
      const next = nodes[slot + NEXT];
      if (next >= nodes.length) return;
      let at = nodes[slot + END];
      while (at < nodes[next + START] && bytes[at] !== 0x0a && bytes[at] !== 0x0d) at++;
      if (at === nodes[next + START]) this.found('values', 'in JSON Lines, a line holds one value', offset + at);
    }
  }
}

async function inspectMembers(file: Inspected, found: Found, task: Task): Promise<void> {
  const { source, path = source.name } = file;
  for (const node of await duplicatesIn(source.root(), task)) {
    const key = String(node.key());
    if (!mayRepeatKey(source.format, path, key))
      found('duplicate-key', duplicateCause(key), extentOf(node)?.entryStart ?? 0);
  }
  if (source.format === 'yaml') {
    for (const offset of repeatedMergeKeys((source as YamlSource).file))
      found('duplicate-key', `${duplicateCause('<<')}; merge several maps with <<: [*a, *b]`, offset);
  }
  await findDanglingReferences(file, found, task);
}

/** Inspects a file that is held in memory, in one step. */
function treeInspector(file: Inspected, found: Found, task: Task): Inspector {
  const inspector = {
    reached: 0,
    isBehind: () => false,
    parse: () => undefined,
    async step() {
      await (isMarkup(file.source.root()) ? inspectMarkup : inspectMembers)(file, found, task);
      inspector.reached = Infinity;
    },
  };
  return inspector;
}

export function inspectorOf(file: Inspected, found: Found, task: Task): Inspector {
  const root = file.source.root();
  return root instanceof JsonNode ? new JsonInspector(file, root.pages, found, task) : treeInspector(file, found, task);
}
