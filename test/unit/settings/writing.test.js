import assert from 'node:assert/strict';
import { treewise } from '../command-line';
import { merged3 } from '../merge3/support';
import { folderWith } from '../support';

async function run(files, ...args) {
  const { stdout, stderr } = await treewise(args, { cwd: folderWith(files) });
  return stdout || stderr;
}

describe('editing settings', () => {
  const sets = (title, name, text, path, value, wanted) =>
    it(title, async () => {
      const result = await run({ [name]: text }, 'set', name, path, value, '--create');
      (wanted instanceof RegExp ? assert.match : assert.equal)(result, wanted);
    });
  sets('keeps the old quotes', '.env', "A='a' # c\n", '$.A', 'b', "A='b' # c\n");
  sets('keeps Compose from expanding a $', '.env', 'A=a\n', '$.A', 'pa$s', "A='pa$s'\n");
  sets('lets a value with variables keep them working', '.env', 'A=${H}/a\n', '$.A', '${H}/b', 'A=${H}/b\n');
  sets('follows the habit of export', '.env', 'export A=1', '$.B', 'b c', 'export A=1\nexport B="b c"');
  sets('quotes an empty value before a comment', '.env', 'A=1 # c\n', '$.A', '', 'A="" # c\n');
  sets(
    'refuses what dotenv and Compose read differently',
    '.env',
    'A=1\n',
    '$.A',
    "it's $5",
    /\$\.A: .*dotenv and Compose/,
  );
  sets('refuses a name that cannot be read back', '.env', 'A=1\n', "$['a b']", '1', /cannot have this name/);
  for (const text of ['1.10', 'null', '[1,2]'])
    sets(`takes a new ${text} for text`, '.env', 'A=1\n', '$.B', text, `A=1\nB=${text}\n`);
  sets('makes an empty section', 'a.ini', 'x=1\n', '$.s', '{}', 'x=1\n\n[s]\n');
  sets('fills an empty file', '.env', '# only this\n', '$.A', '1', '# only this\nA=1\n');
  sets('escapes in an ASCII file', 'a.properties', 'a: 1\n', '$.b.c', 'é', 'a: 1\nb.c: \\u00e9\n');
  sets('does not escape among raw text', 'a.properties', 'a=ü\n', '$.a', 'é', 'a=é\n');
  sets('gives a bare name a separator', 'a.properties', 'a\nb = 1\n', '$.a', '2', 'a = 2\nb = 1\n');
  sets('does not join a last backslash', 'a.properties', 'a=1\\\n', '$.b', '2', 'a=1\\\n\nb=2\n');
  sets('makes a section', 'a.ini', '[a]\nx=1\n', '$.b.y.z', '2', '[a]\nx=1\n\n[b]\ny.z=2\n');
  sets('puts a setting before the sections', 'a.ini', '; a\n[a]\n', '$.x', '1', 'x = 1\n\n; a\n[a]\n');
  sets(
    'adds to the last block of a section',
    'a.ini',
    '[a]\nx=1\n[b]\n[a]\ny=2\n',
    '$.a.z',
    '3',
    '[a]\nx=1\n[b]\n[a]\ny=2\nz=3\n',
  );
  sets(
    'keeps the comments in a continued value',
    'setup.cfg',
    '[o]\nr =\n  a\n  # why\n  b\n',
    '$.o.r',
    '\nb\nc',
    '[o]\nr =\n  # why\n  b\n  c\n',
  );
  sets(
    "reaches git's subsection",
    '.gitconfig',
    '[remote "o"]\n\turl = a\n',
    '$.remote.o.url',
    'b#',
    '[remote "o"]\n\turl = "b#"\n',
  );

  it('writes Latin-1 as Latin-1, with an escape for what that lacks', async () => {
    const cwd = folderWith({ 'a.properties': Buffer.from('a=é\nb=1\n', 'latin1') });
    await treewise(['set', 'a.properties', '$.b', '語', '-i', '--encoding', 'latin1'], { cwd });
    const { stdout } = await treewise(['flatten', 'a.properties', '--encoding', 'latin1'], { cwd });
    assert.equal(stdout, '$.a = "é"\n$.b = "語"\n');
  });

  it('deletes every repeat of a name, and renames every header of a section', async () => {
    assert.equal(await run({ '.env': 'A=1\nB=2\nA=3\n' }, 'delete', '.env', '$.A'), 'B=2\n');
    assert.equal(await run({ 'a.ini': '[a]\n[b]\n[a]\n' }, 'rename', 'a.ini', '$.a', 'c'), '[c]\n[b]\n[c]\n');
  });
});

describe('merging settings', () => {
  const merged = (files) => run(files, 'merge', ...Object.keys(files));

  it('brings comments and variables along', async () => {
    const files = { '.env': 'A=1 # a\n', '.env.local': '# b\nB=${A}\nA="2"\n' };
    assert.equal(await merged(files), 'A="2" # a\n# b\nB=${A}\n');
  });

  it("gives comments the base's marker", async () => {
    assert.equal(await merged({ 'a.ini': '; a\nx=1\n', 'b.yaml': '# b\ny: 2\n' }), '; a\nx=1\n; b\ny=2\n');
    assert.equal(await merged({ 'a.yaml': 'x: 1\n', 'b.ini': '; b\nw=z\n' }), 'x: 1\n# b\nw: z\n');
  });

  it('gives nested values dotted names in .properties, and refuses them in .env', async () => {
    const overlay = { 'b.yaml': 's: {p: 2, q: null}\nl: [x]\n' };
    assert.equal(await merged({ 'a.properties': 's.p=1\nl[0]=a\nl[1]=b\n', ...overlay }), 's.p=2\ns.q=\nl[0]=x\n');
    assert.match(await merged({ '.env': 'A=1\n', ...overlay }), /\$\.s: a \.env file holds only strings/);
  });

  it('merges three versions by key, with their comments and export', async () => {
    const ini = await merged3('ini', ['[a]\nx=1\n', '[a]\nx=1\ny=2\n', '; new\n[a]\nx=1 ; why\nz=3\n']);
    assert.deepEqual([ini.text, ini.warning], ['; new\n[a]\nx=1 ; why\ny=2\nz=3\n', undefined]);
    assert.equal((await merged3('env', ['A=1\n', 'A=2\n', 'export A=1\n'])).text, 'export A=2\n');
    assert.match((await merged3('env', ['A=$X\n', 'A=$X/a\n', "A='$X'\n"])).text, /^<{7}/);
  });
});

describe('printing settings', () => {
  const shown = (value, format) => run({ 'a.json': JSON.stringify(value) }, 'show', 'a.json', '--format', format);

  it('writes each dialect, or says what it cannot hold', async () => {
    assert.equal(await shown({ A: 1, B: 'b c', C: null }, 'env'), 'A=1\nB="b c"\nC=\n');
    assert.equal(await shown({ a: { b: ['é'] } }, 'properties'), 'a.b[0]=\\u00e9\n');
    assert.equal(await shown({ s: { a: ' b' }, t: true }, 'ini'), 't = true\n\n[s]\na = " b"\n');
    assert.match(await shown({ s: { a: [] } }, 'ini'), /\$\.s\.a: .* this is an array/);
  });
});
