// Replaces part of a string. `replace` matches exactly, while replacing after a text search matches as the search did.

import type { Change } from '../../change/change';
import { made } from '../../change/made';
import { tagOf } from '../../tree/capabilities';
import { isMarkup, TEXT_KEY } from '../../tree/elements';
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

/**
 * Replaces each occurrence of `searched`, ignoring case and Unicode normal form. Returns undefined if there is none.
 */
function withFoundReplaced(text: string, searched: string, replacement: string): string | undefined {
  const wanted = folded(searched);
  if (wanted === '' || !folded(text).includes(wanted)) return undefined;
  // Folding can change a text's length, so we fold each letter with its accents and record its original offset.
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

/** Returns a node's key and value with the searched text replaced. Each is undefined if it lacks that text. */
export function replacedIn(node: TreeNode, searched: string, replacement: string): { key?: string; text?: string } {
  const [key, text] = [node.key(), isScalarType(node.type) ? node.text() : undefined];
  return {
    key:
      typeof key === 'string' && !(key === TEXT_KEY && isMarkup(node))
        ? withFoundReplaced(key, searched, replacement)
        : undefined,
    text: text === undefined ? undefined : withFoundReplaced(text, searched, replacement),
  };
}
