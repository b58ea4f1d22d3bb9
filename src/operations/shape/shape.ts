// A shape lists every distinct path in a source, with indexes written as `[*]`. This file builds it in one walk, as a
// tree of `PathShape`s. maps.ts merges the members of an object whose keys are data. print.ts writes a shape, with the
// help of schema.ts and typescript.ts. completion.ts uses a shape to complete a query as it is typed.
import { documentRootOf, isUntyped, recordOf } from '../../tree/capabilities';
import { failure, type TreewiseError } from '../../tree/errors';
import type { Format } from '../../tree/hierarchy';
import { jsonFormOf } from '../../tree/json-form';
import { LIMITS } from '../../tree/limits';
import type { TreeNode, View } from '../../tree/node';
import { looksLikeNumber } from '../../tree/numbers';
import { lineageOf } from '../../tree/path';
import { isSecretValue } from '../../tree/secrets';
import type { Task } from '../../tree/task';
import type { Key } from '../../tree/types';
import { walk } from '../../tree/walk';
import { grouped, ownCopy } from '../../tree/wording';
import { isNamedBy, parseMapPath, turnIntoMap, type MapPath } from './maps';
import { MOST_NAMES, PathShape, VALUES_SAMPLED } from './path-shape';

/** The limit is looser during the walk, because paths are merged when an object turns out to be a map. */
const MOST_PATHS_MEANWHILE = 3 * LIMITS.shapePaths;

export interface Shape {
  top: PathShape;
  /** The keys that lead from the document's root to the top of the shape. */
  above: Key[];
}

export interface ShapeRequest {
  source: Format;
  /** Whether a folder's files expand into their content. */
  inside?: boolean;
  /** Paths of objects to treat as maps. */
  map?: string[];
  /** Whether to show a Kubernetes Secret's values as examples. By default they are masked. */
  showSecrets?: boolean;
  /** Stops after about this many nodes, for a sample. */
  mostNodes?: number;
}

function tooManyPaths(): TreewiseError {
  const mend = 'name a part with --at, or an object whose keys are data with --map';
  return failure('limit', `the shape is past the limit of ${grouped(LIMITS.shapePaths)} distinct paths; ${mend}`);
}

class Shaper {
  readonly top = new PathShape(undefined, undefined, 0);
  paths = 1;
  private ordinals = 0;

  constructor(
    private readonly maps: MapPath[],
    private readonly above: Key[],
    public nodesLeft: number,
    private readonly task: Task,
    private readonly showsSecrets = false,
  ) {}

  /** Adds a value's nodes to the shape at `top`. Resolves to whether the whole value was read. */
  add(value: TreeNode, top: PathShape): Promise<boolean> {
    // The previous node's path and depth. That path's chain of parents serves as the stack.
    let [last, depth] = [top, -1];
    const cursor = value.cursor(this.task);
    return walk(cursor, (at) => {
      let path = last;
      if (at.depth <= depth) {
        for (let level = depth; level > at.depth; level--) path = path.parent as PathShape;
        path = this.childOf(path.parent as PathShape, path, at);
      } else if (depth >= 0) {
        path = this.childOf(path, undefined, at);
      }
      this.count(at, path);
      // The shortcut is not used for a sample, which must count each node to know when to stop.
      last = (this.nodesLeft === Infinity && cursor.countAtKnownPaths?.(path)) || path;
      depth = at.depth;
      return --this.nodesLeft > 0 ? undefined : 'stop';
    });
  }

  itemsOf(parent: PathShape): PathShape {
    return (parent.items ??= this.newPath(parent, undefined));
  }

  /** Returns the path for a child node. `before` is the path of the node's previous sibling. */
  private childOf(parent: PathShape, before: PathShape | undefined, at: View): PathShape {
    if (!parent.isInObject || parent.isMap) return parent.items ?? this.itemsOf(parent);
    let member = before ? before.nextMember : parent.firstMember;
    const name = at.key() as string;
    if (member === undefined || member.name !== name) {
      member = parent.members?.get(name) ?? this.newMember(parent, name);
      if (!member) return this.itemsOf(parent);
      if (before) before.nextMember = member;
      else parent.firstMember = member;
    }
    if (member.lastHolder !== parent.objects) member.holders++;
    member.lastHolder = parent.objects;
    return member;
  }

  /** Adds a member's path. If the parent already has too many, makes it a map and returns undefined. */
  private newMember(parent: PathShape, given: string): PathShape | undefined {
    if (parent.members?.size === MOST_NAMES) return void (this.paths += turnIntoMap(parent));
    const name = ownCopy(given);
    const member = this.newPath(parent, name);
    (parent.members ??= new Map()).set(name, member);
    return member;
  }

  private newPath(parent: PathShape, name: string | undefined): PathShape {
    if (++this.paths > MOST_PATHS_MEANWHILE) throw tooManyPaths();
    return new PathShape(parent, name, ++this.ordinals);
  }

  private count(at: View, path: PathShape): void {
    const { type } = at;
    if (path.strings + path.numbers === 0 && (type === 'string' || type === 'number')) this.noteIfSecret(at, path);
    if (type === 'string') {
      const { wantsText } = path;
      path.strings++;
      if (wantsText) this.readString(at, path);
    } else if (type === 'number') {
      path.numbers++;
      path.addNumber(at.text() ?? '');
    } else if (type === 'object' || type === 'array') {
      if (type === 'array') path.arrays++;
      else if (path.objects++ === 0) this.markIfNamedAsMap(path);
      path.isInObject = type === 'object';
    } else if (type === 'boolean') path.booleans++;
    else if (type === 'null') path.nulls++;
    else path.addOther(type);
  }

  private readString(at: View, path: PathShape): void {
    if (path.strings === 1) path.hasNumericText = isUntyped(at.node());
    if (!path.hasNumericText && !path.wantsExamples) return;
    const text = at.text() ?? '';
    if (path.strings <= VALUES_SAMPLED && !this.noteIfSecret(at, path)) path.addExample(text);
    if (!path.hasNumericText || text === '') return;
    if (looksLikeNumber(text)) path.addNumber(text);
    else path.hasNumericText = false;
  }

  private noteIfSecret(at: View, path: PathShape): boolean {
    const isSecret = !this.showsSecrets && isSecretValue(at.node());
    path.hasSecrets ||= isSecret;
    return isSecret;
  }

  private markIfNamedAsMap(path: PathShape): void {
    for (const map of this.maps) if (isNamedBy(map, path, this.above)) map.wasMet = path.isMap = true;
  }
}

/** Returns the shape of a document's subtree, of a table's records, or of all the documents in a folder together. */
export async function shapeOf(given: TreeNode, request: ShapeRequest, task: Task): Promise<Shape> {
  const top = jsonFormOf(given);
  const { source, inside, mostNodes = Infinity } = request;
  if (source === 'provider') throw failure('usage', 'only documents and tables have a shape');
  if (source === 'folder' && !inside) {
    throw failure('usage', 'a folder has no shape of its own; add --inside for that of the documents in it');
  }
  const maps = (request.map ?? []).map(parseMapPath);
  const above = lineageOf(top).flatMap((node) => (node.pathStyle === 'jsonpath' ? (node.key() ?? []) : []));
  const shaper = new Shaper(maps, above, mostNodes, task, request.showSecrets);
  if (top.pathStyle === 'jsonpath') {
    await shaper.add(top, shaper.top);
  } else {
    if (source === 'table') shaper.top.arrays++;
    await walk(top.cursor(task), async (at) => {
      const [record, document] = [recordOf(at.node()), documentRootOf(at.node())];
      if (record) await shaper.add(record, shaper.itemsOf(shaper.top));
      if (document) await shaper.add(jsonFormOf(document), shaper.top);
      return shaper.nodesLeft <= 0 ? 'stop' : document && 'skip';
    });
  }
  if (shaper.top.count === 0) throw failure('empty', 'there is no document here to take the shape of');
  if (shaper.paths > LIMITS.shapePaths) throw tooManyPaths();
  for (const { text, wasMet } of maps) if (!wasMet) task.warn(`no object is at ${text}, so --map changes nothing`);
  return { top: shaper.top, above };
}
