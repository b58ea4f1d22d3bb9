// Replaces part of a string. `replace` matches exactly, while replacing after a text search matches as the search did.

import type { Change } from '../../change/change';
import { made } from '../../change/made';
import { tagOf } from '../../tree/capabilities';
import { isMarkup, TEXT_KEY } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { distinct } from '../../tree/node-map';
import { isSecretData } from '../../tree/secrets';
import { isScalarType } from '../../tree/types';
import { folded } from '../find/text/folding';
import { bytesOfBase64 } from '../strings/base64';

/** A Secret's base64 has the searched letters only by chance, so it is replaced as a whole or not at all. */
export function wouldGarbleSecret(node: TreeNode, searched: string): boolean {
  const text = node.type === 'string' && isSecretData(node) ? node.text() : undefined;
  return text !== undefined && text.trim() !== searched.trim() && bytesOfBase64(text) !== undefined;
}

export function replacingExactly(nodes: TreeNode[], old: string, replacement: string): Change[] {
  return distinct(nodes).flatMap((node) => {
    const parts = node.type === 'string' && !wouldGarbleSecret(node, old) ? (node.text() ?? '').split(old) : [];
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

/** A node's key and value, each as far as it is text that can be replaced. */
function wordsOf(node: TreeNode): [key?: string, text?: string] {
  const key = node.key();
  return [
    typeof key === 'string' && !(key === TEXT_KEY && isMarkup(node)) ? key : undefined,
    isScalarType(node.type) ? node.text() : undefined,
  ];
}

export function holdsText(node: TreeNode, searched: string): boolean {
  return wordsOf(node).some((words = '') => withFoundReplaced(words, searched, '') !== undefined);
}

/** Returns a node's key and value with the searched text replaced. Each is undefined if it stays as it is. */
export function replacedIn(node: TreeNode, searched: string, replacement: string): { key?: string; text?: string } {
  const [key, text] = wordsOf(node).map((words = '') => withFoundReplaced(words, searched, replacement));
  return { key, text: wouldGarbleSecret(node, searched) ? undefined : text };
}
