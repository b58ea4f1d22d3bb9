import assert from 'node:assert/strict';
import { TextLocator } from '../../../src/text/text-locator';
import { YamlFault } from '../../../src/formats/yaml/builder';
import { readForgivingly } from '../../../src/formats/yaml/forgiving-reader';
import { readStrictly } from '../../../src/formats/yaml/strict-reader';
import { YamlSource } from '../../../src/formats/yaml/yaml-source';
import { nodesOf } from '../tree/support';

/** An empty key is written nowhere, and the libraries put it on different lines. */
const lineOf = (node) => (node.key() === '' ? undefined : node.line());

async function rowsOf(text, file) {
  const nodes = await nodesOf(new YamlSource('a.yaml', text, new TextLocator(text), file, []).root());
  return nodes.map((node) => [node.depth, node.key(), node.type, node.text(), node.tag(), node.mark(), lineOf(node)]);
}

/** False if either library refuses the text. */
export async function compare(text, name) {
  const { file, faults } = readForgivingly(text);
  let strict;
  try {
    strict = readStrictly(text);
  } catch (error) {
    if (!(error instanceof YamlFault)) throw error;
  }
  if (!strict || faults.length > 0) return false;
  assert.deepEqual({ name, rows: await rowsOf(text, file) }, { name, rows: await rowsOf(text, strict) });
  return true;
}
