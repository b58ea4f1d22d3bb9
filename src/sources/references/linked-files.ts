import path from 'node:path';
import { withSlashes } from '../../text/file-paths';
import { describeProblem, problemOf } from '../../tree/errors';
import { verify, type Format, type Hierarchy } from '../../tree/hierarchy';
import { pointerOf } from '../../tree/references';
import type { Task } from '../../tree/task';
import { walk } from '../../tree/walk';

/** Opens a document. `name` is what messages call it. */
export type OpenLinked = (file: { name: string; path: string }) => Promise<Hierarchy>;

/** A document, and all files that its references lead to. They are opened in advance, so that a walk never waits. */
export class LinkedFiles {
  private readonly paths = new Map<Hierarchy, string>();
  /** For each path, the document or the reason that it cannot be read. */
  private readonly opened = new Map<string, Hierarchy | string>();

  /**
   * If the first document has no path, as on standard input, it cannot refer to other files. Given `only`, this opens
   * just those files, and not the files that they refer to.
   */
  async openAll(
    first: Hierarchy,
    firstPath: string | undefined,
    open: OpenLinked,
    task: Task,
    only?: Set<string>,
  ): Promise<void> {
    if (firstPath === undefined) return;
    this.paths.set(first, path.resolve(firstPath));
    this.opened.set(path.resolve(firstPath), first);
    // The loop also visits the documents that are added while it runs.
    for (const [source, from] of this.paths) {
      for (const file of only ?? (await filesNamedIn(source, task))) {
        const wanted = { name: withSlashes(path.join(source.name, '..', file)), path: path.resolve(from, '..', file) };
        if (!this.opened.has(wanted.path)) this.opened.set(wanted.path, await this.openOne(wanted, open, task));
      }
      if (only) return;
    }
  }

  /** The document that a relative path names, or why there is none. */
  beside(source: Hierarchy, file: string): Hierarchy | string {
    if (file === '') return source;
    const from = this.paths.get(source);
    return (from && this.opened.get(path.resolve(from, '..', file))) ?? `${source.name} lies in no folder`;
  }

  formats(): Format[] {
    return [...this.paths.keys()].map(({ format }) => format);
  }

  close(except?: Hierarchy): void {
    for (const source of this.paths.keys()) if (source !== except) source.close?.();
  }

  private async openOne(file: Parameters<OpenLinked>[0], open: OpenLinked, task: Task): Promise<Hierarchy | string> {
    try {
      const source = await open(file);
      await verify(source, task);
      source.admit?.(source.root());
      this.paths.set(source, file.path);
      return source;
    } catch (error) {
      task.throwIfCancelled();
      return describeProblem(problemOf(error, file.name));
    }
  }
}

async function filesNamedIn(source: Hierarchy, task: Task): Promise<Set<string>> {
  const files = new Set<string>();
  await walk(source.root().cursor(task), (at) => {
    const pointer = at.type === 'string' && at.key() === '$ref' ? pointerOf(at.text() ?? '') : undefined;
    if (typeof pointer === 'object' && pointer.file !== '') files.add(pointer.file);
  });
  return files;
}
