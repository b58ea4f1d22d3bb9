import type { ErrorObject } from 'ajv';
import { extentOf } from '../../tree/capabilities';
import { byteLengthOf } from '../../tree/documents';
import { failure, type Place } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import { MB } from '../../tree/limits';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { jsonPathSegment, lineageOf, pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { byteSize, shortenedInTheMiddle } from '../../tree/wording';
import { isTimeout, runWithTimeout } from '../time-limit';
import { Complaints, type Complaint } from './complaints';
import { fitsDouble } from './exact-numbers';
import type { Fault } from './faults';
import { plainValueOf } from './plain-value';
import type { Schema } from './schema';

/** A record is held in memory as a JavaScript value, which takes several times the size of its text. */
const LARGEST_RECORD = 256 * MB;
const LONGEST_PATH = 200;
const [TIMEOUT_MS, EXTRA_MS_A_MB] = [5000, 1000];

/** A format's shortcut to a node's value. Returns undefined if there is no shortcut, or `keeps` refuses a number. */
export type Parse = (node: TreeNode, keeps: (spelling: string) => boolean) => unknown;

/**
 * Checks the records of one file against a schema. Ajv cannot pause, and a `pattern` may run for ever, so validation has
 * a time limit. Setting a limit costs as much as many records do, so a batch of records shares one.
 */
export class Validator {
  private readonly complaints: Complaints;
  private batch: { record: TreeNode; value: unknown }[] = [];
  /** The size of the batch's records that were walked. */
  private batchBytes = 0;

  constructor(
    private readonly schema: Schema,
    private readonly source: Hierarchy,
    private readonly parse: Parse,
    private readonly task: Task,
  ) {
    this.complaints = new Complaints(schema.numbers);
  }

  /** Whether the batch is large enough to validate. Records that took the shortcut are counted by the caller. */
  get isFull(): boolean {
    return this.batchBytes > MB;
  }

  /** Adds a record to the batch. */
  add(record: TreeNode): Maybe<void> {
    const value = this.parse(record, fitsDouble);
    return value === undefined ? this.addByWalking(record) : void this.batch.push({ record, value });
  }

  /** Returns the faults of the batch, and starts a new batch. */
  takeFaults(): Fault[] {
    const { batch, schema } = this;
    if (batch.length === 0) return [];
    const timeout = TIMEOUT_MS + Math.round((this.batchBytes / MB) * EXTRA_MS_A_MB);
    [this.batch, this.batchBytes] = [[], 0];
    const refused: [TreeNode, ErrorObject[]][] = [];
    let nth = 0;
    try {
      runWithTimeout(() => {
        for (; nth < batch.length; nth++) {
          if (!schema.validate(batch[nth].value)) refused.push([batch[nth].record, schema.validate.errors ?? []]);
        }
      }, timeout);
    } catch (error) {
      throw this.stoppedAt(batch[Math.min(nth, batch.length - 1)].record, error);
    }
    const faults = refused.flatMap(([record, errors]) => this.faultsOf(record, errors));
    schema.numbers.forgetRecent();
    return faults;
  }

  private async addByWalking(record: TreeNode): Promise<void> {
    const { source, schema, task } = this;
    await record.load(task);
    const size = byteLengthOf(record) ?? 0;
    if (size > LARGEST_RECORD) {
      const cause = `${pathOf(record)} is past the limit of ${byteSize(LARGEST_RECORD)} for one record`;
      throw failure('limit', `${cause}; name an array with --at, to check its items one at a time`, source.name);
    }
    this.batch.push({ record, value: await plainValueOf(record, schema.numbers, task) });
    this.batchBytes += size;
  }

  private stoppedAt(record: TreeNode, error: unknown): unknown {
    if (!isTimeout(error) && !(error instanceof RangeError)) return error;
    const why = isTimeout(error)
      ? 'took too long to check; check a long array item by item with --at, and avoid a pattern such as (a+)+'
      : 'is nested too deeply for this schema, or its $ref loops';
    return failure('limit', `${pathOf(record)} ${why}`, this.source.name, this.placeOf(record));
  }

  private placeOf(node: TreeNode): Place {
    return this.source.locator?.placeOf(extentOf(node)?.entryStart ?? 0) ?? { line: 1, column: 1 };
  }

  private faultsOf(record: TreeNode, errors: ErrorObject[]): Fault[] {
    const children = new Map<TreeNode, Map<string, TreeNode>>();
    const childOf = (parent: TreeNode, key: string): TreeNode => {
      const named = children.get(parent) ?? new Map(Array.from(parent.children(), (it) => [String(it.key()), it]));
      children.set(parent, named);
      return named.get(key) ?? parent;
    };
    return this.complaints.of(errors).map((it) => this.faultAt(it.keys.reduce(childOf, record), it));
  }

  private faultAt(node: TreeNode, { keyword, demand, instead }: Complaint): Fault {
    const steps = lineageOf(node).map((step) => (step.parent?.isIndexed ? '[*]' : jsonPathSegment(step.key() ?? '')));
    const [path, anyPath] = [pathOf(node), `$${steps.join('')}`].map((it) => shortenedInTheMiddle(it, LONGEST_PATH));
    return {
      rule: { name: keyword, title: `${anyPath} ${demand}` },
      cause: `${path} ${demand}${instead ? `, but is ${instead}` : ''}`,
      place: this.placeOf(node),
      node: () => node,
    };
  }
}
