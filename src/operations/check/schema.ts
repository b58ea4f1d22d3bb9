// Compiles a JSON Schema. A schema that is broken, misspelt or says nothing is an error, since it would pass anything.
import type { Ajv, ValidateFunction } from 'ajv';
import { describeProblem, problemOf, TreewiseError } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import { follow } from '../../tree/locate';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { listed } from '../../tree/wording';
import { Complaints } from './complaints';
import { ajvFor, DRAFTS, type Draft } from './drafts';
import { duplicatesIn } from './duplicates';
import { ExactNumbers } from './exact-numbers';
import { duplicateCause } from './faults';
import { problemAt, SchemaFiles, type OpenUrl, type SchemaFile } from './schema-files';
import { ASSERTING, judgeNote } from './unknown-words';

const ASKS_NOTHING = 'as a schema this asks nothing: its top has no keyword such as type, properties or $ref';
const INHERITED_NAME = new RegExp(`"(?:${Object.getOwnPropertyNames(Object.prototype).join('|')})"`);

export interface Schema {
  validate: ValidateFunction;
  numbers: ExactNumbers;
  /** Whether the top of the schema describes members without asking for an object, so that any array passes. */
  presumesObject: boolean;
}

function refusal({ source }: SchemaFile, node: TreeNode | undefined, cause: string): Error {
  return new TreewiseError(problemAt(source, node, cause));
}

/** Returns the drafts that a schema may be written in, the likeliest first. */
function draftsOf(file: SchemaFile): Draft[] {
  const { declared = 'json-schema.org/schema' } = file;
  const [isKnown, name] =
    /json-schema\.org\/(?:(?:draft\/)?([^/]+)\/)?schema#?$/.exec(JSON.stringify(declared).slice(1, -1)) ?? [];
  if (isKnown && !name) return [...DRAFTS];
  const drafts = DRAFTS.filter((draft) => draft === name);
  if (drafts.length > 0) return drafts;
  throw refusal(file, file.source.root().child('$schema'), `this $schema is not one of ${listed(DRAFTS)}`);
}

/** Returns what is wrong with a file as a schema of this Ajv's draft. */
async function misfitOf(file: SchemaFile, ajv: Ajv, numbers: ExactNumbers, task: Task): Promise<Error | undefined> {
  const root = file.source.root();
  // Otherwise every object would have a `constructor`. The test slows validation, so it is on only where it matters.
  ajv.opts.ownProperties ||= INHERITED_NAME.test(JSON.stringify(file.value));
  const [duplicate] = await duplicatesIn(root, task);
  if (duplicate) return refusal(file, duplicate, `the schema has a ${duplicateCause(String(duplicate.key()))}`);
  if (ajv.validateSchema(file.value) === true) return undefined;
  const [{ keys, demand }] = new Complaints(numbers).of(ajv.errors ?? []);
  const { node } = await follow(root, keys, task);
  return refusal(file, node, `this is no valid schema: ${pathOf(node)} ${demand}`);
}

async function compileFault(error: unknown, files: SchemaFiles): Promise<Error> {
  if (error instanceof TreewiseError) return error;
  const { cause } = problemOf(error);
  const missing = /#.*/s.exec(
    (error as { missingRef?: string }).missingRef ?? /AnySchema .* but (.*) cannot/.exec(cause)?.[1] ?? '',
  )?.[0];
  const isMissing = (node: TreeNode): boolean => node.key() === '$ref' && node.text()?.endsWith(missing ?? '') === true;
  if (missing) return files.refusal(`the schema's $ref to ${missing} leads nowhere`, isMissing);
  const isCulprit = (node: TreeNode): boolean =>
    cause.startsWith('"nullable"')
      ? node.key() === 'nullable' && !node.parent?.child('type')
      : node.key() === 'pattern' && cause.includes(`/${node.text()}/`);
  return files.refusal(`this is no valid schema: ${cause}`, isCulprit);
}

async function judgeNotes(notes: Set<string>, draft: Draft, ajv: Ajv, files: SchemaFiles, task: Task): Promise<void> {
  const told = new Set<string>();
  for (const note of notes) {
    const unknown = judgeNote(note, draft, Object.keys(ajv.formats));
    if (!unknown || told.has(unknown.cause)) continue;
    const { kind, word, cause, isError } = unknown;
    told.add(cause);
    const problem = await files.problem(cause, (node) =>
      kind === 'format'
        ? node.key() === kind && node.text() === word
        : node.key() === word && node.parent?.key() !== 'properties',
    );
    if (isError) throw new TreewiseError(problem);
    task.warn(describeProblem(problem));
  }
}

/** `url` is the `file:` URL of `source`, from which `open` finds the files that it refers to. */
export async function compileSchema(source: Hierarchy, url: string, open: OpenUrl, task: Task): Promise<Schema> {
  const library = await import('./ajv');
  const [numbers, notes] = [new ExactNumbers(), new Set<string>()];
  const files = new SchemaFiles(open, numbers, task);
  const first = await files.add(source, url);
  const drafts = draftsOf(first);
  let firstMisfit: Error | undefined;
  for (const draft of drafts) {
    const load = async (wanted: string): Promise<SchemaFile['value']> => {
      const file = await files.at(wanted);
      const misfit = await misfitOf(file, ajv, numbers, task);
      if (misfit) throw misfit;
      return file.value;
    };
    const ajv = ajvFor(library, { draft, isDeclared: drafts.length === 1 }, numbers, load, (note) => notes.add(note));
    const misfit = await misfitOf(first, ajv, numbers, task);
    firstMisfit ??= misfit;
    if (misfit) continue;
    let validate: ValidateFunction;
    try {
      validate = await ajv.addSchema(first.value, url).compileAsync({ $ref: url });
    } catch (error) {
      throw await compileFault(error, files);
    }
    const keys = Object.keys(first.value);
    const saysNothing = keys.length > 0 && !keys.some((key) => ASSERTING.includes(key));
    await judgeNotes(notes, draft, ajv, files, saysNothing ? task.warningTo(() => undefined) : task);
    if (saysNothing) throw refusal(first, undefined, ASKS_NOTHING);
    numbers.keep();
    const { type, properties, required } = first.value as Record<string, unknown>;
    return { validate, numbers, presumesObject: !type && Boolean(properties ?? required) };
  }
  throw firstMisfit as Error;
}
