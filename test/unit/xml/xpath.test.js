import assert from 'node:assert/strict';
import fc from 'fast-check';
import { locate } from '../../../src/tree/locate';
import { pathOf } from '../../../src/tree/path';
import { localNamePathOf } from '../../../src/tree/xpath';
import { open, seeded } from '../support';
import { problemIn } from '../tree/support';
import { randomXml } from './random-xml';
import { nodesOf, POM } from './support';

describe('the XPath of a node', () => {
  it('leads back to that node, in either form', () =>
    fc.assert(
      fc.asyncProperty(randomXml({ hasNamespaces: true }), async (text) => {
        const { root, task } = await open('a.xml', text);
        for (const node of nodesOf(root)) {
          for (const written of [pathOf(node), localNamePathOf(node)]) {
            assert.equal((await locate(root, written, task)).ordinal, node.ordinal, written);
          }
        }
      }),
      seeded(60),
    ));

  it('has a second form only where a namespace calls for one', async () => {
    const formsOf = async (text) => nodesOf((await open('a.xml', text)).root).map(localNamePathOf);
    assert.deepEqual(await formsOf('<a><b c=""/></a>'), [undefined, undefined, undefined]);
    assert.equal((await formsOf('<a xmlns="u"><b/></a>'))[2], "/*[local-name()='a']/*[local-name()='b']");
    assert.equal((await formsOf('<a><b xmlns="u"/><b/></a>'))[3], "/*[local-name()='a']/*[local-name()='b'][2]");
  });

  it('is refused with a reason if it names no node, or several', async () => {
    const { root, task } = await open('a.xml', POM);
    const causeOf = async (typed) => (await problemIn(locate(root, typed, task))).cause;
    assert.match(await causeOf('/project/deps/dep'), /is 2 nodes; name one, as in \/project\/deps\/dep\[1\]/);
    assert.match(await causeOf('/project/deps/dep[3]'), /\/project\/deps has no dep\[3\]/);
    assert.match(await causeOf('/deps'), /the root is \/project/);
    assert.match(await causeOf('//dep'), /column 1/);
  });
});
