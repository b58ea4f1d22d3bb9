import assert from 'node:assert/strict';
import { merged } from '../merge/support';

const COMPOSE = { preset: 'compose' };

describe('the Compose preset keeps the form of the base', () => {
  const service = (text) => `services:\n  web:\n${text.replace(/^(?=.)/gm, '    ')}`;
  // prettier-ignore
  const cases = [
    ['for a context', 'build:\n  target: a\n', 'build: ./app # new\n', 'build:\n  target: a\n  context: ./app # new\n'],
    ['for a dependency', 'depends_on:\n  a:\n    condition: service_healthy\n', 'depends_on: [b]\n', 'depends_on:\n  a:\n    condition: service_healthy\n  b:\n    condition: service_started\n'],
    ['for a file', 'env_file:\n  - a.env\n', 'env_file: b.env # new\n', 'env_file:\n  - a.env\n  - b.env # new\n'],
    ['unless that cannot hold the result', 'build: "./app" # old\n', 'build:\n  target: dev # new\n', 'build: # old\n  context: "./app"\n  target: dev # new\n'],
    ['and then keeps the comments of its items', 'networks:\n  - a # front\n', 'networks:\n  b:\n    priority: 1\n', 'networks:\n  a: # front\n  b:\n    priority: 1\n'],
  ];
  for (const [title, base, overlay, expected] of cases) {
    it(title, async () =>
      assert.equal(await merged('yaml', service(base), service(overlay), COMPOSE), service(expected)),
    );
  }
});
