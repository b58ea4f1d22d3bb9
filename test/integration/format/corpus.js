import fs from 'node:fs';
import path from 'node:path';
import { formatByName } from '../../../src/formats/registry';

/** Returns every document of the corpus once, as `[name, content]`: its files, and the valid cases of its suites. */
export function documentsOf(corpus) {
  const files = fs
    .readdirSync(corpus, { recursive: true })
    .filter((name) => ['json', 'jsonl', 'yaml', 'toml', 'xml'].includes(formatByName(name)))
    .sort()
    .map((name) => [name, fs.readFileSync(path.join(corpus, name))]);
  const cases = ['yaml', 'toml'].flatMap((format) =>
    files
      .filter(([name]) => name.startsWith(`${format}-conformance`))
      .flatMap(([, content]) => JSON.parse(content))
      .filter(({ error }) => !error)
      .map((it) => [`${it.id ?? it.name}.${format}`, Buffer.from(it[format])]),
  );
  return [...files, ...cases];
}
