import assert from 'node:assert/strict';
import { inOwnFile } from '../../../src/editor/inputs/old-string-nodes';

describe('a node that release 0.2 stored', () => {
  const stored = (uri, version, ...steps) => ({ uri, options: {}, address: { version, steps } });
  const uriInside = (string) => `treewise-string:/title?${encodeURIComponent(JSON.stringify(string))}`;
  const body = stored('file:///a%20b/log.json', 'file', [0, 0], [1, '100%?']);

  it('stays as it is outside a string', () => assert.deepEqual(inOwnFile(body), body));

  it('leads through each string around it', () => {
    const deep = stored(uriInside(body), 'body', [2, 'deep']);
    assert.deepEqual(
      inOwnFile(stored(uriInside(deep), 'deep', [0, 'items'])),
      stored(body.uri, 'file', [0, 0], [1, '100%?', 'unfolded'], [2, 'deep', 'unfolded'], [0, 'items']),
    );
  });
});
