import assert from 'node:assert/strict';
import { lineOf } from '../../../src/tree/capabilities';
import { open, valueOf } from '../support';
import { problemIn } from '../tree/support';

const declaring = (declarations, content) => `<!DOCTYPE a [${declarations}]>\n<a>${content}</a>`;
const tenfold = (first, levels) =>
  `<!ENTITY e0 "${first}">${Array.from({ length: levels }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('')}`;

describe('entities in XML', () => {
  it('are written out, with their elements standing where the reference does', async () => {
    const text = declaring('<!ENTITY b "<b>&c;</b>"><!ENTITY c "1\n2"><!ENTITY c "later">', '\n&b;&b;\n<d>&c;</d>');
    assert.deepEqual(await valueOf('a.xml', text), { a: { b: ['1\n2', '1\n2'], d: '1\n2' } });
    assert.deepEqual([...(await open('a.xml', text)).root.children()].map(lineOf), [4, 4, 5]);
  });

  it('may be declared by a parameter entity of the file', async () => {
    assert.deepEqual(await valueOf('a.xml', declaring('<!ENTITY % p "<!ENTITY e \'x\'>&#37;p;"> %p;', '&e;')), {
      a: 'x',
    });
  });

  const bombs = {
    'nested ones': declaring(tenfold('ha', 30), '&e30;'),
    'nested ones in an attribute': declaring(tenfold('ha', 12), '<b c="&e12;"/>'),
    'nested elements': declaring(tenfold('<b/>', 12), '&e12;'),
    'a large one that is used often': declaring(`<!ENTITY e "${'x'.repeat(50_000)}">`, '&e;'.repeat(50_000)),
    'a long chain': declaring(Array.from({ length: 9000 }, (_, n) => `<!ENTITY e${n} "&e${n + 1};">`).join(''), '&e0;'),
  };
  for (const [name, text] of Object.entries(bombs)) {
    it(`are refused as a bomb: ${name}`, async () => {
      const { code, cause } = await problemIn(open('a.xml', text));
      assert.deepEqual([code, /entities.*limit/.test(cause)], ['limit', true]);
    });
  }

  it('take no time if they multiply nothing, and are refused if they loop', async () => {
    assert.deepEqual(await valueOf('a.xml', declaring(tenfold('', 30), '&e30;')), { a: '' });
    const loop = declaring('<!ENTITY b "&c;"><!ENTITY c "&b;">', '&b;');
    assert.match((await problemIn(open('a.xml', loop))).cause, /refers to itself/);
  });
});
