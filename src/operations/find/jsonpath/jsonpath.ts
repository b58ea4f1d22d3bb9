import { holdsDocuments, isLoneManifest } from '../../../tree/documents';
import { isMarkup } from '../../../tree/elements';
import { jsonFormOf, originalOf, originalsOf, Repeated } from '../../../tree/json-form';
import type { Enter } from '../../../tree/locate';
import { after, type Maybe } from '../../../tree/maybe';
import type { TreeNode, View } from '../../../tree/node';
import { jsonPathSegment, lineageOf, rootOf } from '../../../tree/path';
import type { Key } from '../../../tree/types';
import { rootAbove } from '../../../tree/unfolded';
import { entered, isUnasked, mayBeEntered } from '../../strings/entering';
import { inDocuments, isInDocument } from '../documents';
import type { Segment, Selector } from '../language/expression';
import type { Test } from '../language/logic';
import { memberAt } from '../look-up';
import type { Matcher } from '../matcher';
import { TypeMismatches } from '../mismatches';
import type { Found, Run, Stepper } from '../run';
import type { SoughtMembers } from '../sought-members';
import { Filters } from './filters';
import {
  always,
  chain,
  childrenThat,
  containers,
  holdsOnlyItem,
  orInString,
  orOnlyItem,
  single,
  sliceOf,
  union,
  type Selection,
} from './selection';
import { keysFrom, stepToSetting } from './whole-names';

function isName(segment: Segment | undefined): boolean {
  return segment?.selectors.every((selector) => 'key' in selector && typeof selector.key === 'string') === true;
}

/**
 * Searches the JSON form of an XML tree, and returns the original elements. A repeated name is an array that exists
 * only in the JSON form. Such an array is returned as it is, unless `spreads` asks for its elements one by one.
 */
function inJsonForm(top: TreeNode, search: (form: TreeNode) => Stepper, spreads: boolean): Stepper {
  const step = search(jsonFormOf(top));
  let waiting: Iterator<TreeNode, unknown> | undefined;
  const original = (found: Found): Found => {
    if (typeof found === 'string') return found;
    if (!spreads) return originalOf(found.node()) ?? found;
    waiting = originalsOf(found.node())[Symbol.iterator]();
    return 'more';
  };
  return () => {
    const next = waiting?.next();
    return next && !next.done ? next.value : after(step(), original);
  };
}

/**
 * Runs a JSONPath. `$` is always a document's root, so that a printed path finds its node again. Searching a subtree
 * only leaves out the matches outside it.
 */
export class JsonPathMatcher implements Matcher {
  private readonly filters: Filters;
  private readonly select: Selection;
  private readonly mismatches = new TypeMismatches();
  private readonly notes = new Set<string>();
  /** For each name or index in the path, whether it was looked for and whether any node had it. */
  private readonly members = new Map<string, { wasSought: boolean; wasFound: boolean }>();
  /** The nodes from the root of the current document down to the subtree being searched. */
  private way: TreeNode[] = [];
  /** The node that `$` means, while each of a file's several documents is searched in turn. */
  private document?: TreeNode;

  constructor(
    private readonly segments: Segment[],
    private readonly run: Run,
    private readonly sought: SoughtMembers,
    private readonly eachDocument: boolean,
    private readonly spreadsRepeats: boolean,
    /** Whether to keep to RFC 9535 where a file of one manifest would otherwise count as a list of one. */
    private readonly isStrict = false,
  ) {
    this.filters = new Filters({
      run,
      sought,
      hints: this.notes,
      mismatches: this.mismatches,
      root: () => this.document ?? this.way[0],
      children: (segment) => this.children(segment, true),
    });
    this.select = this.selection(
      segments,
      (at) => at.depth >= this.way.length || at.node().index === this.way[at.depth].index,
    );
  }

  steps(top: TreeNode): Stepper {
    return inDocuments(top, this.run, (node) => this.inDocument(node));
  }

  hints(top: TreeNode): string[] {
    const missing = [...this.members].filter(([, { wasSought, wasFound }]) => wasSought && !wasFound);
    const hints = [
      ...this.notes,
      ...this.mismatches.hints(),
      ...missing.map(([member]) => `no node that the path reached has the member ${member}`),
    ];
    const [first] = this.segments;
    const startsWithName = first?.descends === false && isName(first);
    if (startsWithName && isInDocument(top) && (this.document ?? this.way[0])?.type === 'array') {
      hints.push('the root is an array, as it is in a file of several documents; start with $[*] or $..');
      if (!this.eachDocument && holdsDocuments(this.way[0]))
        hints.push('--each-document makes $ each of its documents');
    }
    return isInDocument(top) && top.parent ? [...hints, '$ is the root of the document, not of the subtree'] : hints;
  }

  private inDocument(top: TreeNode): Stepper {
    if (isMarkup(top)) return inJsonForm(top, (form) => this.inDocument(form), this.spreadsRepeats);
    const lineage = lineageOf(top);
    this.way = [rootOf(top), ...lineage];
    const step = this.select(rootAbove(top));
    if (top.depth === 0) return step;
    const confine = (found: Found): Found => (typeof found !== 'string' && found.depth < top.depth ? 'more' : found);
    return () => after(step(), confine);
  }

  private selection(segments: Segment[], isOnTheWay: (at: View) => boolean): Selection {
    const enteringStrings = new Set<Selection>();
    const entering = (selection: Selection, enter: Enter): Selection => {
      const own = orInString(selection, enter);
      enteringStrings.add(own);
      return own;
    };
    const stages = segments.flatMap((segment, nth) => {
      const [keys, plain] = [keysFrom(segments, nth), this.children(segment)];
      const children: Selection = (parent) => {
        const step = stepToSetting(parent, keys);
        return step ? single(() => step) : plain(parent);
      };
      const stopping = (selection: Selection): Selection =>
        isName(segments[nth - 1]) ? entering(selection, (string) => this.noteClosedString(string)) : selection;
      if (segment.descends) return [stopping(containers(isOnTheWay, this.run)), children];
      if (segment.selectors.some(({ kind }) => kind !== 'key')) return [stopping(children)];
      const enter = this.enterAfter(segments[nth - 1]);
      if (!isName(segment) || !isName(segments[nth - 1])) return [entering(children, enter)];
      // Whether an XML name repeats depends on the data, so a name after it is looked up in each of its elements.
      const inEach = chain([childrenThat(always, this.run), children], () => true);
      return [entering((parent) => (parent instanceof Repeated ? inEach : children)(parent), enter)];
    });
    const takesString = (selection: Selection, string: View): boolean =>
      enteringStrings.has(selection) && mayBeEntered(string.node());
    return chain(this.eachDocument ? [this.documents(), ...stages] : stages, isOnTheWay, takesString);
  }

  /** Enters nothing. It explains why a wildcard finds nothing in a string that the path has named. */
  private noteClosedString(string: TreeNode): Maybe<undefined> {
    const note = 'a wildcard, a filter or .. goes into the document in a string only with --embedded';
    if (this.notes.has(note)) return undefined;
    return after(entered(string), (inside) => void (inside && !isUnasked(string, inside) && this.notes.add(note)));
  }

  /** Says how to go into a string that this segment has picked. A wildcard or `..` does not ask for a secret. */
  private enterAfter(segment: Segment | undefined): Enter {
    const { decodesSecrets } = this.run;
    if (decodesSecrets === 'all' || (decodesSecrets && isName(segment) && !segment?.descends)) return entered;
    return (string) =>
      after(entered(string), (inside) => {
        if (!isUnasked(string, inside)) return inside;
        this.notes.add("the documents in a Secret's base64 were not searched");
        return undefined;
      });
  }

  private documents(): Selection {
    const each = childrenThat((at) => Boolean((this.document = at.node())), this.run);
    return (root) => {
      this.document = undefined;
      return holdsDocuments(root) ? each(root) : single(() => root);
    };
  }

  private children({ selectors, descends }: Segment, isInFilter = false): Selection {
    return union(selectors.map((selector) => this.selector(selector, descends, isInFilter)));
  }

  private selector(selector: Selector, descends: boolean, isInFilter: boolean): Selection {
    // After `..`, an XML element that occurs once has already been tried as a member of its parent.
    const ofList = (selection: Selection, test: Test): Selection =>
      descends ? selection : orOnlyItem(selection, test);
    if (selector.kind === 'slice') return ofList(sliceOf(selector, this.run), () => holdsOnlyItem(selector));
    if (selector.kind !== 'key') {
      const test = selector.kind === 'all' ? always : this.filters.filter(selector.test);
      const children = childrenThat(test, this.run);
      if (selector.kind === 'all') return selector.isBracketed ? ofList(children, test) : children;
      // `$[?@.kind == "Job"]` must test the manifests of a file, whether the file has several or only one.
      const manifestOf = (at: View): TreeNode | undefined =>
        at.depth === 0 && isLoneManifest(at.node()) ? at.node() : undefined;
      return ofList(descends || this.isStrict ? children : orOnlyItem(children, test, manifestOf), test);
    }
    const lookUp = this.lookUp([selector.key], isInFilter);
    return (parent) => single(() => lookUp(parent));
  }

  private lookUp(keys: Key[], isInFilter: boolean): (at: View) => Maybe<TreeNode | undefined> {
    const spelling = keys.map(jsonPathSegment).join('');
    const isTested = isInFilter && typeof keys[0] === 'string';
    const member = isTested
      ? this.sought.want(keys)
      : (this.members.get(spelling) ?? { wasSought: false, wasFound: false });
    if (!isTested) this.members.set(spelling, member);
    const note = (found: TreeNode | undefined): TreeNode | undefined => {
      member.wasSought = true;
      member.wasFound ||= found !== undefined;
      return found;
    };
    return (at) => after(memberAt(at, keys, this.run), note);
  }
}
