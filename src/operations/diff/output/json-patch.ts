// Writes an RFC 6902 patch. Each operation sees the result of the earlier ones, so adding, removing or moving an item
// shifts the later indexes. Those operations therefore come last, starting with the innermost arrays. Then the path
// down to any operation still has the indexes of the left file.

import { jsonString } from '../../../formats/json/print/scalars';
import type { TextSink } from '../../../text/printer';
import { failure } from '../../../tree/errors';
import type { TreeNode } from '../../../tree/node';
import { PathBuilder } from '../../../tree/path';
import { PATH_SYNTAXES } from '../../../tree/path-syntaxes';
import type { Routine } from '../../../tree/routine';
import type { Compared, Side } from '../compared';
import { placeOn, shownOf, type Difference, type Pair } from '../difference';
import type { JsonValues } from './values';
import type { DiffWriter } from './writer';

/** Tracks how far an array's items have shifted. It is a Fenwick tree, so each step takes logarithmic time. */
class Shifts {
  private readonly sums: Int32Array;

  constructor(length: number) {
    this.sums = new Int32Array(length + 2);
  }

  /** Shifts the item that had this index, and all later items. */
  add(index: number, shift: number): void {
    for (let at = index + 1; at < this.sums.length; at += at & -at) this.sums[at] += shift;
  }

  /** Where the item that had this index stands now. */
  indexOf(index: number): number {
    let now = index;
    for (let at = index + 1; at > 0; at -= at & -at) now += this.sums[at];
    return now;
  }
}

export class PatchWriter implements DiffWriter {
  private readonly pointers = new PathBuilder((node) => PATH_SYNTAXES.pointer([node.key() ?? '']));
  private readonly reshaped = new Map<Pair, Difference[]>();
  private isReplacedWhole = false;
  private count = 0;

  constructor(
    private readonly out: TextSink,
    private readonly values: JsonValues,
    private readonly sides: [left: Side, right: Side],
    /** Whether some differences may have been left out. */
    private readonly isFiltered: boolean,
  ) {}

  *write(difference: Difference): Routine {
    const { change, left, right, parent } = difference;
    const [ours, theirs] = this.sides;
    // One document is a plain value and several are an array, so the patch must replace the whole root.
    this.isReplacedWhole ||= !parent.parent && change !== 'changed' && !(ours.hasDocuments && theirs.hasDocuments);
    this.isReplacedWhole ||= !this.isFiltered && ours.hasDocuments !== theirs.hasDocuments;
    if (this.isReplacedWhole && this.isFiltered) {
      throw failure(
        'usage',
        'only a patch of all of $ can give or take this document, so it can leave nothing out',
        shownOf(difference).source?.name,
      );
    }
    if (this.isReplacedWhole) return;
    if (left && change === 'changed') {
      yield* this.operation('replace', this.pointerTo(left.node), right);
    } else if (parent.left?.type === 'object') {
      const name = PATH_SYNTAXES.pointer([shownOf(difference).node.key() ?? '']);
      yield* this.operation(right ? 'add' : 'remove', this.pointerTo(parent.left.node) + name, right);
    } else if (!this.reshaped.get(parent)?.push(difference)) {
      this.reshaped.set(parent, [difference]);
    }
  }

  *end(): Routine {
    const [left, right] = this.sides;
    if (this.isReplacedWhole) yield* this.operation('replace', this.pointerTo(left.top.node), right.top);
    const arrays = [...this.reshaped].map(([pair, differences]) => ({
      array: (pair.left as Compared).node,
      differences,
    }));
    for (const { array, differences } of arrays.sort((a, b) => b.array.depth - a.array.depth)) {
      yield* this.reshape(array, differences);
    }
    this.out.write(this.count === 0 ? '[]\n' : '\n]\n');
  }

  private *reshape(array: TreeNode, differences: Difference[]): Routine {
    const pointer = this.pointerTo(array);
    const shifts = new Shifts(array.childCount());
    for (const difference of differences) {
      const { left, right } = difference;
      const from = left && `${pointer}/${shifts.indexOf(left.node.index)}`;
      if (left) shifts.add(left.node.index + 1, -1);
      if (from && !right) {
        yield* this.operation('remove', from);
        continue;
      }
      const place = placeOn('left', difference);
      const path = `${pointer}/${shifts.indexOf(place)}`;
      shifts.add(place, 1);
      yield* from ? this.operation('move', path, undefined, from) : this.operation('add', path, right);
    }
  }

  private pointerTo(node: TreeNode): string {
    return node.parent ? this.pointers.of(node) : '';
  }

  private *operation(op: string, path: string, value?: Compared, from?: string): Routine {
    const { out } = this;
    const start = this.count++ === 0 ? '[' : ',';
    out.write(`${start}\n  {"op":"${op}"${from ? `,"from":${jsonString(from)}` : ''},"path":${jsonString(path)}`);
    if (value) {
      out.write(',"value":');
      yield* this.values.plain(value, out);
    }
    out.write('}');
    yield;
  }
}
