// Lets `require` load the project's TypeScript, and its tests, which use `import`. Mocha starts with this file.
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('esbuild');
const { compilerOptions } = require('../tsconfig.json');
const { ROOT } = require('./project');

const TESTS = path.join(ROOT, 'test', path.sep);
const loadPlainScript = require.extensions['.js'];

function loadCompiled(module, file) {
  const { code } = transformSync(fs.readFileSync(file, 'utf8'), {
    loader: path.extname(file).slice(1),
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    tsconfigRaw: { compilerOptions },
    sourcefile: file,
    sourcemap: 'inline',
    sourcesContent: false,
  });
  module._compile(code, file);
  // esbuild puts each export behind two getters, which makes a loop that calls another module several times slower.
  if (module.exports.__esModule) module.exports = { ...module.exports, __esModule: true };
}

process.setSourceMapsEnabled(true);
require.extensions['.ts'] = loadCompiled;
require.extensions['.js'] = (module, file) => (file.startsWith(TESTS) ? loadCompiled : loadPlainScript)(module, file);
