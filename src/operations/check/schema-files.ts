// The files of a schema: the one that the user named, and those that its `$ref`s lead to. Nothing is ever fetched.
import type { AnySchemaObject } from 'ajv';
import { extentOf } from '../../tree/capabilities';
import { isMarkup } from '../../tree/elements';
import { failure, TreewiseError, type Problem } from '../../tree/errors';
import { verify, type Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import type { Task } from '../../tree/task';
import { eachWritten } from './duplicates';
import type { ExactNumbers } from './exact-numbers';
import { plainValueOf } from './plain-value';

export interface SchemaFile {
  source: Hierarchy;
  url: string;
  value: AnySchemaObject;
  /** The file's `$schema`. It is taken out of `value`, since Ajv knows only one spelling of each draft's address. */
  declared: unknown;
}

/** Opens the file at a `file:` URL. */
export type OpenUrl = (url: string) => Promise<Hierarchy>;

export function problemAt(source: Hierarchy, node: TreeNode | undefined, cause: string): Problem {
  const offset = node && extentOf(node)?.entryStart;
  const place = offset === undefined ? undefined : source.locator?.placeOf(offset);
  return { code: 'usage', cause, file: source.name, place };
}

/** Maps a web address to a file, assuming that the files are arranged on disk like their `$id`s on the web. */
function besideById(url: string, { url: own, value }: SchemaFile): string | undefined {
  const id: unknown = value.$id ?? value.id;
  if (typeof id !== 'string' || !URL.canParse(id, own) || !URL.canParse(url, own)) return undefined;
  const [base, wanted] = [new URL(id, own), new URL(url, own)];
  if (base.protocol !== wanted.protocol || base.host !== wanted.host) return undefined;
  const [from, to] = [base.pathname.split('/').slice(0, -1), wanted.pathname.split('/')];
  const differs = from.findIndex((part, nth) => part !== to[nth]);
  const shared = differs < 0 ? from.length : differs;
  return new URL(`./${'../'.repeat(from.length - shared)}${to.slice(shared).join('/')}`, own).href;
}

export class SchemaFiles {
  readonly all: SchemaFile[] = [];

  constructor(
    private readonly open: OpenUrl,
    private readonly numbers: ExactNumbers,
    private readonly task: Task,
  ) {}

  async add(source: Hierarchy, url: string): Promise<SchemaFile> {
    await verify(source, this.task);
    const root = source.root();
    if (source.isSeries || isMarkup(root) || (root.type !== 'object' && root.type !== 'boolean')) {
      throw failure('usage', 'this is no JSON Schema, which is a single object', source.name);
    }
    source.admit?.(root);
    const given = await plainValueOf(root, this.numbers, this.task);
    const { $schema: declared, ...value } = (root.type === 'object' ? given : { allOf: [given] }) as AnySchemaObject;
    // With Ajv's own keyword `$async`, a verdict would be a promise.
    delete value.$async;
    const file = { source, url, value, declared };
    this.all.push(file);
    return file;
  }

  /** Returns the file that a `$ref` means, given the URL to which Ajv has resolved that reference. */
  async at(wanted: string): Promise<SchemaFile> {
    const isLocal = wanted.startsWith('file:///');
    const guesses = isLocal ? [wanted] : this.all.flatMap((file) => besideById(wanted, file) ?? []);
    for (const url of guesses) {
      const known = this.all.find((file) => file.url === url);
      if (known) return known;
      const source = await this.open(url).catch((error: unknown) => {
        if (isLocal || (error as { problem?: Problem }).problem?.code !== 'file') throw error;
      });
      if (source) return this.add(source, url);
    }
    const name = wanted.slice(wanted.lastIndexOf('/') + 1);
    const cause = `no schema is ever fetched; save ${wanted} beside this file, and refer to it by a relative path`;
    throw await this.refusal(cause, (node) => node.key() === '$ref' && node.text()?.includes(name) === true);
  }

  /** Returns a problem at the first node that fits, in any of the files. */
  async problem(cause: string, fits: (node: TreeNode) => boolean): Promise<Problem> {
    for (const { source } of this.all) {
      let found: TreeNode | undefined;
      await eachWritten(source.root(), this.task, (node) => (found ??= fits(node) ? node : undefined));
      if (found) return problemAt(source, found, cause);
    }
    return problemAt(this.all[0].source, undefined, cause);
  }

  async refusal(cause: string, fits: (node: TreeNode) => boolean): Promise<Error> {
    return new TreewiseError(await this.problem(cause, fits));
  }
}
