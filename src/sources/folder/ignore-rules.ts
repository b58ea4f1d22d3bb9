import ignore, { type Ignore } from 'ignore';

/** The patterns of one ignore file, and those of the files above it. */
export interface IgnoreRules {
  patterns: Ignore;
  /** Turns a path from the source's root into one from the ignore file's folder. */
  relative: (path: string) => string;
  outer: IgnoreRules | undefined;
}

export function addRules(outer: IgnoreRules | undefined, text: string, relative: IgnoreRules['relative']): IgnoreRules {
  return { patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text), relative, outer };
}

/** As in git, the innermost file with an opinion decides. A folder's path ends with `/`. */
export function isIgnored(rules: IgnoreRules | undefined, path: string): boolean {
  for (let level = rules; level; level = level.outer) {
    const { ignored, unignored } = level.patterns.test(level.relative(path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Globs as VS Code's `files.exclude` has them, in the syntax of an ignore file. */
export function globsAsPatterns(globs: string[]): string {
  const pending = [...globs];
  const patterns: string[] = [];
  for (let glob = pending.pop(); glob !== undefined; glob = pending.pop()) {
    const [, before, choices, rest] = /^(.*?)\{([^{}]*)\}(.*)$/.exec(glob) ?? [];
    if (choices === undefined) patterns.push(`/${glob.replace(/^\//, '')}`);
    else pending.push(...choices.split(',').map((choice) => before + choice + rest));
  }
  return patterns.join('\n');
}
