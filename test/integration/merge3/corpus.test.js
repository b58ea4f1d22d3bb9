import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseXmlDocument } from 'slimdom';
import { Merge3Service } from '../../../src/engine/merge3/service';
import { Task } from '../../../src/tree/task';
import { ROOT, valueOf } from '../../unit/support';
import { merged3 } from '../../unit/merge3/support';
import { gitMergeFile } from './merge-file';
import { describeCorpus } from '../support';

/** The maintainers chose the order of their XML elements freely, so that order is not compared. */
function elementsOf(text) {
  const describe = (element) => {
    const attributes = element.attributes.map(({ name, value }) => `${name}=${value}`).sort();
    const content = element.children.length > 0 ? element.children.map(describe).sort() : element.textContent.trim();
    return JSON.stringify([element.nodeName, attributes, content]).replaceAll('\\"', "'");
  };
  return describe(parseXmlDocument(text).documentElement);
}

const describeConflicts = (subfolder, title, meaningOf) =>
  describeCorpus(`real conflicts in ${title}`, (folder) => {
    const read = (file) => fs.readFileSync(path.join(folder, subfolder, file), 'utf8');
    const cases = JSON.parse(read('index.json')).map(({ name, extension, kind }) => {
      const [committed, ...texts] = ['committed', 'base', 'ours', 'theirs'].map((side) =>
        read(`${name}/${side}${extension}`),
      );
      return { name, extension, kind, committed, texts };
    });

    it('end as the manual counts them', async function () {
      this.timeout(0);
      const counts = { Treewise: [0, 0, 0], 'git merge-file': [0, 0, 0] };
      for (const { extension, committed, texts } of cases) {
        const { text, conflicts } = await merged3(extension.slice(1), texts);
        const results = { Treewise: { text, isClean: conflicts.length === 0 }, 'git merge-file': gitMergeFile(texts) };
        for (const [tool, { text, isClean }] of Object.entries(results)) {
          const values = isClean && (await Promise.all([text, committed].map((it) => meaningOf(it, extension))));
          counts[tool][!values ? 1 : isDeepStrictEqual(...values) ? 0 : 2]++;
        }
      }
      const manual = fs.readFileSync(path.join(ROOT, 'docs/conflicts.md'), 'utf8');
      for (const [tool, row] of Object.entries(counts))
        assert.ok(manual.includes(`| ${title} | ${tool} | ${row.join(' | ')} |`), `${tool}: ${row}`);
    });

    it('give the same in the editor after a line is typed into the text that git left, and keep that line', async function () {
      this.timeout(0);
      // Nothing may stand before the declaration of an XML file.
      const typed = title === 'XML' ? (text) => text.replace('\n', '\n\n') : (text) => `\n${text}`;
      for (const { name, extension, texts } of cases) {
        const { text, isClean } = gitMergeFile(texts);
        if (isClean) continue;
        const [base, ours, theirs] = texts;
        const resolve = async (shown) => {
          const file = { name: `a${extension}`, base, ours, theirs, shown };
          const conflicts = await new Merge3Service().listConflicts(file, new Task());
          const { edits } = await new Merge3Service().resolveConflicts(file, new Task());
          return { paths: conflicts.map(({ path }) => path), firstEditedLine: edits[0]?.start.line };
        };
        const [untouched, edited] = [await resolve(text), await resolve(typed(text))];
        // In one pom, git has already mixed the two sides' dependencies, which leaves a doubt that its stages do not.
        assert.deepEqual(
          edited.paths,
          name === 'dropwizard-fd36898'
            ? ["/project/dependencies/dependency[groupId='org.hibernate'][artifactId='hibernate-core']"]
            : untouched.paths,
        );
        assert.notEqual(edited.firstEditedLine, title === 'XML' ? 2 : 1);
      }
    });
  });

describeConflicts('conflicts', 'JSON and YAML', (text, extension) => valueOf(`a${extension}`, text));
describeConflicts('xml-conflicts', 'XML', elementsOf);
