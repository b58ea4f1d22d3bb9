// Usage: node esbuild.js [--watch] [--production] [ENTRY...]   With no entry named, all are built.
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const esbuild = require('esbuild');
const { assemble } = require('./scripts/assemble');
const { runMain } = require('./scripts/run-main');
const { thirdPartyLicenses } = require('./scripts/third-party-licenses');

const DIST = path.join(__dirname, 'dist');
const API_TYPES = path.join(__dirname, 'src', 'api.d.ts');
const FOR_NODE = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  external: ['node:sqlite', 'pg-native'],
  supported: { 'dynamic-import': false },
};
const FOR_PAGE = { platform: 'browser', format: 'iife', target: 'es2022' };
const DRIVERS = ['postgres', 'mysql', 'mssql'];
/** Large libraries that few runs need. Each is a bundle of its own, and so costs nothing until it is imported. */
const LIBRARIES = {
  fontoxpath: require.resolve('fontoxpath'),
  'iconv-lite': require.resolve('iconv-lite'),
  './ajv': './src/operations/check/ajv.ts',
};

const ENTRIES = {
  extension: { ...FOR_NODE, entryPoints: ['./src/extension.ts'], external: [...FOR_NODE.external, 'vscode'] },
  worker: { ...FOR_NODE, entryPoints: ['./src/engine/worker.ts'] },
  cli: { ...FOR_NODE, entryPoints: ['./src/cli/main.ts'], banner: { js: '#!/usr/bin/env node' } },
  ...Object.fromEntries(
    DRIVERS.map((name) => [name, { ...FOR_NODE, entryPoints: [`./src/sources/table/sql/drivers/${name}.ts`] }]),
  ),
  ...Object.fromEntries(
    Object.entries(LIBRARIES).map(([name, file]) => [path.basename(name), { ...FOR_NODE, entryPoints: [file] }]),
  ),
  report: { ...FOR_PAGE, entryPoints: ['./src/pages/stats/main.ts'] },
  grid: { ...FOR_PAGE, entryPoints: ['./src/pages/grid/main.ts'] },
};

/** Renames into place, so that whoever runs the file during a build never reads half of it. */
function writeToDist(name, contents, mode) {
  const temporary = path.join(DIST, `.${name}.${process.pid}.tmp`);
  fs.mkdirSync(DIST, { recursive: true });
  fs.writeFileSync(temporary, contents, { mode });
  fs.renameSync(temporary, path.join(DIST, name));
}

function writeOutputs(entry, { errors, outputFiles }) {
  if (errors.length > 0) return;
  for (const file of outputFiles) {
    const name = path.basename(file.path);
    writeToDist(name, file.contents, name === 'cli.js' ? 0o755 : 0o644);
  }
  if (entry === 'extension' && fs.existsSync(API_TYPES)) writeToDist('treewise.d.ts', fs.readFileSync(API_TYPES));
}

/** The editor reads the formats' descriptors, but only the worker runs the parsers that they load on demand. */
const withoutParsers = {
  name: 'without-parsers',
  setup(build) {
    const formats = path.join(__dirname, 'src', 'formats');
    build.onResolve({ filter: /^\./ }, ({ kind, importer }) =>
      kind === 'dynamic-import' && importer.startsWith(formats) ? { external: true } : undefined,
    );
  },
};

/** Each database driver is a bundle of its own, which the worker and the command line share and load on first use. */
const driversApart = {
  name: 'drivers-apart',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^\\./drivers/(${DRIVERS.join('|')})$`) }, (found) => {
      return { path: `./${path.basename(found.path)}.js`, external: true };
    });
    // The driver of SQL Server needs these only for Azure's own ways to sign in, and they are larger than it is.
    build.onResolve({ filter: /^@azure\// }, (found) => ({ path: found.path, namespace: 'left-out' }));
    build.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: '' }));
  },
};

const librariesApart = {
  name: 'libraries-apart',
  setup(build) {
    build.onResolve({ filter: new RegExp(`^(${Object.keys(LIBRARIES).join('|')})$`) }, (found) => {
      if (found.importer.includes('node_modules')) return undefined;
      return { path: `./${path.basename(found.path)}.js`, external: true };
    });
  },
};

/**
 * js-yaml makes its parser's state with a spread. After a few calls V8 gives each such object a hidden class of its own,
 * which makes every later parse twice as slow. Plain assignments do not have that effect.
 */
const withSteadyYamlState = {
  name: 'steady-yaml-state',
  setup(build) {
    build.onLoad({ filter: /js-yaml\.mjs$/ }, async (file) => {
      const supported = { 'object-rest-spread': false };
      return { contents: (await esbuild.transform(fs.readFileSync(file.path), { supported })).code };
    });
  },
};

function optionsFor(entry, { production, minify, watch }) {
  if (!Object.hasOwn(ENTRIES, entry)) throw new Error(`No entry "${entry}". Try ${Object.keys(ENTRIES).join(', ')}.`);
  return {
    ...ENTRIES[entry],
    absWorkingDir: __dirname,
    outfile: path.join(DIST, `${entry}.js`),
    bundle: true,
    // A library's "module" build comes first, because the bundler can leave out its unused parts.
    mainFields: ['module', 'main'],
    minify: production || minify,
    sourcemap: !production,
    metafile: true,
    write: false,
    logLevel: watch ? 'info' : 'warning',
    plugins: [
      withSteadyYamlState,
      ...(entry === 'extension' ? [withoutParsers] : []),
      driversApart,
      librariesApart,
      { name: 'write-outputs', setup: (build) => build.onEnd((result) => writeOutputs(entry, result)) },
    ],
  };
}

runMain(async () => {
  const flag = { type: 'boolean', default: false };
  const { values: flags, positionals: named } = parseArgs({
    options: { watch: flag, production: flag, minify: flag },
    allowPositionals: true,
  });
  const builds = (named.length > 0 ? named : Object.keys(ENTRIES)).map((entry) => optionsFor(entry, flags));
  await assemble();
  if (flags.watch) {
    for (const options of builds) await (await esbuild.context(options)).watch();
    return;
  }
  const results = await Promise.allSettled(builds.map((options) => esbuild.build(options)));
  // esbuild has printed the errors already.
  if (results.some(({ status }) => status === 'rejected')) throw new Error('The build failed.');
  // A partial build sees only some of the packages that dist/ holds.
  if (named.length === 0) {
    writeToDist('THIRD-PARTY-LICENSES.txt', thirdPartyLicenses(results.map(({ value }) => value.metafile)));
  }
});
