import { extentOf } from '../../tree/capabilities';
import { byteLengthOf } from '../../tree/documents';
import { failure } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import { MB } from '../../tree/limits';
import { after, type Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { jsonPathSegment, lineageOf, pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { byteSize, shortenedInTheMiddle } from '../../tree/wording';
import { Complaints, type Complaint } from './complaints';
import { fitsDouble } from './exact-numbers';
import type { Fault } from './faults';
import { plainValueOf } from './plain-value';
import type { Schema } from './schema';

/** A record is held in memory as a JavaScript value, which takes several times the size of its text. */
const LARGEST_RECORD = 256 * MB;
const LONGEST_PATH = 200;
const NO_FAULTS: Fault[] = [];

/** A format's quick way to a node's value. It returns undefined where it has none, or a number would not be kept. */
export type Parse = (node: TreeNode, keeps: (spelling: string) => boolean) => unknown;

/** Checks the records of one file against a schema, one at a time. */
export class Validator {
  private readonly complaints: Complaints;

  constructor(
    private readonly schema: Schema,
    private readonly source: Hierarchy,
    private readonly parse: Parse,
    private readonly task: Task,
  ) {
    this.complaints = new Complaints(schema.numbers);
  }

  faultsOf(record: TreeNode): Maybe<Fault[]> {
    const parsed = this.parse(record, fitsDouble);
    if (parsed !== undefined) return this.judge(record, parsed);
    return after(this.built(record), (value) => this.judge(record, value));
  }

  private async built(record: TreeNode): Promise<unknown> {
    const { source, schema, task } = this;
    await record.load(task);
    if ((byteLengthOf(record) ?? 0) > LARGEST_RECORD) {
      const cause = `${pathOf(record)} is past the limit of ${byteSize(LARGEST_RECORD)} for one record`;
      throw failure('limit', `${cause}; name an array with --at, to check its items one at a time`, source.name);
    }
    schema.numbers.forgetRecent();
    return plainValueOf(record, schema.numbers, task);
  }

  private judge(record: TreeNode, value: unknown): Fault[] {
    const { validate } = this.schema;
    try {
      if (validate(value)) return NO_FAULTS;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw failure(
        'limit',
        `${pathOf(record)} is nested too deeply for this schema, or its $ref loops`,
        this.source.name,
      );
    }
    const children = new Map<TreeNode, Map<string, TreeNode>>();
    const childOf = (parent: TreeNode, key: string): TreeNode => {
      const named = children.get(parent) ?? new Map(Array.from(parent.children(), (it) => [String(it.key()), it]));
      children.set(parent, named);
      return named.get(key) ?? parent;
    };
    return this.complaints.of(validate.errors ?? []).map((it) => this.faultAt(it.keys.reduce(childOf, record), it));
  }

  private faultAt(node: TreeNode, { keyword, demand, instead }: Complaint): Fault {
    const steps = lineageOf(node).map((step) => (step.parent?.isIndexed ? '[*]' : jsonPathSegment(step.key() ?? '')));
    const [path, anyPath] = [pathOf(node), `$${steps.join('')}`].map((it) => shortenedInTheMiddle(it, LONGEST_PATH));
    return {
      rule: { name: keyword, title: `${anyPath} ${demand}` },
      cause: `${path} ${demand}${instead ? `, but is ${instead}` : ''}`,
      place: this.source.locator?.placeOf(extentOf(node)?.entryStart ?? 0) ?? { line: 1, column: 1 },
      node: () => node,
    };
  }
}
