// Edits the documents in strings. No splicer knows of another: the inner text is revised and checked like any file, and
// the result becomes a change that sets the outer string, which is checked again with its own file.
//
//    set $.body.a to 2   ->   set $.a in {"a": 1}   ->   set $.body to "{\"a\": 2}"
import type { Change, Position } from '../../change/change';
import type { Revision } from '../../change/revision';
import { Reworded } from '../../change/reworded';
import type { Editable } from '../../change/source-text';
import { descriptorOf } from '../../formats/registry';
import { Doubt } from '../../operations/edit/doubt';
import type { PlanIn, Texts } from '../../operations/edit/edit';
import { formatOfKey, packed } from '../../operations/strings/codec';
import type { AliasRule } from '../../protocol/edit';
import { failure, problemOf } from '../../tree/errors';
import { isStrictJson } from '../../tree/escapes';
import { addTo } from '../../tree/groups';
import type { Hierarchy } from '../../tree/hierarchy';
import { jsonFormOf, originalOf, originalsOf } from '../../tree/json-form';
import type { TreeNode } from '../../tree/node';
import { NodeMap } from '../../tree/node-map';
import { lineageOf, pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { decodedStringOf, Unfolded, writtenOf } from '../../tree/unfolded';
import { shortenedInTheMiddle } from '../../tree/wording';
import { openRevision } from '../editable';

/** A string's document, opened for changing. */
interface Inner {
  string: Unfolded;
  revision: Revision;
  text: Editable;
  changes: Change[];
}

/** A node as the text that it is written in has it. `inner` is undefined for the file's own text. */
interface Placed {
  inner: Inner | undefined;
  node: TreeNode;
}

/** A file that holds only `{}` gets its first members on lines of their own, but a string of one line stays one line. */
function keptOnOneLine(text: string, old: string): string {
  if (old.includes('\n') || !text.includes('\n') || !isStrictJson(text)) return text;
  return text.replace(/,\n\s*/g, ', ').replace(/\n\s*/g, '');
}

/** Collects changes to a file and to the documents in its strings, and turns them all into changes to the file. */
export class StringEdits implements Texts {
  /** How many more places were changed than `finish` has changes, since one string may hold several changed places. */
  morePlaces = 0;
  /** The innermost string that `finish` revised, with the changes to its document and the document after them. */
  firstRevised?: { string: TreeNode; changes: Change[]; after: Hierarchy | undefined };
  private readonly byString = new NodeMap<Inner>();
  private readonly opened: Inner[] = [];
  private readonly own: Change[] = [];

  constructor(
    readonly file: Editable,
    private readonly task: Task,
    private readonly aliases: AliasRule = 'asTyped',
  ) {}

  /** Returns the text that a node is written in, and the node there. With `asContainer`, a string means its document. */
  async textOf(node: TreeNode, asContainer = false): Promise<{ text: Editable; node: TreeNode }> {
    const placed = await this.placed(node, asContainer);
    return { text: placed.inner?.text ?? this.file, node: placed.node };
  }

  async plan(nodes: TreeNode[], planIn: PlanIn, areContainers = false): Promise<Change[]> {
    if (!nodes.some((node) => node instanceof Unfolded)) return planIn(this.file, nodes, false);
    const groups = new Map<Inner | undefined, TreeNode[]>();
    for (const given of nodes) {
      const { inner, node } = await this.placed(given, areContainers);
      // The elements that share a name are an array only in XML's JSON form.
      for (const own of inner && !areContainers ? originalsOf(node) : [node]) addTo(groups, inner, own);
    }
    for (const [inner, own] of groups) {
      const isDecoded = inner !== undefined && decodedStringOf(inner.string) !== undefined;
      const changes = await this.discreetly(inner, async () => planIn(inner?.text ?? this.file, own, isDecoded));
      for (const change of changes) (inner?.changes ?? this.own).push(change);
    }
    return this.own.splice(0);
  }

  /** Returns the given changes and the planned ones as changes to the file. The given nodes may lie in strings. */
  async finish(changes: Change[]): Promise<Change[]> {
    for (const change of changes) await this.take(change);
    // A string is opened after the strings around it, so going backwards revises the innermost first.
    for (const inner of this.opened.toReversed()) await this.revise(inner);
    return this.own.splice(0);
  }

  private async take(change: Change): Promise<void> {
    const [node, at] = change.kind === 'insert' ? [undefined, change.at] : [change.node, 'to' in change && change.to];
    if (!(node instanceof Unfolded) && !(at && at.container instanceof Unfolded)) return void this.own.push(change);
    const subject = node && (await this.placed(node, false));
    const container = at && at.container ? await this.placed(at.container, true) : undefined;
    const before = at && at.before ? (await this.placed(at.before, false)).node : undefined;
    const position: Position = { ...at, container: container?.node, before };
    const own = { ...change, ...(subject && { node: subject.node }), ...(at && { [node ? 'to' : 'at']: position }) };
    ((subject ?? container)?.inner?.changes ?? this.own).push(own);
  }

  private async revise(inner: Inner): Promise<void> {
    const { string, revision, text, changes } = inner;
    if (changes.length === 0) return;
    const echoes =
      this.aliases === 'detach' ? [] : (text.echoesOf?.(changes, this.aliases === 'follow')?.changes ?? []);
    const result = await this.discreetly(inner, () => revision.apply([...changes, ...echoes], this.task));
    if (result.bytes.equals(revision.bytes) || !string.content) return;
    this.firstRevised ??= { string, changes, after: result.source?.hierarchy };
    for (const warning of result.warnings) this.task.warn(warning);
    const outer = await this.placed(string, false);
    const value = new Reworded(
      packed(keptOnOneLine(result.bytes.toString(), string.content.text), string.content, string),
      string,
    );
    (outer.inner?.changes ?? this.own).push({ kind: 'set', node: outer.node, value });
    this.morePlaces += changes.length - 1;
  }

  private async placed(node: TreeNode, asContainer: boolean): Promise<Placed> {
    const string = !(node instanceof Unfolded) ? undefined : asContainer && node.content?.document ? node : node.around;
    if (!string) return { inner: undefined, node: originalOf(writtenOf(node)) ?? writtenOf(node) };
    const inner = this.byString.get(string) ?? (await this.open(string));
    const steps = lineageOf(node).slice(string.depth);
    const found = steps.reduce(
      (at, { index }) => at.childAt(index) as TreeNode,
      jsonFormOf(inner.text.hierarchy.root()),
    );
    return { inner, node: originalOf(found) ?? found };
  }

  private async open(string: Unfolded): Promise<Inner> {
    await this.placed(string, false);
    const { text = '', document } = string.content ?? {};
    // A reader may tell a dialect by the name, so a key that names a format stands for the string.
    const isNamed = formatOfKey(string.key()) && !(string.around && decodedStringOf(string.around));
    const where = isNamed ? string.key() : shortenedInTheMiddle(pathOf(decodedStringOf(string) ?? string), 200);
    const name = `${this.file.name}, in ${where}`;
    const as = descriptorOf(document?.source.format)?.name;
    const input = { name, as, encoding: 'utf-8', content: Buffer.from(text) };
    const revision = await openRevision(input, this.task, { verb: 'an edit' });
    const inner = { string, revision, text: revision.source as Editable, changes: [] };
    this.opened.push(inner);
    return this.byString.set(string, inner);
  }

  /** An error may quote the text that it is about. For a secret, such an error is reworded so that it quotes nothing. */
  private discreetly<Result>(inner: Inner | undefined, work: () => Promise<Result>): Promise<Result> {
    if (!inner || !decodedStringOf(inner.string)) return work();
    return work().catch((error: unknown) => {
      const { code } = problemOf(error);
      if (error instanceof Doubt && error.kind === 'type') throw error.reworded('this may change the type of a value');
      if (code === 'internal') throw failure(code, 'the new text did not read back as planned', inner.text.name);
      throw error;
    });
  }
}
