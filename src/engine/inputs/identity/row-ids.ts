import type { Moves } from './moves';

/** Starts at random, so that a new worker never repeats an id that the editor still shows. */
let lastId = Math.floor(Math.random() * 2 ** 40);

/** The ids of the nodes that the sidebar has listed. A node keeps its id wherever an edit moves it. */
export class RowIds {
  readonly id = ++lastId;
  private children?: Map<number, RowIds>;

  /** The child at this index, which gets an id when it is first asked for. */
  child(index: number): RowIds {
    const child = this.children?.get(index) ?? new RowIds();
    (this.children ??= new Map()).set(index, child);
    return child;
  }

  follow(moves: Moves): void {
    const pending: [RowIds, Moves][] = [[this, moves]];
    for (const [parent, here] of pending) {
      const listed = parent.children ?? [];
      parent.children = new Map();
      for (const [index, child] of listed) {
        const [laterIndex, within] = [here.indexAfter(index), here.within.get(index)];
        if (laterIndex === undefined) continue;
        parent.children.set(laterIndex, child);
        if (within) pending.push([child, within]);
      }
    }
  }
}
