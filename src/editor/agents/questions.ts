import type * as vscode from 'vscode';
import { SHAPE_FORMATS, SYNTAXES } from '../../protocol/choices';
import type { CappedText, FindOptions, Job } from '../../protocol/texts';
import { failure } from '../../tree/errors';
import type { TaskHooks } from '../../tree/task';
import { choiceArgument, countArgument, flagArgument, textArgument, type Arguments } from '../common/arguments';
import { isFolder } from '../common/uris';
import { read, requestOf } from '../diff/operands';
import { NodeRef } from '../inputs/node-ref';
import { isTableSource } from '../inputs/table-questions';
import type { Workbench } from '../workbench';
import { LONGEST_REPLY } from './answer';

const DEFAULT_LIMIT = 50;

export interface Question {
  /** The names of the arguments that hold the files to read. */
  files: string[];
  /** The words before the file names in the progress message, such as "Searching". */
  doing: string;
  howToNarrow: string;
  ask(input: Arguments, files: vscode.Uri[], workbench: Workbench, hooks: TaskHooks): Promise<CappedText>;
}

/**
 * Returns the node that the tool call is about. A table is read as flat records, which need no id and parent columns.
 */
async function subjectOf(
  input: Arguments,
  uri: vscode.Uri,
  { sources }: Workbench,
  hooks: TaskHooks,
): Promise<NodeRef> {
  const path = textArgument(input, 'at');
  // A path inside a folder could follow a link to files that the user has not agreed to share.
  if (path !== undefined && (await isFolder(uri)))
    throw failure('usage', '"at" is a path in a file; to read a part of a folder, name that part as "file"');
  const options = { table: textArgument(input, 'table'), inside: flagArgument(input, 'inside') };
  const flat = await isTableSource(sources.get(uri, options), sources);
  const root = new NodeRef(sources.get(uri, { ...options, flat }));
  return path === undefined ? root : root.at((await root.call('locate', { path }, hooks)).address);
}

/** Runs a job and returns its text with secrets masked. A shape is left alone, because it masks its own examples. */
function textOf({ source }: NodeRef, job: Job, hooks: TaskHooks): Promise<CappedText> {
  return source.call('toText', { job, most: LONGEST_REPLY, masksSecrets: !('shape' in job) }, hooks);
}

function findOptionsOf(input: Arguments): FindOptions {
  const [columns, sort, sortDown, groupBy, of] = ['columns', 'sort', 'sortDown', 'groupBy', 'of'].map((name) =>
    textArgument(input, name),
  );
  const [count, summary] = ['count', 'summary'].map((name) => flagArgument(input, name));
  const kinds = Object.entries({ count, summary, columns, groupBy }).filter(([, value]) => value);
  if (kinds.length > 1) throw failure('usage', `"${kinds[0][0]}" cannot be used with "${kinds[1][0]}"`);
  const format = (columns ?? groupBy) ? 'jsonl' : 'lines';
  return { format, columns, sort, sortDown, groupBy, of, count, summary };
}

export const QUESTIONS: Record<string, Question> = {
  shape: {
    files: ['file'],
    doing: 'Taking the shape of',
    howToNarrow: 'Ask for a part with "at".',
    async ask(input, [uri], workbench, hooks) {
      const format = choiceArgument(input, 'format', SHAPE_FORMATS) ?? 'outline';
      const node = await subjectOf(input, uri, workbench, hooks);
      return textOf(node, { ...node.target, shape: { format, inside: node.source.options.inside } }, hooks);
    },
  },

  find: {
    files: ['file'],
    doing: 'Searching',
    howToNarrow: 'Narrow the query, choose "columns", raise "limit", or ask for "count" or "groupBy".',
    async ask(input, [uri], workbench, hooks) {
      const [query, syntax] = [textArgument(input, 'query'), choiceArgument(input, 'syntax', SYNTAXES)];
      if (query === undefined) throw failure('usage', 'the argument "query" is missing');
      const options = findOptionsOf(input);
      const limit = options.count || options.summary ? Infinity : (countArgument(input, 'limit') ?? DEFAULT_LIMIT);
      const node = await subjectOf(input, uri, workbench, hooks);
      // Each match is one line. We ask for one more than the limit, to learn whether there are more.
      const matches = { ...options, limit: limit + 1 };
      const job = { ...node.target, query, syntax, inside: node.source.options.inside, matches };
      const { text, isCut } = await textOf(node, job, hooks);
      const lines = text.split(/(?<=\n)/);
      return { text: lines.slice(0, limit).join('') || 'No match.', isCut: isCut || lines.length > limit };
    },
  },

  read: {
    files: ['file'],
    doing: 'Reading',
    howToNarrow: 'Ask for a part with "at", or for fewer levels with "depth".',
    async ask(input, [uri], workbench, hooks) {
      const node = await subjectOf(input, uri, workbench, hooks);
      const format = (await isFolder(uri)) ? 'outline' : 'json';
      return textOf(node, { ...node.target, show: { format, depth: countArgument(input, 'depth') } }, hooks);
    },
  },

  diff: {
    files: ['left', 'right'],
    doing: 'Comparing',
    howToNarrow: 'Ask for a part with "leftAt" and "rightAt", or leave some out with "ignore" or "only".',
    async ask(input, _files, workbench, hooks) {
      const { left, right, options } = await requestOf(input, workbench);
      const sides = { left: await read(left, workbench), right: await read(right, workbench) };
      const engine = workbench.sources.newEngine();
      try {
        await engine.callOrStop(
          'compare',
          { ...sides, options: { ...options, leftAt: left.at, rightAt: right.at } },
          hooks,
        );
        const job = { diff: { format: 'lines', names: true } } as const;
        const { text, isCut } = await engine.call('toText', { job, most: LONGEST_REPLY }, hooks);
        return { text: text || 'No differences by key.', isCut };
      } finally {
        engine.stop();
      }
    },
  },
};
