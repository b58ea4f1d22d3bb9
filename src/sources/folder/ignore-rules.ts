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

/**
 * The rules within a folder that is listed. An inner file may have brought back a folder that an outer one names, and
 * the library would still count all below that folder as ignored by the outer file.
 */
export function rulesWithin(rules: IgnoreRules | undefined, folder: string): IgnoreRules | undefined {
  const levels: IgnoreRules[] = [];
  for (let level = rules; level; level = level.outer) levels.unshift(level);
  return levels.reduce<IgnoreRules | undefined>((outer, { patterns, relative }) => {
    const path = relative(folder);
    if (!path || !patterns.ignores(path)) return { patterns, relative, outer };
    const within = addRules(outer, '', relative);
    within.patterns.add(patterns).add(`!/${path.replace(/[*?[\]\\]/g, '\\$&')}`);
    return within;
  }, undefined);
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
