import type { Page } from '../page';
import { ARRAY, DEPTH, END, FIELDS, KEY_END, KEY_START, KIND, START, STRING } from '../slots';
import { commentEnd } from './respacer';

const SLASH = 0x2f;

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Mixes in four bytes at a time. A page has spare bytes after its end, which the last word may read. */
function mixedWithBytes(seed: number, view: DataView, start: number, end: number): number {
  let hash = seed;
  let at = start;
  for (; at + 4 < end; at += 4) hash = mixed(hash, view.getInt32(at, true));
  return mixed(hash + end - start, view.getInt32(at, true) << (8 * (at + 4 - end)));
}

/**
 * Sums up the pages of a file, so that two files of any size can be compared in one pass over each. The sum depends on
 * every node's path and spelling, and on the comments. Space and the order of an object's keys do not count.
 */
export class Checksum {
  values = 0;
  comments = 0;
  hasComments = false;
  /** For each depth, the hash of the open container's path, and the number of children that the container has so far. */
  private readonly paths = [1];
  private readonly counts = [0];

  add(page: Page): void {
    const { nodes, view } = page;
    const { paths, counts } = this;
    let { values } = this;
    for (let slot = 0; slot < nodes.length; slot += FIELDS) {
      const kind = nodes[slot + KIND];
      const depth = nodes[slot + DEPTH];
      const keyStart = nodes[slot + KEY_START];
      const keyEnd = nodes[slot + KEY_END];
      const path =
        keyEnd > keyStart ? mixedWithBytes(paths[depth], view, keyStart, keyEnd) : mixed(paths[depth], ++counts[depth]);
      if (kind <= ARRAY) {
        paths[depth + 1] = path;
        counts[depth + 1] = 0;
      }
      const hash =
        kind < STRING ? mixed(path, kind) : mixedWithBytes(path, view, nodes[slot + START], nodes[slot + END]);
      values = (values + hash) | 0;
    }
    this.values = values;
    this.addComments(page);
  }

  /** A slash that lies in no key and in no scalar starts a comment. */
  private addComments({ nodes, bytes }: Page): void {
    let slot = 0;
    for (let at = bytes.indexOf(SLASH); at >= 0; at = bytes.indexOf(SLASH, at)) {
      while (slot < nodes.length && nodes[slot + (nodes[slot + KIND] < STRING ? KEY_END : END)] <= at) slot += FIELDS;
      if (nodes[slot + KEY_START] <= at && at < nodes[slot + KEY_END]) at = nodes[slot + KEY_END];
      else if (nodes[slot + START] <= at) at = nodes[slot + END];
      else this.addComment(bytes.toString('utf8', at, (at = commentEnd(bytes, at))));
    }
  }

  private addComment(text: string): void {
    this.hasComments = true;
    for (const character of text.replace(/\s/g, '')) this.comments = mixed(this.comments, character.charCodeAt(0));
  }
}
