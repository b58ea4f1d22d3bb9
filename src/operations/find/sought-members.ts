// A misspelt member makes a test fail everywhere, or with `!` hold everywhere, and neither looks like a mistake. So a
// search learns which of the members that its query names no node has.
import { documentRootOf, recordOf } from '../../tree/capabilities';
import { failure } from '../../tree/errors';
import { after, type Maybe } from '../../tree/maybe';
import { nearestName } from '../../tree/nearest';
import type { TreeNode, View } from '../../tree/node';
import { jsonPathSegment } from '../../tree/path';
import type { Key } from '../../tree/types';
import type { Test } from './language/logic';
import { memberOf } from './look-up';
import type { Run } from './run';

/** Names to suggest are gathered from this many nodes that lack a member, and from this many children of each. */
const MOST_NODES_SAMPLED = 5000;
const MOST_NAMES_SAMPLED = 200;

export function memberSpelling(keys: Key[]): string {
  return `@${keys.map(jsonPathSegment).join('')}`;
}

export interface Slip {
  typed: string;
  meant: string;
}

export class SoughtMember {
  wasSought = false;
  wasFound = false;
  /** It is a bare word after an operator, which is likely to be text without its quotes. */
  mayBeText = false;
  /** How many of its keys some node had, and the names that stood where the next key was lacking. */
  private reached = 0;
  private readonly names = new Set<string>();
  private samples = 0;

  constructor(private readonly keys: Key[]) {}

  /** The name that was lacking, and the nearest that stood in its place. */
  get slip(): Slip | undefined {
    const typed = String(this.keys[this.reached]);
    const meant = this.wasFound || this.mayBeText ? undefined : nearestName(typed, this.names);
    return meant === undefined ? undefined : { typed, meant };
  }

  get complaint(): string {
    const { keys, reached, slip } = this;
    const meant = slip ? `; did you mean ${memberSpelling(keys.with(reached, slip.meant))}?` : '';
    const mend = this.mayBeText ? `; for text, write "${keys.join('.')}"` : meant;
    return `no node has the member ${memberSpelling(keys)}${mend}`;
  }

  lookAt(at: View, run: Run, nth = 0): Maybe<void> {
    this.wasSought = true;
    if (nth === this.keys.length) this.wasFound = true;
    if (this.wasFound || run.isChildless(at)) return undefined;
    return after(memberOf(at, this.keys[nth], run), (member) =>
      member ? this.lookAt(member, run, nth + 1) : this.sample(at.node(), nth),
    );
  }

  private sample(node: TreeNode, nth: number): void {
    if (nth < this.reached || node.isIndexed) return;
    if (nth > this.reached) {
      [this.reached, this.samples] = [nth, 0];
      this.names.clear();
    }
    if (this.samples++ >= MOST_NODES_SAMPLED) return;
    let child = (recordOf(node) ?? documentRootOf(node) ?? node).childAt(0);
    for (; child && child.index < MOST_NAMES_SAMPLED; child = child.nextSibling()) this.names.add(String(child.key()));
  }
}

/** The members that one query names. The same object can serve its search of each of many files. */
export class SoughtMembers {
  private readonly members = new Map<string, SoughtMember>();

  /** A list may well be too short for an index, so only the keys up to the last name are sought. */
  want(path: Key[]): SoughtMember {
    const keys = path.slice(0, path.findLastIndex((key) => typeof key === 'string') + 1);
    const member = this.members.get(memberSpelling(keys)) ?? new SoughtMember(keys);
    this.members.set(memberSpelling(keys), member);
    return member;
  }

  complaints(): string[] {
    return [...this.members.values()].flatMap((it) => (it.wasSought && !it.wasFound ? it.complaint : []));
  }

  firstSlip(): Slip | undefined {
    return [...this.members.values()].map(({ slip }) => slip).find(Boolean);
  }

  /** For whoever is about to change the matches. */
  throwIfMissing(): void {
    const [complaint] = this.complaints();
    if (complaint) throw failure('query', complaint);
  }
}

/** `&&` may never ask for a member, so this looks for each in every node that is tested, until some node has it. */
export function watching(members: SoughtMember[], test: Test, run: Run): Test {
  let unseen = members;
  const lookAt = (at: View): Maybe<void> => {
    let looking: Maybe<void> = undefined;
    for (const member of unseen) looking = after(looking, () => member.lookAt(at, run));
    return after(looking, () => {
      if (unseen.some(({ wasFound }) => wasFound)) unseen = unseen.filter(({ wasFound }) => !wasFound);
    });
  };
  return (at) => {
    if (unseen.length === 0) return test(at);
    return after(test(at), (passes) => {
      // A provider's match may be the last that is wanted, so it is not loaded for this.
      return passes && run.source === 'provider' ? passes : after(lookAt(at), () => passes);
    });
  };
}
