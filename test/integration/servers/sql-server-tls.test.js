// The TLS handshake of SQL Server, against a stand-in that goes no further than the first bytes of the login.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Duplex } from 'node:stream';
import tls from 'node:tls';
import { folderWith } from '../../unit/support';
import { listening, started } from './support';

const HEADER = 8;
/** The answer to PRELOGIN, with its one option: encryption is on. */
const ENCRYPTION_ON = Buffer.from([1, 0, 6, 0, 1, 0xff, 1]);

function packet(type, body) {
  const header = Buffer.from([type, 1, 0, 0, 0, 0, 1, 0]);
  header.writeUInt16BE(HEADER + body.length, 2);
  return Buffer.concat([header, body]);
}

/** Unless it is strict, a client first sends PRELOGIN, and then wraps its handshake in packets. */
function handshakeIn(socket, onLogin) {
  const inner = new Duplex({ read() {}, write: (chunk, _, done) => socket.write(packet(0x12, chunk), done) });
  socket.once('data', () => {
    socket.write(packet(4, ENCRYPTION_ON));
    socket.on('data', (chunk) => (chunk[0] === 0x12 ? inner.push(chunk.subarray(HEADER)) : onLogin()));
  });
  return inner;
}

(spawnSync('openssl', ['version']).status === 0 ? describe : describe.skip)(
  'TLS to SQL Server at an IP address',
  () => {
    async function connect(certifiedFor, encrypt) {
      const cwd = folderWith();
      const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=garden';
      spawnSync('openssl', `${request} -addext subjectAltName=IP:${certifiedFor} -keyout key -out cert`.split(' '), {
        cwd,
      });
      const [key, cert] = ['key', 'cert'].map((name) => fs.readFileSync(path.join(cwd, name)));
      let isTrusted = false;
      const server = await listening((socket) => {
        const onLogin = () => void ((isTrusted = true), socket.destroy());
        const stream = encrypt === 'strict' ? socket : handshakeIn(socket, onLogin);
        new tls.TLSSocket(stream, { isServer: true, key, cert }).on('data', onLogin).on('error', () => {});
        socket.on('error', () => {});
      });
      const url = `mssql://me@127.0.0.1:${server.port}/shop?Encrypt=${encrypt}&sslrootcert=${path.join(cwd, 'cert')}`;
      const { stderr } = await started(['show', url]).ended.finally(() => server.close());
      return { isTrusted, stderr };
    }

    for (const encrypt of ['yes', 'strict']) {
      it(`with Encrypt=${encrypt}, trusts a certificate for that address and no other`, async () => {
        const [right, wrong] = [await connect('127.0.0.1', encrypt), await connect('127.0.0.9', encrypt)];
        assert.deepEqual([right.isTrusted, wrong.isTrusted], [true, false], right.stderr);
        assert.match(wrong.stderr, /certificate is not trusted/);
      });
    }
  },
);
