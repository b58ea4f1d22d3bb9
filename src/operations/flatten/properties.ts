import { propertyName } from '../../text/java-escapes';
import { positionOf } from '../../tree/capabilities';
import type { View } from '../../tree/node';
import { PathBuilder, pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { counted, shortenedInTheMiddle } from '../../tree/wording';

/** Names are remembered only up to this many characters in all, so that output of any size can stream. */
const MOST_REMEMBERED = 4_000_000;
const MOST_CLASHES_NAMED = 20;

/** Names nodes for a Java properties file, and warns of clashes: `{"k.l":1}` and `{"k":{"l":2}}` both give `k.l`. */
export class PropertyNames {
  private readonly given = new Set<string>();
  private room = MOST_REMEMBERED;
  private clashes = 0;
  private hasToldOfLimit = false;
  /** Whether a key with `.` or `[` has been seen. Without such a key, two paths cannot get the same name. */
  private mayClash = false;
  private readonly paths = new PathBuilder((node) => {
    const key = node.key() ?? '';
    if (typeof key === 'number') return `[${key}]`;
    this.mayClash ||= key.includes('.') || key.includes('[');
    const position = positionOf(node);
    const name = position === undefined ? key : `${key}[${position - 1}]`;
    return node.depth > 1 ? `.${name}` : name;
  });

  constructor(private readonly task: Task) {}

  of(at: View): string {
    const name = at.depth === 0 ? '' : this.paths.of(at);
    if (this.room > 0 || this.mayClash) this.check(name, at);
    return propertyName(name);
  }

  private check(name: string, at: View): void {
    if (this.given.has(name) && ++this.clashes <= MOST_CLASHES_NAMED) {
      const [path, shared] = [pathOf(at), name].map((text) => shortenedInTheMiddle(text, 200));
      const more = this.clashes === MOST_CLASHES_NAMED ? '; no more are named' : '';
      this.task.warn(`${path}: an earlier path has the name ${shared} too, and Java keeps only the last value${more}`);
    }
    if (this.room > 0) {
      this.given.add(name);
      this.room -= name.length;
    } else if (!this.hasToldOfLimit) {
      this.hasToldOfLimit = true;
      this.task.warn(
        `two paths may share a name: only clashes with the first ${counted(this.given.size, 'name')} were sought`,
      );
    }
  }
}
