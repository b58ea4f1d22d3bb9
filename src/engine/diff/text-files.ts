// Two files of two folders that have no values to compare, such as templates and notes, are compared by their lines.

import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { Line } from '../../operations/diff/difference';
import { lineDiff } from '../../operations/diff/output/line-diff';
import { MB } from '../../tree/limits';
import { MASK } from '../../tree/secrets';

/** A larger file is data that nobody reads as lines. */
const LARGEST_TEXT = 4 * MB;
/** In such a file, any line may hold a secret. */
const HOLDS_SECRETS = /^[\s-]*"?kind"?:\s*["']?Secret\b|PRIVATE KEY-----/m;
const SECRET_SETTING = /^(.*?(?:key|secret|token|password)["']?\s*[=:]\s*)\S.*/i;

function textOf(file: string): string | undefined {
  const stats = fs.statSync(file);
  const bytes = stats.isFile() && stats.size <= LARGEST_TEXT ? fs.readFileSync(file) : undefined;
  return bytes && isUtf8(bytes) && !bytes.includes(0) ? bytes.toString().replaceAll('\r\n', '\n') : undefined;
}

/** Undefined unless both files are text and some of their lines differ. */
export function changedLines(files: string[], masksSecrets: boolean): Line[] | undefined {
  const [left, right] = files.map(textOf);
  if (left === undefined || right === undefined || left === right) return undefined;
  const holdsSecrets = [left, right].some((text) => HOLDS_SECRETS.test(text));
  const masked = (line: string): string =>
    holdsSecrets
      ? line.replace(
          /^(?!…)(\s*(?:[\w.-]+:\s+|[\w.-]+:$)?)(.*)/,
          (_, key: string, rest: string) => key + (rest && MASK),
        )
      : line.replace(SECRET_SETTING, `$1${MASK}`);
  return [...lineDiff(left, right)].map(([sign, line]) => [sign, masksSecrets ? masked(line) : line]);
}
