// Helpers for the ways in which file paths differ on Windows.
import path from 'node:path';

/** Returns the path with `/` between its parts, as git and `patch` write a path on every system. */
export function withSlashes(file: string): string {
  return file.replaceAll(path.sep, '/');
}

/** Whether a path is Windows' null device, which Node takes for a file. Git Bash turns `/dev/null` into that path. */
export function isWindowsNull(file: string): boolean {
  return path.sep === '\\' && /^(?:\\\\\.\\)?nul$/i.test(file);
}
