import { isAscii, isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { Revision } from '../../change/revision';
import { descriptorOf, formatByName, isVagueName, settingsFormatByName } from '../../formats/registry';
import { isLockFile } from '../../protocol/edit';
import { describeProblem, failure, problemOf } from '../../tree/errors';
import type { Task } from '../../tree/task';
import { counted } from '../../tree/wording';
import { openRevision, type TextInput, type TextOptions } from '../editable';
import { isForeignSettings, isForeignXml } from '../foreign-settings';
import { openSource } from '../open';
import { clearAbandonedIn } from '../partial-files';

/**
 * Leaves out the settings files of a folder that has other documents. This is for an edit that is made in every file,
 * whatever the file holds, and so would put a manifest's new key into .env and .editorconfig.
 */
export function withoutStraySettings(files: string[], task: Task): string[] {
  const others = files.filter((file) => !settingsFormatByName(file));
  if (others.length === 0 || others.length === files.length) return files;
  const left = counted(files.length - others.length, 'settings file');
  task.warn(`passed over ${left}, as the folder has other documents; to edit settings, choose them with --include`);
  return others;
}

/** Removes the partial files that a killed edit of a folder has left beside its documents. */
export function clearAbandonedBeside(files: string[]): void {
  for (const folder of new Set(files.map((file) => path.dirname(file)))) clearAbandonedIn(folder);
}

export function isChartTemplate(file: string): boolean {
  return path.resolve(file).split(path.sep).includes('templates') && fs.readFileSync(file).includes('{{');
}

/** Whether a file could not be opened for a change because it is a Helm or Jinja template. */
export async function isTemplateFault(error: unknown, input: TextInput, task: Task): Promise<boolean> {
  // Template code inside quotes can break a file that does not otherwise look like a template.
  if (problemOf(error).code === 'syntax') return 'path' in input && isChartTemplate(input.path);
  if (problemOf(error).code !== 'merge') return false;
  return openSource(input, task, { encoding: input.encoding, warn: () => undefined }).then(
    ({ isTemplate }) => isTemplate === true,
    (reading: unknown) => problemOf(reading).code !== 'limit',
  );
}

/** Opens a document of a folder, or gives the reason why an edit of the folder skips that document, if that is counted. */
export async function openInFolder(
  input: TextInput,
  task: Task,
  options: TextOptions,
): Promise<Revision | 'templates' | 'lockFiles' | undefined> {
  if (isLockFile(input.name)) return 'lockFiles';
  try {
    const revision = await openRevision(input, task, { ...options, mayBeEmpty: true });
    const { bytes } = revision;
    // One encoding for a whole folder would garble its UTF-8 files, whose bytes are valid in most other encodings too.
    if (input.encoding && isUtf8(bytes) && !isAscii(bytes) && !bytes.toString().endsWith(revision.text))
      throw failure(
        'encoding',
        'this file is UTF-8, unlike what --encoding says; leave it out with --exclude',
        input.name,
      );
    return revision;
  } catch (error) {
    if (await isTemplateFault(error, input, task)) return 'templates';
    const problem = problemOf(error, input.name);
    if (!isForeignSettings(problem) && !isForeignXml(problem)) throw error;
    if (!isVagueName(input.name)) task.warn(`${describeProblem(problem)} (not edited)`);
    return undefined;
  }
}

/** Adds a placeholder to a file that is empty or has only comments, so that a path can be created in the file. */
export function withPlaceholder(
  blank: Revision,
  input: TextInput,
  task: Task,
  options: TextOptions,
): Promise<Revision> {
  const { placeholder = 'null', hasElements } = descriptorOf(input.as ?? formatByName(input.name)) ?? {};
  if (hasElements) throw failure('empty', 'the file has no element; write its outermost element first', input.name);
  const lineEnd = /\r\n/.test(blank.text) ? '\r\n' : '\n';
  const added = (/[^\r\n]$/.test(blank.text) ? lineEnd : '') + placeholder + lineEnd;
  const { name, as, encoding } = input;
  return openRevision({ name, as, encoding, content: Buffer.concat([blank.bytes, Buffer.from(added)]) }, task, options);
}
