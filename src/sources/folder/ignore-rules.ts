// Decides which entries of a folder git would ignore. Patterns and paths have a character for each byte, as in git.
import ignore, { type Ignore } from 'ignore';
import { withoutBraces } from '../../tree/wildcards';
import { gitName } from './names';
import type { Repository } from './repository';

interface State {
  /** The path of this folder from the top of the repository, or else from the source's root. */
  names: string[];
  /** The ignore files that apply here, the innermost first. `depth` is how many of `names` lead to a file's folder. */
  files: { patterns: Ignore; depth: number }[];
  /** This folder is ignored, or lies in an ignored folder, so no pattern can bring back anything in it. */
  isIgnored: boolean;
  repository?: Repository;
  /** The paths of the repository's `trackedFiles`, and of the folders above them. */
  tracked: Set<string>;
}

function folded(path: string, repository: Repository | undefined): string {
  return repository?.ignoresCase ? path.toLowerCase() : path;
}

/** The rules that hold in one folder. They never change: each method that adds something returns new rules. */
export class IgnoreRules {
  private constructor(private readonly state: State) {}

  /** The rules at the top of a repository, where those of any outer repository end. */
  static at(repository?: Repository): IgnoreRules {
    const tracked = new Set<string>();
    for (const file of repository?.trackedFiles ?? []) {
      const names = folded(file, repository).split('/');
      for (; names.length > 0; names.pop()) tracked.add(names.join('/'));
    }
    return new IgnoreRules({ names: [], files: [], isIgnored: false, repository, tracked });
  }

  /** The rules for the globs of VS Code's `files.exclude`. */
  static ofGlobs(globs: string[]): IgnoreRules {
    const patterns = globs
      .flatMap((glob) => withoutBraces(glob.replace(/\{([^{},]*)\}/g, '$1')))
      .map((glob) => glob.replace(/^\/?/, '/'));
    return patterns.length === 0 ? IgnoreRules.at() : IgnoreRules.at().withFile(gitName(patterns.join('\n')));
  }

  /** Adds the text of an ignore file that stands in this folder. */
  withFile(text: string): IgnoreRules {
    const { names, files } = this.state;
    const added = { patterns: this.noPatterns().add(text.replace(/^\xef\xbb\xbf/, '')), depth: names.length };
    return new IgnoreRules({ ...this.state, files: [added, ...files] });
  }

  /** The rules within an entry of this folder. To git a link is no folder, wherever it leads. */
  within(name: string, isFolder = true): IgnoreRules {
    const names = this.pathTo(name);
    // The package ignores everything below a folder that a file's patterns match, even if an inner file has brought that
    // folder back. So a last pattern brings back every folder at this depth, and `isIgnored` holds the real verdict.
    const files = this.state.files.map(({ patterns, depth }) => ({
      patterns: this.noPatterns().add([patterns, `!/${'*/'.repeat(names.length - depth)}`]),
      depth,
    }));
    return new IgnoreRules({ ...this.state, names, files, isIgnored: this.ignores(names, isFolder) });
  }

  /** Drops the rules if this folder is ignored. Whoever opens node_modules itself wants to see what it holds. */
  unlessIgnored(): IgnoreRules {
    return this.state.isIgnored ? IgnoreRules.at() : this;
  }

  /** Git never ignores a file that it tracks, nor the folders above such a file. */
  hides(name: string, isFolder: boolean): boolean {
    const { files, isIgnored, repository, tracked } = this.state;
    if (files.length === 0 && !isIgnored) return false;
    const names = this.pathTo(name);
    return this.ignores(names, isFolder) && !tracked.has(folded(names.join('/'), repository));
  }

  /** The innermost file with a matching pattern decides. */
  private ignores(names: string[], isFolder: boolean): boolean {
    if (this.state.isIgnored) return true;
    for (const { patterns, depth } of this.state.files) {
      const { ignored, unignored } = patterns.test(names.slice(depth).join('/') + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private pathTo(name: string): string[] {
    return [...this.state.names, gitName(this.state.repository?.composesAccents ? name.normalize() : name)];
  }

  private noPatterns(): Ignore {
    return ignore({ ignorecase: this.state.repository?.ignoresCase ?? false, allowRelativePaths: true });
  }
}
