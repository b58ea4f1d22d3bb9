// A misspelt member makes a test false for every node, or true with `!`, and neither result looks like a mistake. So a
// search keeps track of which members named in its query were never found.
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
  /** Whether the member is a bare word after an operator, and so is probably text with its quotes forgotten. */
  mayBeText = false;
  /** The most keys of the member's path that any node had, and the names that were found in place of the next key. */
  private reached = 0;
  private readonly names = new Set<string>();
  private samples = 0;

  constructor(private readonly keys: Key[]) {}

  /** The missing name and the most similar name found in its place, or undefined if none is similar. */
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

/** The members that one query names. One instance can be shared by the searches of many files. */
export class SoughtMembers {
  private readonly members = new Map<string, SoughtMember>();

  /** Starts tracking a member. Indexes after its last name are dropped, since a list may simply be too short. */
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

  /** Throws if some member was never found. Call this before changing the matches. */
  throwIfMissing(): void {
    const [complaint] = this.complaints();
    if (complaint) throw failure('query', complaint);
  }
}

/** Wraps a test so that each member is looked for in every node until it is found, even if `&&` would skip it. */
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
      // A provider's match may be the last one that the caller wants, so we do not load it just to look for members.
      return passes && run.source === 'provider' ? passes : after(lookAt(at), () => passes);
    });
  };
}
