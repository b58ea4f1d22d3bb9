import { nested } from '../../unit/tree/support';
import { assertSame } from '../../unit/json/both-scanners';

describe('the vector scanner', () => {
  it('agrees where a page closes more containers than it is told of, and at the limit of depth', () => {
    assertSame(nested(3000, '{"a":[', '1', ']}'), 'single', 4096);
    assertSame(nested(1_000_001, '[', '1', ']'), 'single', 65536);
  });
});
