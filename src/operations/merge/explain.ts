// Explains which file set each value of a merge. Each value has a history of settings. A container's history covers
// everything in it until an overlay changes something inside. Then each child gets its own part of that history.
import { asJsonValue, Written, type Fragment, type Origin } from '../../change/fragment';
import { printFragment } from '../../change/print-fragment';
import { arranged, type Placement } from '../../change/turns';
import type { Editable } from '../../change/source-text';
import { compactJson } from '../../formats/json/print/printer';
import type { MergeChange } from '../../protocol/merge';
import { withNestedNames } from '../../tree/dotted-names';
import { isMarkup, xpathStep } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { jsonPathSegment, pathOf } from '../../tree/path';
import { run } from '../../tree/routine';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import type { Output } from '../output/output';
import type { Step } from './plan';
import { previewOf } from '../output/preview';

/** The value that one file gave at some path. For a removal, `value` is undefined. */
export interface Setting {
  value: Fragment | undefined;
  origin: Origin;
  isOverlay: boolean;
}

export interface Explained {
  path: string;
  /** The winning setting, followed by those that it overrides, the most recent first. */
  history: Setting[];
}

/** Returns the place of a setting, such as `values.yaml:12`. */
function setBy({ origin: { source, node } }: Setting): string {
  return `${source.name}:${source.placeOf(node)?.line}`;
}

/** Like-named XML elements are told apart by position. The first has none, as it may be alone until an overlay adds more. */
function keyOf(node: TreeNode): Key {
  return (node.parent && (isMarkup(node) ? xpathStep(node).replace(/\[1\]$/, '') : node.key())) ?? 0;
}

function membersOf(value: Fragment | undefined): Iterable<[Key, Fragment]> {
  if (value?.type === 'object') return value.members();
  const element = value?.type === 'element' ? value.written : undefined;
  return Array.from(element?.items() ?? [], (child) => [keyOf(child.node), child]);
}

function shareOf(setting: Setting, value: Fragment): Setting {
  return { ...setting, value, origin: value.origin ?? setting.origin };
}

class Trace {
  /** The children's traces. An array's are kept in a list, because removing an item renumbers the later ones. */
  members?: Map<Key, Trace>;
  items?: Trace[];
  readonly removedItems: [index: number, trace: Trace][] = [];
  /** The overlay node that most recently changed something inside this value. */
  changedBy?: Origin;

  constructor(public history: Setting[]) {}

  childAt(key: Key): Trace {
    if (typeof key === 'number') {
      const items = this.itemList();
      while (items.length <= key) items.push(new Trace([]));
      return items[key];
    }
    const members = this.memberMap();
    const child = members.get(key) ?? new Trace([]);
    members.set(key, child);
    return child;
  }

  itemList(): Trace[] {
    const [winner] = this.history;
    const items = this.history.at(0)?.value?.items() ?? [];
    return (this.items ??= Array.from(items, (item) => new Trace([shareOf(winner, item)])));
  }

  /**
   * Records a setting and returns those it overrides. `present` is the current value, with earlier overlays' changes.
   */
  override(setting: Setting, present: Fragment | undefined): Setting[] {
    const { changedBy, history } = this;
    const overridden = changedBy ? [{ value: present, origin: changedBy, isOverlay: true }, ...history] : history;
    this.history = [setting, ...overridden];
    this.members = this.items = this.changedBy = undefined;
    this.removedItems.length = 0;
    return overridden;
  }

  private memberMap(): Map<Key, Trace> {
    if (this.members) return this.members;
    const members = new Map<Key, Trace>();
    for (const [age, setting] of this.history.entries()) {
      for (const [name, member] of membersOf(setting.value)) {
        if (age === 0) members.set(name, new Trace([]));
        members.get(name)?.history.push(shareOf(setting, member));
      }
    }
    return (this.members = members);
  }
}

/** Builds the history of every value from the steps of each overlay in turn. */
export class Explanation {
  /** For each step so far, its setting followed by the settings that it overrode. */
  readonly ofSteps: Setting[][] = [];
  private readonly documents = new Trace([]);
  private readonly root: TreeNode;

  constructor(base: Editable, overlays: Editable[]) {
    this.root = base.hierarchy.root();
    const traceOf = (value: Written): Trace =>
      new Trace([{ value, origin: { source: base, node: value.node }, isOverlay: false }]);
    // Beside a nested overlay, the steps name the nested view of a .properties file.
    const [top] = withNestedNames([this.root, ...overlays.map(({ hierarchy }) => hierarchy.root())]);
    this.documents.items = (top === this.root ? base.documents() : [new Written(top, base)]).map(traceOf);
  }

  /** Records one overlay's steps. `base` is the text that they were planned on. */
  add(base: Editable, overlay: Editable, steps: Step[]): void {
    const traces = new Map<TreeNode, Trace>();
    const documentDepth = base.documents()[0].node.depth;
    const traceOf = (node: TreeNode | undefined, origin: Origin): Trace => {
      const way: TreeNode[] = [];
      let at = node;
      for (; at && at.depth >= documentDepth && !traces.has(at); at = at.parent) way.push(at);
      let trace = (at && traces.get(at)) ?? this.documents;
      for (const below of way.reverse()) {
        trace.changedBy = origin;
        traces.set(below, (trace = trace.childAt(keyOf(below))));
      }
      return trace;
    };
    const rearranged = new Map<Trace, Placement<Trace>[]>();
    for (const { change, cause, key } of steps) {
      const origin = { source: overlay, node: cause ?? overlay.hierarchy.root() };
      const node = change.kind === 'insert' ? undefined : change.node;
      const container = traceOf(change.kind === 'insert' ? change.at.container : change.node.parent, origin);
      const ownKey = node ? keyOf(node) : (key ?? 0);
      const trace = node || typeof ownKey === 'string' ? container.childAt(ownKey) : new Trace([]);
      const present = node && new Written(node, base);
      const setting = { value: 'value' in change ? change.value : undefined, origin, isOverlay: true };
      if (change.kind === 'move') this.ofSteps.push([{ ...setting, value: present }]);
      else this.ofSteps.push([setting, ...trace.override(setting, present)]);
      container.changedBy = origin;
      if (typeof ownKey === 'string' || change.kind === 'set') continue;
      const placements = rearranged.get(container) ?? [];
      rearranged.set(container, placements);
      if (change.kind === 'remove') continue;
      placements.push({ item: trace, before: (change.kind === 'move' ? change.to : change.at).before?.index });
    }
    for (const [array, placements] of rearranged) {
      const isKept = (item: Trace): boolean => item.history.length === 0 || item.history[0].value !== undefined;
      for (const entry of array.itemList().entries()) if (!isKept(entry[1])) array.removedItems.push(entry);
      array.items = arranged(array.itemList(), placements).filter(isKept);
    }
  }

  /**
   * Yields each value that an overlay set or removed, with its path in the result. A removed item keeps its last path.
   */
  *rows(): Generator<Explained, void> {
    const { documents } = this;
    const isSingle = documents.itemList().length + documents.removedItems.length === 1;
    const top = isSingle ? (documents.itemList().at(0) ?? documents.removedItems[0][1]) : documents;
    const pending = [{ path: pathOf(this.root), trace: top }];
    for (let next; (next = pending.pop());) {
      const { path, trace } = next;
      const { members, items, removedItems, history } = trace;
      if (!members && !items && history.at(0)?.isOverlay) yield { path, history };
      const children: [Key, Trace][] = [...(members ?? []), ...(items?.entries() ?? []), ...removedItems];
      const stepTo = (key: Key): string =>
        isMarkup(this.root) ? `/${key}${members?.has(`${key}[2]`) ? '[1]' : ''}` : jsonPathSegment(key);
      for (const [key, child] of children.reverse()) pending.push({ path: path + stepTo(key), trace: child });
    }
  }
}

/** Summarizes a step's history for the list of changes. */
export function briefly([winner, ...overridden]: Setting[]): Pick<MergeChange, 'setBy' | 'overrides'> {
  const overrides = overridden.map((it) => ({
    value: it.value && previewOf(it.value),
    setBy: setBy(it),
    isOverlay: it.isOverlay,
  }));
  return { setBy: setBy(winner), overrides };
}

/** Writes the explanation as one JSON object on each line. */
export async function writeExplanation(explanation: Explanation, out: Output, task: Task): Promise<void> {
  const writeSetting = async (setting: Setting): Promise<void> => {
    if (setting.value) {
      out.write('"value":');
      await run(
        printFragment(compactJson(out), [undefined, asJsonValue(setting.value)], ([name, { type, text }]) => ({
          name,
          type: type === 'element' ? 'object' : type,
          text,
        })),
        task,
      );
      out.write(',');
    }
    out.write(`"setBy":${JSON.stringify(setBy(setting))}`);
  };
  for (const { path, history } of explanation.rows()) {
    out.write(`{"path":${JSON.stringify(path)},`);
    await writeSetting(history[0]);
    out.write(',"overrides":[');
    for (const [nth, setting] of history.slice(1).entries()) {
      out.write(nth > 0 ? ',{' : '{');
      await writeSetting(setting);
      out.write('}');
    }
    out.write(']}\n');
    await out.drain();
  }
}
