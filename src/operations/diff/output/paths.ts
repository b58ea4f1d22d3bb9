import { isMarkup, xpathStep } from '../../../tree/elements';
import { jsonPathSegment, lineageOf, PathBuilder, pathOf, rootOf } from '../../../tree/path';
import { oneLine, shortened } from '../../../tree/wording';
import type { Compared } from '../compared';
import { nameOf, shownOf, type Difference, type Pair } from '../difference';

const LONGEST_NAME = 80;

/** The pairs from the document down to the difference itself. */
export function pairsDownTo(difference: Difference): Pair[] {
  const pairs: Pair[] = [];
  for (let pair: Pair = difference; pair.parent; pair = pair.parent) pairs.push(pair);
  return pairs.reverse();
}

/** Writes the places of differences. Within folders a path starts with its file, as in `a.json:$.v`. */
export class Paths {
  private readonly builders = { left: new PathBuilder(), right: new PathBuilder() };

  /** Returns the path in the right file, or for a removal the path in the left file. */
  of(difference: Difference): string {
    if (difference.column !== undefined)
      return `${pathOf(shownOf(difference).node)}[*]${jsonPathSegment(difference.column)}`;
    return this.on(difference.right ? 'right' : 'left', difference);
  }

  from(difference: Difference): string {
    return this.on('left', difference);
  }

  /** Returns the path with the names of keyed items, as in `$.containers[1](web).image`. */
  named(difference: Difference): string {
    const { node } = shownOf(difference);
    const pairs = pairsDownTo(difference);
    const names = pairs.map(nameOf);
    if (names.every((name) => name === undefined)) return this.of(difference);
    const lineage = lineageOf(node);
    const segments = lineage.map((step) => {
      const name = names[pairs.length - 1 - (node.depth - step.depth)];
      return (isMarkup(step) ? `/${xpathStep(step)}` : jsonPathSegment(step.key() ?? '')) + bracketed(name);
    });
    const ofRoot = pairs.length > node.depth ? bracketed(names[0]) : '';
    return `${prefixOf(difference)}${pathOf(rootOf(node))}${ofRoot}${segments.join('')}`;
  }

  private on(side: 'left' | 'right', difference: Difference): string {
    return prefixOf(difference) + this.builders[side].of((difference[side] as Compared).node);
  }
}

export function bracketed(name: string | undefined): string {
  return name === undefined ? '' : `(${oneLine(shortened(name, LONGEST_NAME))})`;
}

function prefixOf(difference: Difference): string {
  let top: Pair = difference;
  while (top.parent) top = top.parent;
  return top.file === undefined ? '' : `${top.file}:`;
}
