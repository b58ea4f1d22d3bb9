// Replacing a part of a text: exactly for `replace`, and as loosely as it was found after a search for text.

import type { Change } from '../../change/change';
import { made } from '../../change/made';
import { tagOf } from '../../tree/capabilities';
import type { TreeNode } from '../../tree/node';
import { distinct } from '../../tree/node-map';
import { isScalarType } from '../../tree/types';
import { folded } from '../find/text/folding';

export function replacingExactly(nodes: TreeNode[], old: string, replacement: string): Change[] {
  return distinct(nodes).flatMap((node) => {
    const parts = node.type === 'string' ? (node.text() ?? '').split(old) : [];
    if (parts.length < 2) return [];
    return { kind: 'set', node, value: made({ type: 'string', text: parts.join(replacement), tag: tagOf(node) }) };
  });
}

/** Undefined unless the text holds what was searched for, whatever its case and normal form. */
function withFoundReplaced(text: string, searched: string, replacement: string): string | undefined {
  const wanted = folded(searched);
  if (wanted === '' || !folded(text).includes(wanted)) return undefined;
  // Folding can change a text's length, so each letter is folded with its marks, and its place is kept.
  const [offsets, letters] = [new Map<number, number>(), text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)];
  let all = '';
  for (const { 0: letter, index } of letters) {
    offsets.set(all.length, index);
    all += folded(letter);
  }
  offsets.set(all.length, text.length);
  let [result, done] = ['', 0];
  for (let at = all.indexOf(wanted); at >= 0; at = all.indexOf(wanted, at + 1)) {
    const [start, end] = [offsets.get(at), offsets.get(at + wanted.length)];
    if (start === undefined || end === undefined || start < done) continue;
    [result, done] = [result + text.slice(done, start) + replacement, end];
  }
  return done > 0 ? result + text.slice(done) : undefined;
}

/** A node's key and value with the found text replaced. Each is undefined if it does not hold that text. */
export function replacedIn(node: TreeNode, searched: string, replacement: string): { key?: string; text?: string } {
  const [key, text] = [node.key(), isScalarType(node.type) ? node.text() : undefined];
  return {
    key: typeof key === 'string' ? withFoundReplaced(key, searched, replacement) : undefined,
    text: text === undefined ? undefined : withFoundReplaced(text, searched, replacement),
  };
}
