import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith, open } from '../../unit/support';

const declaring = (declarations, content) => `<!DOCTYPE a [${declarations}]>\n<a>${content}</a>`;

describe('entities in XML', () => {
  it('never read a file or ask a server', async () => {
    let connections = 0;
    const server = http.createServer((_, response) => response.end('<!ENTITY e "fetched">'));
    await once(server.on('connection', () => connections++).listen(0, '127.0.0.1'), 'listening');
    const file = path.join(folderWith({ 'other.txt': '<!ENTITY e "fetched">' }), 'other.txt');
    try {
      for (const place of [file, pathToFileURL(file).href, `http://127.0.0.1:${server.address().port}/`]) {
        for (const text of [
          declaring(`<!ENTITY e SYSTEM "${place}">`, '&e;'),
          declaring(`<!ENTITY e PUBLIC "id" "${place}"><!ENTITY outer "&e;">`, '&outer;'),
          declaring(`<!ENTITY % p SYSTEM "${place}"> %p;`, '&e;'),
          `<!DOCTYPE a SYSTEM "${place}"><a>&e;</a>`,
        ]) {
          const { root, warnings } = await open('a.xml', text);
          assert.equal(root.text(), '&e;');
          assert.match(warnings.join(), /^a\.xml:\d+:\d+: the entity &e;.*stays as written/);
        }
      }
      // A request of ours would have been queued before this one.
      await fetch(`http://127.0.0.1:${server.address().port}/`).then((response) => response.text());
      assert.equal(connections, 1);
    } finally {
      server.closeAllConnections();
      server.close();
    }
  });
});
