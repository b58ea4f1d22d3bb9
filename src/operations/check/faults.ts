// Check reports what stricter programs refuse. This folder has the parts that need only nodes: duplicate keys
// (duplicates.ts) and validation against a schema (validator.ts). engine/check runs them on files, beside the checks of
// JSON's own text. This file has the rules, and counts faults by rule.
import type { Rule } from '../../protocol/check';
import type { Place } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { shortened } from '../../tree/wording';

export interface Fault {
  rule: Rule;
  cause: string;
  place: Place;
  /** Finds the node at fault. Call it only while the file is being checked. */
  node?: () => TreeNode;
}

const TITLES = {
  syntax: 'broken syntax',
  encoding: 'bytes that do not fit the encoding',
  empty: 'empty file',
  'duplicate-key': 'duplicate key',
  reference: '$ref that leads nowhere',
  namespace: 'namespace prefix that is not declared',
  template: 'template code',
  comment: 'comment',
  'trailing-comma': 'trailing comma',
  number: 'number that JSON lacks',
  quotes: 'key or string without double quotes',
  string: 'character that is not escaped as in JSON',
  space: 'space that JSON lacks',
  values: 'values that are not one a file, or one a line',
};

export type RuleName = keyof typeof TITLES;

export function ruleNamed(name: RuleName): Rule {
  return { name, title: TITLES[name] };
}

export function duplicateCause(name: string): string {
  return `duplicate key ${JSON.stringify(shortened(name, 80))}`;
}

/** A title has a path in it, so titles can be endless. Past this many, faults are counted by their rule's name. */
const MOST_TITLES = 500;

export type Counted<Kept> = Rule & { count: number; rows: Kept[] };

export class Tally<Kept = never> {
  private readonly groups = new Map<string, Counted<Kept>>();

  /** Counts a fault, and returns its group. */
  add({ name, title }: Rule): Counted<Kept> {
    const { groups } = this;
    const shown = groups.size < MOST_TITLES || groups.has(`${name} ${title}`) ? title : `${name}, at other paths`;
    const group = groups.get(`${name} ${shown}`) ?? { name, title: shown, count: 0, rows: [] };
    if (group.count++ === 0) groups.set(`${name} ${shown}`, group);
    return group;
  }

  mostFirst(): Counted<Kept>[] {
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }
}
