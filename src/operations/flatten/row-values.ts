import type { Format } from '../../tree/hierarchy';
import type { Maybe } from '../../tree/maybe';
import type { View } from '../../tree/node';
import type { Task } from '../../tree/task';
import { isCollectionType, isScalarType } from '../../tree/types';
import { compactJson } from '../../formats/json/print/printer';
import { leafJson, type JsonLosses } from '../../formats/json/print/scalars';
import { collected, type Output } from '../output/output';
import { writeNested } from '../show/nesting';
import { printing } from '../show/printing';
import { lossesFrom } from '../show/show';

/** Decides what value a listed node has, and writes it as compact JSON. */
export class RowValues {
  private readonly losses: JsonLosses | undefined;

  constructor(
    private readonly source: Format,
    private readonly task: Task,
    /** Whether a container's value is written in full, as for a match of Find. Under `--all` it is left out. */
    private readonly containersInFull: boolean,
  ) {
    this.losses = lossesFrom(source, task);
  }

  isContainer(at: View): boolean {
    return isCollectionType(at.type) && at.hasChildren();
  }

  has(at: View): boolean {
    if (isScalarType(at.type)) return true;
    if (at.type === 'cycle') return this.source !== 'folder' || at.node().pathStyle === 'jsonpath';
    if (!isCollectionType(at.type)) return at.text() !== undefined;
    return this.source !== 'table' && (this.containersInFull || !at.hasChildren());
  }

  write(out: Output, before: string, at: View, after: string): Maybe<void> {
    if (this.isContainer(at)) return this.writeContainer(out, before, at, after);
    this.losses?.check(at);
    out.write(before);
    if (!at.copyJsonScalar?.(out)) out.write(leafJson(at));
    out.write(after);
    return out.drain();
  }

  /** Returns the value as plain text for a cell or a property: a string has no quotes, and null is empty. */
  plain(at: View): Maybe<string> {
    if (at.type === 'null' || !this.has(at)) return '';
    if (this.isContainer(at)) return collected((out) => this.writeContainer(out, '', at, ''));
    return at.text() ?? leafJson(at).replaceAll('"', '');
  }

  private async writeContainer(out: Output, before: string, at: View, after: string): Promise<void> {
    out.write(before);
    await writeNested(at.node(), printing(compactJson(out), { losses: this.losses }), out, this.task);
    out.write(after);
  }
}
