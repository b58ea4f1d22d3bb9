// Checks one file. An inspector (inspectors.ts) goes through its text while the records are checked against the schema,
// so that a large file is read once, and its faults come out in the order of the text.
import { formatByName } from '../../formats/registry';
import { ruleNamed, type Fault, type RuleName } from '../../operations/check/faults';
import type { Schema } from '../../operations/check/schema';
import { Validator } from '../../operations/check/validator';
import { isMarkup } from '../../tree/elements';
import { failure, problemOf, TreewiseError, type Place, type Problem } from '../../tree/errors';
import { isDocument, FLAT_RECORDS, type Hierarchy } from '../../tree/hierarchy';
import { locate, nodeAtOffset } from '../../tree/locate';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { openSource, type Input, type OpenOptions } from '../open';
import type { Found, Inspected } from './inspected';
import { inspectorOf } from './inspectors';

export interface CheckOptions extends Pick<OpenOptions, 'as' | 'encoding' | 'languageId'> {
  schema?: Schema;
  /** The path of the array whose items the schema is for. */
  at?: string;
  opensNoOtherFile?: boolean;
}

export interface Outcome {
  records: number;
  /** Whether the root is an array, while the schema describes an object. */
  suitsItems: boolean;
}

export type OnFault = (fault: Fault) => Maybe<void>;

const START: Place = { line: 1, column: 1 };
/** The records of this much text are validated together, and their faults are then reported. */
const BATCH_BYTES = 512 * 1024;
const RULES_OF_NODES: RuleName[] = ['duplicate-key', 'reference', 'number', 'namespace'];
const TEMPLATE_CAUSE = 'template code is not YAML until it is rendered; a value that starts with {{ needs quotes';

function order(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

/** Returns the fault that a reader's problem stands for. Any other problem, such as a missing file, is an error. */
function faultOf(problem: Problem): Fault {
  const { code, cause, place = START } = problem;
  // A text of another format has a place at which it stops making sense. A binary file has none.
  const name = code === 'format' && problem.place ? 'syntax' : code;
  if (name === 'syntax' || (name === 'encoding' && problem.place) || name === 'empty')
    return { rule: ruleNamed(name), cause, place };
  throw new TreewiseError(problem);
}

/** Holds faults until no earlier fault can turn up. */
class FaultQueue {
  private waiting: Fault[] = [];
  private readonly badLines = new Set<number>();

  constructor(private readonly onFault: OnFault) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  add(fault: Fault): void {
    // A bad line of JSON Lines is one fault, whatever else its text seems to hold.
    if (!this.badLines.has(fault.place.line)) this.waiting.push(fault);
  }

  addBadLine(problem: Problem): void {
    this.add(faultOf(problem));
    this.badLines.add(problem.place?.line ?? 0);
  }

  async releaseBefore(place?: Place): Promise<void> {
    const faults = this.waiting.sort((a, b) => order(a.place, b.place));
    const firstLate = place ? faults.findIndex((fault) => order(fault.place, place) >= 0) : -1;
    this.waiting = firstLate < 0 ? [] : faults.splice(firstLate);
    for (const fault of faults) {
      this.badLines.delete(fault.place.line);
      await this.onFault(fault);
    }
  }
}

async function recordsOf(source: Hierarchy, at: string | undefined, task: Task): Promise<Iterable<TreeNode>> {
  const root = source.root();
  if (isMarkup(root)) throw failure('usage', 'a JSON Schema does not describe XML', source.name);
  // `$.rows[*]` and jq's `.rows[]` name the same items as `$.rows` does here.
  const top = at === undefined ? root : await locate(root, at.replace(/(?<=.)\[\*?\]$/, ''), task);
  source.admit?.(top);
  if (at === undefined) return source.isSeries ? root.children() : [root];
  if (top.type === 'array') return top.children();
  throw failure('usage', `--at names the array whose items are checked, and ${pathOf(top)} is no array`, source.name);
}

async function checkOpen(file: Inspected, options: CheckOptions, queue: FaultQueue, task: Task): Promise<Outcome> {
  const { source } = file;
  const placeOf = (offset: number): Place => source.locator?.placeOf(offset) ?? START;
  const found: Found = (name, cause, offset) => {
    const node = RULES_OF_NODES.includes(name) ? () => nodeAtOffset(source.root(), offset) : undefined;
    queue.add({ rule: ruleNamed(name), cause, place: placeOf(offset), node });
  };
  const inspector = inspectorOf(file, found, task);
  const { schema, at } = options;
  const validator = schema && new Validator(schema, source, inspector.parse, task);
  const isWholeArray = at === undefined && !source.isSeries && source.root().type === 'array';
  const outcome = { records: 0, suitsItems: isWholeArray && schema?.presumesObject === true };
  let batchStart = 0;
  const judgeBatch = (): void => {
    batchStart = inspector.reached;
    for (const fault of validator?.takeFaults() ?? []) {
      queue.add(fault);
      outcome.suitsItems ||= isWholeArray && fault.rule.name === 'type' && !fault.node?.().parent;
    }
  };
  const inspectBefore = async (record?: TreeNode): Promise<void> => {
    while (inspector.reached < Infinity && (!record || inspector.isBehind(record))) {
      await inspector.step();
      if (inspector.reached === Infinity || inspector.reached - batchStart < BATCH_BYTES) continue;
      judgeBatch();
      if (!queue.isEmpty) await queue.releaseBefore(placeOf(inspector.reached));
    }
  };
  try {
    for (const record of validator ? await recordsOf(source, at, task) : []) {
      if (inspector.isBehind(record)) await inspectBefore(record);
      if (validator?.isFull) judgeBatch();
      const adding = validator?.add(record);
      if (adding) await adding;
      outcome.records++;
    }
  } catch (error) {
    // If the file breaks off within a record or before the array, the break is the fault to report.
    if (source.problems.length === 0 || !['syntax', 'path'].includes(problemOf(error).code)) throw error;
  }
  judgeBatch();
  await inspectBefore();
  for (const problem of source.problems) queue.add(faultOf(problem));
  return outcome;
}

/** Reports a file's faults in the order of its text. Throws if the file cannot be checked. */
export async function checkFile(
  input: Input,
  path: string | undefined,
  options: CheckOptions,
  onFault: OnFault,
  task: Task,
): Promise<Outcome> {
  const queue = new FaultQueue(onFault);
  const { as, encoding, languageId } = options;
  let source: Hierarchy | undefined;
  let templateCode: Place | undefined;
  try {
    source = await openSource(input, task, {
      as,
      encoding,
      languageId,
      warn: task.warn,
      onTemplate: (place) => (templateCode = place),
      onBadLine: (problem) => queue.addBadLine(problem),
    });
    if (!isDocument(source.format) || source.format === FLAT_RECORDS) {
      throw failure('usage', 'check takes documents, such as JSON and YAML, and not tables', input.name);
    }
    if (!templateCode) return await checkOpen({ source, path, options }, options, queue, task);
  } catch (error) {
    const problem = problemOf(error);
    const format = as ?? formatByName(input.name, languageId);
    // JSON and XML need a value. Other formats need none, unless a schema asks for a document.
    const mayBeEmpty = format === 'jsonl' || (!['json', 'xml', undefined].includes(format) && !options.schema);
    if (!templateCode && (problem.code !== 'empty' || !mayBeEmpty))
      queue.add(faultOf({ ...problem, file: problem.file ?? input.name }));
  } finally {
    if (templateCode) queue.add({ rule: ruleNamed('template'), cause: TEMPLATE_CAUSE, place: templateCode });
    await queue.releaseBefore();
    source?.close?.();
  }
  return { records: 0, suitsItems: false };
}
