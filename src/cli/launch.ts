// What `treewise` runs. Compiling the commands' bundle takes half as long as Node's own start, and git starts the merge
// driver once for each file. So the build leaves V8's compiled form beside the bundle, and this file loads the two.
// Another version of Node ignores that form, and compiles the bundle as usual.
import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const DIGEST_LENGTH = 64;

/** V8 tells sources apart only by their length, so the cache starts with the digest that the bundle ends in. */
function cacheFor(source: string): Buffer | undefined {
  try {
    const cache = fs.readFileSync(path.join(__dirname, 'commands.cache'));
    return source.endsWith(cache.toString('latin1', 0, DIGEST_LENGTH)) ? cache.subarray(DIGEST_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

const filename = path.join(__dirname, 'commands.js');
const bundle = fs.readFileSync(filename);
const source = bundle.toString(isAscii(bundle) ? 'latin1' : 'utf8');
const run = new Script(source, { filename, cachedData: cacheFor(source) }).runInThisContext() as (
  load: NodeJS.Require,
  folder: string,
) => void;
run(require, __dirname);
