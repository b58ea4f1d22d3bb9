import { UNVERSIONED, type Address, type Step, type Version } from '../../protocol/addresses';
import type { Match } from '../../protocol/find';
import type { Row } from '../../protocol/rows';

/** A match, or an ancestor of one. */
export class Found {
  readonly children = new Map<number, Found>();
  isMatch = false;
  /** Counted for files only. */
  matchesInside = 0;

  constructor(
    readonly parent: Found | undefined,
    public row: Row,
    private readonly version: Version,
  ) {}

  get address(): Address {
    const steps: Step[] = [];
    for (let { parent, row } = this as Found; parent; { parent, row } = parent) steps.push(row.step);
    return { version: this.version, steps: steps.reverse() };
  }
}

export type FoundMatch = Pick<Match, 'shortPath' | 'file' | 'cells'> & { found: Found };

function bareRow(step: Step): Row {
  const label = String(step[1]);
  return { step, type: 'object', label, detail: '', notes: [], isFlagged: false, isExpandable: true, repeats: 0 };
}

/** Rebuilds a tree from matches. Each match arrives with only the part of its path that differs from the match before. */
export class FoundNodes {
  readonly root = new Found(undefined, bareRow([0, '']), UNVERSIONED);
  readonly matches: FoundMatch[] = [];
  private readonly chain = [this.root];

  add(matches: Match[]): this {
    const { chain } = this;
    for (const { version, sharedDepth, rows, row, shortPath, file, cells } of matches) {
      chain.length = sharedDepth + 1;
      for (const given of rows) {
        const below = Array.isArray(given) ? bareRow(given) : given;
        const parent = chain[chain.length - 1];
        const child = parent.children.get(below.step[0]) ?? new Found(parent, below, version);
        parent.children.set(below.step[0], child);
        chain.push(child);
      }
      const found = Object.assign(chain[chain.length - 1], { row, isMatch: true });
      const foundFile = file !== undefined && chain.find((above) => above.row.type === 'file');
      if (foundFile) foundFile.matchesInside++;
      this.matches.push({ found, shortPath, file, cells });
    }
    return this;
  }
}
