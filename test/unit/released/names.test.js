import assert from 'node:assert/strict';
import { parseCommand } from '../../released/command-line';
import { namesOf, parseNames } from '../../released/names';
import { releasesIn } from '../../released/releases';
import { parseTranscript } from '../../released/transcript';
import { ROOT } from '../support';

const phrasesOf = (names) => names.flatMap(([subject, words]) => words.map((word) => `${subject}: ${word}`));

for (const release of releasesIn(ROOT)) {
  describe(`the names of ${release.version}`, () => {
    const names = parseNames(release.read('names.txt'));

    it('are all still offered: commands, views, keys, settings, API members, flags and choices', async () => {
      const offered = new Set(phrasesOf(await namesOf(ROOT)));
      const lost = phrasesOf(names).filter((phrase) => !offered.has(phrase));
      assert.deepEqual(lost, []);
    });

    it('have each flag and choice in a step of a transcript', () => {
      const steps = releasesIn(ROOT).flatMap(({ read }) => parseTranscript(read('command-line.txt')));
      const used = steps.map(({ command }) => ` ${parseCommand(command).args.join(' ')} `).join('\n');
      // git-setup would change the settings of whoever runs this, so it is tested with git, in a home of its own.
      const unused = phrasesOf(names.filter(([subject]) => /^treewise (?!git-setup)/.test(subject)))
        .map((phrase) => phrase.replace(/^treewise [\w-]+|:/g, ''))
        .filter((option) => !/^ (-h|--help)$/.test(option) && !used.includes(`${option} `));
      assert.deepEqual(unused, []);
    });
  });
}
