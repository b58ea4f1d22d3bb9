// Release 0.2 opened JSON in a string as a source of its own. The query of that source's Uri is the stored string.
import type { Address, Step } from '../../protocol/addresses';

/** Returns a node that release 0.2 stored inside a string as a node of the string's file. Any other node stays. */
export function inOwnFile<Node extends { uri: string; address: Address }>(node: Node): Node {
  const query = /^treewise-string:[^?]*\?(.*)$/.exec(node.uri)?.[1];
  if (query === undefined) return node;
  const string = inOwnFile(JSON.parse(decodeURIComponent(query)) as Node);
  const { version, steps } = string.address;
  const unfolded = steps.slice(-1).map(([index, key]): Step => [index, key, 'unfolded']);
  return { ...string, address: { version, steps: [...steps.slice(0, -1), ...unfolded, ...node.address.steps] } };
}
