import type { Piece, Printer, Printing } from '../../text/printer';
import { documentRootOf, kindOf, tagOf, yamlSpellingOf } from '../../tree/capabilities';
import type { TreeNode, View } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import type { NodeType } from '../../tree/types';
import type { NestedWriter } from './nesting';

/** Returns the type that a container prints as. A folder, a file or a row prints as the collection of its children. */
function containerTypeOf(at: View): NodeType {
  return at.type === 'array' || (at.type === 'file' && documentRootOf(at.node())?.type === 'array')
    ? 'array'
    : 'object';
}

export interface Extras {
  /** Whether the printer uses tags and spellings. Looking them up allocates an object for each node. */
  keepsSpelling?: boolean;
  /** Adds a node's comments and layout, which only the source text knows. It requires `keepsSpelling`. */
  annotate?: (node: TreeNode, level: number) => Pick<Piece, 'comments' | 'brackets'>;
  /** Is shown each node before it is printed, to warn of anything that the output format cannot hold. */
  losses?: { check(at: View): void };
}

export function printingOf(top: TreeNode, task: Task): Printing {
  return { path: () => pathOf(top), warn: task.warn };
}

/** Adapts a format's printer to a `NestedWriter`, so that a walk can feed it. */
export function printing(printer: Printer, { keepsSpelling, annotate, losses }: Extras): NestedWriter {
  const lists: boolean[] = [];
  const pieceOf = (at: View, level: number, type: NodeType, text: string | undefined): Piece => {
    losses?.check(at);
    const name = level === 0 || lists[level - 1] ? undefined : String(at.key());
    if (!keepsSpelling) return { name, type, text };
    const node = at.node();
    return {
      name,
      type,
      text,
      tag: tagOf(node),
      kind: kindOf(node),
      nameSpelling: yamlSpellingOf(node, 'key'),
      spelling: yamlSpellingOf(node, 'value'),
      ...annotate?.(node, level),
    };
  };
  return {
    writesValues: true,
    open(at, level) {
      const type = containerTypeOf(at);
      printer.open(pieceOf(at, level, type, undefined));
      lists[level] = type === 'array';
    },
    close: () => printer.close(),
    leaf(at, level, _isFirst, cut) {
      const type = cut ? 'string' : at.type === 'folder' ? 'object' : at.type;
      printer.leaf(pieceOf(at, level, type, cut ?? at.text()));
    },
  };
}
