import path from 'node:path';
import { Tally, type Fault } from '../../operations/check/faults';
import { UNVERSIONED, type Version } from '../../protocol/addresses';
import type { CheckCalls, FaultRow } from '../../protocol/check';
import type { Folder } from '../../sources/folder/folder';
import { readRange } from '../../text/bytes';
import { describeProblem, problemOf } from '../../tree/errors';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { shortenedInTheMiddle } from '../../tree/wording';
import { documentsBelow } from '../folder-files';
import { addressOf } from '../inputs/addresses';
import type { SourceLookup } from '../inputs/held-source';
import { fileInput, versionOf } from '../inputs/identity/snapshot';
import { Checker, loadSchema, type Checked } from './checker';

const MOST_ROWS_A_RULE = 200;

async function fileIn(folder: Folder, name: string, folderPath: string | undefined, task: Task): Promise<Checked> {
  if (folderPath === undefined) return { input: { name, content: readRange(await folder.files.bytes(name, task)) } };
  const where = path.join(folderPath, name);
  return { input: { name, path: where }, path: where };
}

/** Reads each file afresh, since the sidebar may hold an older, valid text, and keeps only the first bad lines. */
export class CheckService implements CheckCalls {
  constructor(private readonly held: SourceLookup) {}

  check: CheckCalls['check'] = async (request, task) => {
    const { source, address, file, path: where, schema: given, at, opensNoOtherFile } = request;
    const held = this.held(source);
    const folder = file ? undefined : (held.shown.hierarchy as Folder);
    const versions = new Map<string, Version>();
    const versionOfFile = async (name: string): Promise<Version> => {
      if (!folder) return (!held.state.isStale && held.state.version) || UNVERSIONED;
      const version = versions.get(name) ?? versionOf(await folder.files.bytes(name, task), undefined);
      versions.set(name, version);
      return version;
    };
    const tally = new Tally<FaultRow>();
    const onFault = async ({ rule, cause, place, node: find }: Fault, { input }: Checked): Promise<void> => {
      const { rows } = tally.add(rule);
      if (rows.length === MOST_ROWS_A_RULE) return;
      const found = find?.();
      const node = found && {
        address: addressOf(found, await versionOfFile(input.name)),
        path: shortenedInTheMiddle(pathOf(found), 160),
      };
      rows.push({ file: input.name, place, cause, node });
    };
    const schema = given && (await loadSchema({ ...given, input: fileInput(given.input) }, task));
    const { as, encoding, languageId } = file?.options ?? {};
    const options = { as, encoding, languageId, schema, schemaPath: given?.path, at, opensNoOtherFile };
    const checker = new Checker(options, onFault, task);
    const unchecked: string[] = [];
    if (file) await checker.check({ input: fileInput(file.input), path: where });
    for (const name of folder ? await held.run(address, task, (top) => documentsBelow(top, task)) : []) {
      try {
        await checker.checkInFolder(await fileIn(folder as Folder, name, where, task));
      } catch (error) {
        task.throwIfCancelled();
        unchecked.push(describeProblem(problemOf(error, name)));
      }
    }
    checker.warnOfTemplates();
    const { files, records, suitsItems } = checker;
    return { groups: tally.mostFirst(), files, records, suitsItems, unchecked };
  };
}
