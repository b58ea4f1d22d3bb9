// Plans a JSON Patch (RFC 6902). Each operation sees the result of those before it, so the operations run on a `Draft`,
// and only their net effect becomes changes to the file.
//
//   file     {"a": 1}
//   patch    add /b 2, replace /b 3, move /a to /c
//   changes  insert "b": 3, rename "a" to "c"
import type { Change } from '../../change/change';
import { Written, type Fragment } from '../../change/fragment';
import { made } from '../../change/made';
import type { Editable } from '../../change/source-text';
import { isSame } from '../../align/equality';
import { isMarkup } from '../../tree/elements';
import { failure, type ErrorCode } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { parsePointer } from '../../tree/path-parser';
import type { Routine } from '../../tree/routine';
import { counted, shortenedInTheMiddle } from '../../tree/wording';
import { Draft, type Seat } from './draft';

/** Where a JSON Pointer leads: the containers on the way, the last key, and the entry at that key if it exists. */
interface Target {
  /** The containers from the root down. The list is empty if the pointer names the root. */
  containers: Draft[];
  key: string;
  seat: Seat | undefined;
}

/** Returns a string as the document that it holds, or undefined. */
type Enter = (string: TreeNode) => TreeNode | undefined;

const INDEX = /^(?:0|[1-9]\d*)$/;

function seatIn(container: Draft, key: string): Seat | undefined {
  if (container.type === 'object') return container.seatNamed(key);
  return container.type === 'array' && INDEX.test(key) ? container.seats[Number(key)] : undefined;
}

/** Drops a string's spelling in the patch, so that it is quoted like the string it replaces, as with `set`. */
function asReplacement(value: Fragment): Fragment {
  const { type, text, tag, comments } = value;
  return type === 'string' ? made({ type, text, tag, comments }) : value;
}

/** One operation of a patch, carried out on a draft. */
class Operation {
  constructor(
    private readonly root: Seat,
    private readonly written: Written,
    private readonly enter: Enter,
  ) {}

  *run(): Routine {
    const verb = this.text('op');
    if (verb === 'add') return this.put(this.find('path'), new Draft(this.value()));
    if (verb === 'remove') return void this.take(this.existing('path'), false);
    if (verb === 'copy') return this.put(this.find('path'), this.existing('from').seat.draft.copy());
    if (verb === 'move') return this.move();
    if (verb === 'replace') {
      const target = this.existing('path');
      return this.replace(
        target,
        new Draft(target.seat.draft.type === 'string' ? asReplacement(this.value()) : this.value()),
      );
    }
    if (verb !== 'test') throw this.fault(`"op" must be add, remove, replace, move, copy or test`);
    const wanted = this.value();
    const { seat } = this.existing('path', 'test');
    if (!(yield* isSame<Fragment, Fragment>(seat.draft.value, wanted)))
      throw this.fault(`the test failed: ${this.shown('path')} has another value`, 'test');
  }

  private move(): void {
    const [from, path] = [this.text('from'), this.text('path')];
    const source = this.existing('from');
    if (from === path) return;
    if (path.startsWith(`${from}/`)) throw this.fault('a value cannot be moved into itself');
    const container = source.containers.at(-1);
    const isRenaming = container?.type === 'object' && from.replace(/[^/]*$/, '') === path.replace(/[^/]*$/, '');
    const target = isRenaming ? this.find('path') : undefined;
    if (target && !target.seat) return this.changing(target).rename(source.seat, target.key);
    const draft = this.take(source, true);
    this.put(this.find('path'), draft);
  }

  private put(target: Target, draft: Draft): void {
    const { key, seat, containers } = target;
    if (seat && containers.at(-1)?.type !== 'array') return this.replace({ ...target, seat }, draft);
    const container = this.changing(target);
    if (container.type !== 'object' && container.type !== 'array')
      throw this.fault(`${this.shown('path')} lies within a ${container.type}`);
    const { length } = container.seats;
    if (container.type === 'object') return container.insert(length, { name: key, draft });
    const index = key === '-' ? length : INDEX.test(key) ? Number(key) : Infinity;
    if (index > length) throw this.fault(`${this.shown('path')} is no place in an array of ${counted(length, 'item')}`);
    container.insert(index, { name: undefined, draft });
  }

  private replace(target: Target & { seat: Seat }, draft: Draft): void {
    this.changing(target);
    Object.assign(target.seat, { draft, isReplaced: true });
  }

  private take(target: Target & { seat: Seat }, takesComments: boolean): Draft {
    if (target.containers.length === 0) throw this.fault('the whole document cannot be removed');
    this.changing(target).remove(target.seat, takesComments);
    return target.seat.draft;
  }

  /** Marks every container above the target as changed, and returns the innermost. */
  private changing({ containers }: Target): Draft {
    for (const container of containers) container.isChanged = true;
    return containers[containers.length - 1];
  }

  private find(member: 'path' | 'from', code?: ErrorCode): Target {
    const pointer = this.text(member);
    if (/^[^/]|~(?![01])/.test(pointer)) throw this.fault(`"${member}" must be a JSON Pointer, such as /spec/replicas`);
    const target: Target = { containers: [], key: '', seat: this.root };
    for (const key of parsePointer(pointer)) {
      if (!target.seat)
        throw this.fault(`${this.shown(member)} leads through ${JSON.stringify(target.key)}, which is not there`, code);
      if (!target.seat.isReplaced) target.seat.draft = target.seat.draft.entered(this.enter) ?? target.seat.draft;
      target.containers.push(target.seat.draft);
      [target.key, target.seat] = [key, seatIn(target.seat.draft, key)];
    }
    return target;
  }

  private existing(member: 'path' | 'from', code?: ErrorCode): Target & { seat: Seat } {
    const { seat, ...rest } = this.find(member, code);
    if (!seat) throw this.fault(`there is nothing at ${this.shown(member)}`, code);
    return { ...rest, seat };
  }

  private text(name: string): string {
    const member = this.written.member(name);
    if (member?.type !== 'string') throw this.fault(`it needs "${name}", as a string`);
    return member.text ?? '';
  }

  private value(): Fragment {
    const value = this.written.member('value');
    if (!value) throw this.fault('it needs "value"');
    return value;
  }

  private shown(member: string): string {
    return shortenedInTheMiddle(this.text(member), 200) || 'the root';
  }

  private fault(cause: string, code: ErrorCode = 'edit'): Error {
    const { node, source } = this.written;
    return failure(code, `operation ${node.index + 1}: ${cause}`, source?.name, source?.placeOf(node));
  }
}

/** Returns the changes that apply a JSON Patch. A failed `test` operation throws an error with the code `test`. */
export function* planJsonPatch(
  source: Editable,
  patch: Editable,
  eachDocument = false,
  enter: Enter = () => undefined,
): Routine<Change[]> {
  if (isMarkup(source.hierarchy.root()))
    throw failure(
      'format',
      'a JSON Patch cannot name XML elements; use set, delete and rename with an XPath, or merge',
      source.name,
    );
  const operations = new Written(patch.hierarchy.root(), patch);
  if (operations.type !== 'array') {
    throw failure(
      'edit',
      'a JSON Patch is a list of operations; to lay one document on another, use merge',
      patch.name,
    );
  }
  const changes: Change[][] = [];
  for (const top of eachDocument ? source.documents() : [new Written(source.hierarchy.root(), source)]) {
    const root: Seat = { name: undefined, node: top.node, draft: new Draft(top, top.node) };
    for (const written of operations.items()) yield new Operation(root, written, enter).run();
    changes.push(Draft.changesOf(root));
  }
  return changes.flat();
}
