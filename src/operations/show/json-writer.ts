import type { View } from '../../tree/node';
import { leafJson, type JsonLosses } from '../output/json-scalars';
import type { Output } from '../output/output';
import { indentation, type NestedWriter } from './nesting';

/** Whether a container's children are written without their keys. */
export function isList(at: View): boolean {
  return at.type === 'array' || (at.type === 'file' && at.node().documentRoot()?.type === 'array');
}

export class JsonWriter implements NestedWriter {
  private readonly lists: boolean[] = [];

  constructor(
    private readonly out: Output,
    private readonly layout: 'indented' | 'compact',
    private readonly losses?: JsonLosses,
  ) {}

  open(at: View, level: number, isFirst: boolean): void {
    this.lists[level] = isList(at);
    this.entry(at, level, isFirst, this.lists[level] ? '[' : '{');
  }

  close(level: number): void {
    this.out.write(this.lineBreak(level) + (this.lists[level] ? ']' : '}'));
  }

  leaf(at: View, level: number, isFirst: boolean, cut: string | undefined): void {
    this.entry(at, level, isFirst, cut ? JSON.stringify(cut) : at.type === 'folder' ? '{}' : leafJson(at));
  }

  private entry(at: View, level: number, isFirst: boolean, value: string): void {
    this.losses?.check(at);
    if (level === 0) return this.out.write(value);
    const colon = this.layout === 'indented' ? ': ' : ':';
    const key = this.lists[level - 1] ? '' : JSON.stringify(String(at.key())) + colon;
    this.out.write((isFirst ? '' : ',') + this.lineBreak(level) + key + value);
  }

  private lineBreak(level: number): string {
    return this.layout === 'indented' ? `\n${indentation(level)}` : '';
  }
}
