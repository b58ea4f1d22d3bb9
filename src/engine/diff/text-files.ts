// Two files of two folders that have no values to compare, such as templates and notes, are compared by their lines.

import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { Line } from '../../operations/diff/difference';
import { lineDiff } from '../../operations/diff/output/line-diff';
import { MB } from '../../tree/limits';
import { isSecretSetting } from '../../tree/secret-names';
import { MASK } from '../../tree/secrets';

/** A larger file is data that nobody reads as lines. */
const LARGEST_TEXT = 4 * MB;
const SECRET_KIND = /\bkind["']?\s*[:=]\s*["']?Secret(?:List)?\b/;
/** Each of these matches a line up to the start of a value that may be secret. */
const SECRET_DATA = /^.*?\b(?:data|stringData|last-applied-configuration)["']?\s*[:=]\s*/;
const SECRET_SETTING = /^.*?(?:(?:api|access|private|secret|_)key|secret|token|password)["']?\s*[=:]\s*/i;

function textOf(file: string): string | undefined {
  const stats = fs.statSync(file);
  const bytes = stats.isFile() && stats.size <= LARGEST_TEXT ? fs.readFileSync(file) : undefined;
  return bytes && isUtf8(bytes) && !bytes.includes(0) ? bytes.toString().replaceAll('\r\n', '\n') : undefined;
}

/** Returns a line up to its value, if the line is a setting that would be masked in a settings file. */
function headOfSecret(line: string): string | undefined {
  const head = /^[\s#;]*(?:export )?[\w.-]+ ?= ?/.exec(line)?.[0];
  return head && isSecretSetting(head, line.slice(head.length)) ? head : undefined;
}

/** Each line of a text that may hold a secret, with its masked form. A secret value goes on in the lines indented under it. */
function masksIn(text: string): [line: string, masked: string][] {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  if (text.includes('PRIVATE KEY-----')) return lines.map((line) => [line, MASK]);
  const openers = SECRET_KIND.test(text) ? [SECRET_DATA, SECRET_SETTING] : [SECRET_SETTING];
  let openedAt = Infinity;
  return lines.flatMap((line): [string, string][] => {
    const indentation = line.search(/\S/);
    // A template's own lines, such as `{{- if … }}`, stand at any indentation and hold no value.
    if (/^\s*\{[{%]-?\s*(?:if|else|end|range|with)/.test(line)) return [];
    if (indentation > openedAt) return [[line, /^\s*(?:[\w.-]+: )?/.exec(line)?.[0] + MASK]];
    const head = openers.map((opener) => opener.exec(line)?.[0]).find(Boolean) ?? headOfSecret(line);
    openedAt = head ? indentation : Infinity;
    return head && head !== line ? [[line, head + MASK]] : [];
  });
}

/** Undefined unless both files are text and some of their lines differ. */
export function changedLines(files: string[], masksSecrets: boolean): Line[] | undefined {
  const [left, right] = files.map(textOf);
  if (left === undefined || right === undefined || left === right) return undefined;
  const masks = new Map(masksSecrets ? [left, right].flatMap(masksIn) : []);
  return [...lineDiff(left, right)].map(([sign, line]) => [sign, masks.get(line) ?? line]);
}
