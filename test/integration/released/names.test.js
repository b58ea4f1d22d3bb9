import assert from 'node:assert/strict';
import { namesOf, parseNames } from '../../released/names';
import { recordIn } from '../../released/files';
import { ROOT } from '../../unit/support';

const phrasesOf = (names) => names.flatMap(([subject, words]) => words.map((word) => `${subject}: ${word}`));

const record = recordIn(ROOT);

describe('the released names', () => {
  const names = parseNames(record.read('names.txt'));

  it('are all still offered: commands, keys, settings, API members, flags and choices', async () => {
    const offered = new Set(phrasesOf(await namesOf(ROOT)));
    const lost = phrasesOf(names).filter((phrase) => !offered.has(phrase));
    assert.deepEqual(lost, []);
  });
});
