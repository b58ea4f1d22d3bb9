const fs = require('node:fs');
const { SourceMap } = require('node:module');
const path = require('node:path');
const esbuild = require('esbuild');
const { ROOT } = require('../../scripts/project');

/** The extension host formats stack traces itself, and ignores source maps. */
function placeTranslator(bundle) {
  const map = new SourceMap(JSON.parse(fs.readFileSync(`${bundle}.map`, 'utf8')));
  return (text) =>
    text.replace(/(?<=\(|at )[^()\n]*?\.bundle\.js:(\d+):(\d+)/g, (place, line, column) => {
      const { originalSource, originalLine, originalColumn } = map.findEntry(line - 1, column - 1);
      if (!originalSource) return place;
      const file = path.relative(ROOT, path.resolve(path.dirname(bundle), decodeURIComponent(originalSource)));
      return `${file}:${originalLine + 1}:${originalColumn + 1}`;
    });
}

/** Makes one CommonJS file of the tests, so that they share their helpers' state as separate modules would. */
async function bundleEditorTests(files, outfile) {
  const reportConsole = JSON.stringify(path.join(__dirname, 'report-console.js'));
  await esbuild.build({
    stdin: { contents: files.map((file) => `require(${JSON.stringify(file)});`).join('\n'), resolveDir: ROOT },
    absWorkingDir: ROOT,
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['vscode', 'mocha', 'node:sqlite'],
    banner: { js: `const console = require(${reportConsole});` },
    sourcemap: 'external',
    logLevel: 'silent',
  });
  return { withSourcePlaces: placeTranslator(outfile) };
}

module.exports = { bundleEditorTests };
