// A move takes along only the comments directly above an entry. When a whole object is sorted, the other lines between
// its members would be left behind. So they are joined to the members before the moves, and shared out afterwards.
//
//    # A heading above the first member stays at the top.
//
//    b: {}
//    # A comment directly under b, with a blank line after it, goes with b.
//
//    # Every other comment, and the blank line, goes with the member below.
//    a: 1
import type { Change } from '../../change/change';
import type { Editable } from '../../change/source-text';
import { asFirst, attached, NO_COMMENTS } from '../../text/comments';
import type { TreeNode } from '../../tree/node';

function trimmed(above: string[]): string[] {
  return asFirst({ ...NO_COMMENTS, above }).above;
}

function withAbove(source: Editable, node: TreeNode, above: string[]): Change[] {
  const comments = source.commentsOf(node);
  const isSame = above.length === comments.above.length && above.every((line, nth) => line === comments.above[nth]);
  return isSame ? [] : [{ kind: 'comment', node, comments: { ...comments, above } }];
}

/** The lines between the members of one object. All its lists are in the old order of the members. */
export class LinesBetween {
  private readonly heading: string[];
  /** The lines that each member carries during the moves. */
  private readonly carried: string[][];
  /** The lines that belong above each member, and those that belong under it. */
  private readonly leads: string[][];
  private readonly trailers: string[][];

  constructor(
    private readonly source: Editable,
    private readonly sorted: TreeNode[],
  ) {
    const comments = sorted.toSorted((a, b) => a.index - b.index).map((member) => source.commentsOf(member));
    const [first, others] = [attached(comments[0]), comments.slice(1).map(({ above }) => above)];
    const ends = others.map((above) => Math.max(0, above.indexOf('')));
    const areAllApart = others.every((above) => above.includes(''));
    this.heading = comments[0].above.slice(0, comments[0].above.length - first.length);
    this.carried = [first, ...others.map((above) => above.filter(Boolean))];
    this.leads = [areAllApart ? ['', ...first] : first, ...others.map((above, nth) => above.slice(ends[nth]))];
    this.trailers = [...others.map((above, nth) => above.slice(0, ends[nth])), []];
  }

  /** Returns the changes to make before the moves. */
  joining(): Change[] {
    const { source, sorted, carried } = this;
    return sorted.flatMap((node) => {
      // The splicer of TOML puts the blank lines around headers.
      const blank = source.comesLast?.(node) && source.commentsOf(node).above[0] === '' ? [''] : [];
      return node.index === 0 ? [] : withAbove(source, node, [...blank, ...carried[node.index]]);
    });
  }

  /** Returns the changes to make after the moves. There are none if a comment has arrived in an unexpected place. */
  sharingOut(moved: Editable, object: TreeNode): Change[] {
    const { sorted, heading, carried, leads, trailers } = this;
    const changes: Change[] = [];
    for (const node of object.children()) {
      const [{ index }, isFirst] = [sorted[node.index], node.index === 0];
      const { above } = moved.commentsOf(node);
      const expected = [...(isFirst ? heading : []), ...carried[index]];
      if (above.filter(Boolean).join('\n') !== expected.filter(Boolean).join('\n')) return [];
      const before = isFirst ? heading : trailers[sorted[node.index - 1].index];
      // The last member has no member after it to hold its trailer.
      const lead = [...leads[index], ...(node.index === sorted.length - 1 ? trailers[index] : [])];
      const isApart = moved.comesLast?.(node) ? above[0] === '' : lead[0] === '';
      const blank = !isFirst && (isApart || before.length > 0) ? [''] : [];
      const wanted = [...before, ...blank, ...trimmed(lead)];
      if (wanted.some(Boolean) && !moved.commentPlacesOf(node)?.above) return [];
      changes.push(...withAbove(moved, node, wanted));
    }
    return changes;
  }
}
