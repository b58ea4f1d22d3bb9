import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { installFromCondaForge } from '../../../scripts/conda';
import { findOnPath } from '../../../scripts/find-on-path';
import { pathOf } from '../../../src/tree/path';
import { localNamePathOf } from '../../../src/tree/xpath';
import { folderWith, open, seeded } from '../../unit/support';
import { randomXml } from '../../unit/xml/random-xml';
import { nodesOf } from '../../unit/xml/support';

const isElement = (node) => !/^[@#]/.test(node.key());

describe('the XPath of a node, in the engine of libxml2', function () {
  if (!findOnPath('micromamba')) return it('skipped: micromamba, which installs xmllint, is not on PATH');
  let xmllint;
  before(async function () {
    this.timeout(0);
    xmllint = path.join(await installFromCondaForge('xmllint', ['libxml2']), 'bin', 'xmllint');
  });

  /** For each path: how many nodes it finds, how many elements start before the first, its name, and its text. */
  function answersTo(questions, text) {
    const file = path.join(folderWith({ 'a.xml': text }), 'a.xml');
    const parts = questions.map(({ xpath, isLeaf }) => {
      const before = `count(${xpath}/preceding::* | ${xpath}/ancestor::*)`;
      return `count(${xpath}), ' ', ${before}, ' ', ${isLeaf ? `string(${xpath})` : `name(${xpath})`}, '¦'`;
    });
    const query = `concat(${parts.join(', ')})`;
    return execFileSync(xmllint, ['--nonet', '--noent', '--nocdata', '--dropdtd', '--xpath', query, file], {
      encoding: 'utf8',
    });
  }

  for (const hasNamespaces of [false, true]) {
    it(`resolves to that node alone, ${hasNamespaces ? 'with' : 'without'} namespaces`, () =>
      fc.assert(
        fc.asyncProperty(randomXml({ hasNamespaces }), async (text) => {
          const nodes = nodesOf((await open('a.xml', text)).root).slice(0, 60);
          const questions = nodes.map((node) => ({
            xpath: hasNamespaces ? localNamePathOf(node) : pathOf(node),
            isLeaf: node.type === 'string',
          }));
          const before = (nth) => nodes.slice(0, nth).filter(isElement).length;
          const expected = nodes.map((node, nth) => `1 ${before(nth)} ${node.text() ?? node.key()}`);
          assert.deepEqual(answersTo(questions, text).split('¦').slice(0, -1), expected);
        }),
        seeded(60),
      ));
  }
});
