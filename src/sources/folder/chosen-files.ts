import ignore, { type Ignore } from 'ignore';
import type { FileChoice } from '../../protocol/sources';
import { withoutBraces } from '../../tree/wildcards';

function matcherOf(globs: string[] = []): Ignore | undefined {
  if (globs.length === 0) return undefined;
  const patterns = globs.flatMap(withoutBraces).map((glob) => glob.replace(/^\.\//, '/').replace(/^#/, '\\#'));
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
}

/**
 * What `--include` and `--exclude` leave of a folder. A glob reads as a line of a `.gitignore` at the folder's top: one
 * without a slash fits a name at any depth, and one that fits a folder fits all that is in it.
 */
export class ChosenFiles {
  private readonly included?: Ignore;
  private readonly excluded?: Ignore;

  constructor({ include, exclude }: FileChoice) {
    [this.included, this.excluded] = [matcherOf(include), matcherOf(exclude)];
  }

  /** The path is from the folder's top, with `/` between its parts, and at its end if it is a folder's. */
  has(path: string): boolean {
    return !this.excludes(path) && (this.included?.ignores(path) ?? true);
  }

  excludes(path: string): boolean {
    return this.excluded?.ignores(path) ?? false;
  }
}
