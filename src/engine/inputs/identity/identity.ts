// A node is not its position. This folder follows the nodes of a document from one version of its text to the next,
// so that an address made before an edit still finds the same node after it, or is refused.
//
// snapshot.ts names each text by a digest, which is its version. When the text changes, outline.ts reduces both trees
// to hashes, and moves.ts pairs their nodes and notes where each one went. `Lineage` keeps those notes, and carries
// addresses and the sidebar's row ids (row-ids.ts) through them. It compares values, not keystrokes, so it follows
// typing, a formatter and a `git checkout` alike.

import { unfoldedRoot } from '../../../operations/strings/view';
import type { Address, Version } from '../../../protocol/addresses';
import { LARGEST_DOCUMENT } from '../../../protocol/sources';
import type { Place } from '../../../tree/errors';
import { isDocument, type Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import type { Task } from '../../../tree/task';
import { Moves, movesBetween } from './moves';
import { Outline } from './outline';
import { RowIds } from './row-ids';
import { onlyGrew, type Snapshot } from './snapshot';

/** The oldest versions are forgotten once the notes on all of them pass this size. */
const MOST_MOVES_KEPT = 300_000;

/** One version of a source, opened. */
export interface Reading {
  hierarchy: Hierarchy;
  version: Version;
  /** Only a file has one. */
  snapshot?: Snapshot;
}

/** The sources for which an address that leads into a string was made. Only for those is it worth following such nodes. */
export const ENTERED_SOURCES = new WeakSet<Hierarchy>();

export interface Transition {
  moves: Moves;
  size: number;
}

/** What has become of the nodes of one document, over the versions that have been shown. */
export class Lineage {
  /**
   * The last edit that led away from each version, oldest first. Undo returns to a version that is already here, and
   * since only the last way out of each is kept, the way from any version to the latest has no loop.
   */
  private readonly exits = new Map<Version, Transition & { to: Version }>();
  private keptSize = 0;
  private outlines = new WeakMap<Reading, Outline | undefined>();
  private entersStrings = false;
  private rowIds = new RowIds();
  /** The version last shown. It is kept while the file is empty or missing, to compare the next text with. */
  private latest?: Reading;

  get hasBegun(): boolean {
    return this.latest !== undefined;
  }

  /** Works out where the nodes of the latest version are in `to`. Undefined if that cannot be told. */
  async compare(to: Reading, editedFrom: Place | undefined, task: Task): Promise<Transition | undefined> {
    const from = this.latest;
    const [earlier, later] = [from?.snapshot, to.snapshot];
    if (!from || !earlier || !later) return undefined;
    if (!isDocument(from.hierarchy.format) || !isDocument(to.hierarchy.format)) return undefined;
    const areSeries = from.hierarchy.isSeries && to.hierarchy.isSeries;
    if (areSeries && (await onlyGrew(earlier, later))) return { moves: new Moves(), size: 1 };
    if (Math.max(earlier.size, later.size) > LARGEST_DOCUMENT) return undefined;
    if (!this.entersStrings && ENTERED_SOURCES.has(from.hierarchy))
      [this.entersStrings, this.outlines] = [true, new WeakMap()];
    const before = await this.outlineOf(from, task);
    const after = before && (await this.outlineOf(to, task));
    if (!before || !after) return undefined;
    const offset = editedFrom && to.hierarchy.locator?.offsetOf(editedFrom);
    return movesBetween(
      before,
      after,
      offset === undefined ? undefined : { node: await this.rootOf(to), offset },
      task,
    );
  }

  /** Makes a reading the latest, with what `compare` found for it. */
  advance(reading: Reading, transition: Transition | undefined): void {
    const [from, to] = [this.latest?.version, reading.version];
    this.latest = reading;
    if (from === undefined || from === to) return;
    this.forget(from);
    if (!transition) return void (this.rowIds = new RowIds());
    this.rowIds.follow(transition.moves);
    this.exits.set(from, { ...transition, to });
    this.keptSize += transition.size;
    for (const oldest of this.exits.keys()) {
      if (this.keptSize <= MOST_MOVES_KEPT || oldest === from) break;
      this.forget(oldest);
    }
  }

  /**
   * The indexes that lead to the addressed node in the latest version. They stop short where a node was removed,
   * and are undefined if the way from the address's version is not known.
   */
  carry({ version, steps }: Address): number[] | undefined {
    const indexes = steps.map(([index]) => index);
    for (let at = version; at !== this.latest?.version;) {
      const exit = this.exits.get(at);
      if (!exit) return undefined;
      let moves: Moves | undefined = exit.moves;
      for (let depth = 0; moves && depth < indexes.length; depth++) {
        const laterIndex: number | undefined = moves.indexAfter(indexes[depth]);
        moves = moves.within.get(indexes[depth]);
        if (laterIndex === undefined) indexes.length = depth;
        else indexes[depth] = laterIndex;
      }
      at = exit.to;
    }
    return indexes;
  }

  /** The ids of the children of a node of the latest version. */
  idsBelow({ steps }: Address): RowIds {
    return steps.reduce((ids, [index]) => ids.child(index), this.rowIds);
  }

  private forget(version: Version): void {
    this.keptSize -= this.exits.get(version)?.size ?? 0;
    this.exits.delete(version);
  }

  private rootOf({ hierarchy }: Reading): Promise<TreeNode> {
    return unfoldedRoot(hierarchy.root(), { embedded: this.entersStrings, base64: this.entersStrings });
  }

  private async outlineOf(reading: Reading, task: Task): Promise<Outline | undefined> {
    if (!this.outlines.has(reading)) this.outlines.set(reading, await Outline.of(await this.rootOf(reading), task));
    return this.outlines.get(reading);
  }
}
