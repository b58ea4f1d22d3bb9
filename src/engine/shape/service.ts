import { completionsOf } from '../../operations/shape/completion';
import { inPreOrder, type PathShape } from '../../operations/shape/path-shape';
import { shapeOf, type Shape } from '../../operations/shape/shape';
import {
  commonestTypeOf,
  labelOf,
  presenceOf,
  segmentOf,
  topPathOf,
  typesOf,
  valuesOf,
} from '../../operations/shape/wording';
import type { ShapeCalls, ShapeRow } from '../../protocol/shape';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { Task } from '../../tree/task';
import type { SourceLookup } from '../inputs/held-source';

/** If no shape is cached, completions come from a sample of this many nodes. Folders are slower, so they get fewer. */
const NODES_SAMPLED = 2_000_000;
const NODES_SAMPLED_IN_A_FOLDER = 50_000;

function rowsOf(shape: Shape): ShapeRow[] {
  const places = new Map<PathShape | undefined, number>();
  return Array.from(inPreOrder(shape.top), ({ path }, place) => {
    const { parent, count, missing, ordinal } = path;
    const segment = parent ? segmentOf(path) : topPathOf(shape);
    // In a query, `[*]` also selects the members of objects, while the slice `[:]` selects only array items.
    const selector = path === parent?.items && parent.members ? '[:]' : segment;
    places.set(path, place);
    return {
      ...{ parent: places.get(parent) ?? -1, segment, selector, count, missing, ordinal },
      label: labelOf(path, shape),
      type: commonestTypeOf(path),
      typeNames: typesOf(path),
      presence: presenceOf(path),
      values: valuesOf(path),
      types: Object.fromEntries(path.types()),
      hasMembers: path.members !== undefined,
    };
  });
}

/** Answers the calls of the Shape view, and supplies the find box's completions. */
export class ShapeService implements ShapeCalls {
  /** The cached shapes of each source, keyed by the path of their top node. */
  private readonly known = new WeakMap<Hierarchy, Map<string, Promise<Shape | undefined>>>();

  constructor(private readonly held: SourceLookup) {}

  shape: ShapeCalls['shape'] = ({ source, address, inside, map }, task) =>
    this.held(source).run(address, task, async (top, { hierarchy }) => {
      const shape = await shapeOf(top, { source: hierarchy.format, inside, map }, task);
      this.shapesOf(hierarchy).set(pathOf(top), Promise.resolve(shape));
      return rowsOf(shape);
    });

  completions: ShapeCalls['completions'] = async ({ source, address, query, inside }, task) => {
    const held = this.held(source);
    await held.settle(task);
    const { hierarchy } = held.shown;
    const searched = await held.nodeAt(address, task);
    const isFromRoot = query.startsWith('$') && hierarchy.format !== 'folder';
    const shape = await task.unlessCancelled(this.sample(isFromRoot ? hierarchy.root() : searched, hierarchy, inside));
    return shape ? completionsOf(query, shape.top) : [];
  };

  /** Returns a cached or sampled shape, or undefined on failure. Never cancelled, as the next keystroke needs it. */
  private sample(top: TreeNode, hierarchy: Hierarchy, inside?: boolean): Promise<Shape | undefined> {
    const [shapes, path, source] = [this.shapesOf(hierarchy), pathOf(top), hierarchy.format];
    const mostNodes = source === 'folder' ? NODES_SAMPLED_IN_A_FOLDER : NODES_SAMPLED;
    const shape = shapes.get(path) ?? shapeOf(top, { source, inside, mostNodes }, new Task()).catch(() => undefined);
    shapes.set(path, shape);
    return shape;
  }

  private shapesOf(hierarchy: Hierarchy): Map<string, Promise<Shape | undefined>> {
    const shapes = this.known.get(hierarchy) ?? new Map<string, Promise<Shape | undefined>>();
    this.known.set(hierarchy, shapes);
    return shapes;
  }
}
