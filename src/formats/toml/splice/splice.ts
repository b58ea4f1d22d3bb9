// This folder changes TOML text. `TomlText` knows what stands around each value, and `TomlSplicer` walks a patch.
// `TomlEmitter` sketches each new value, and a `Host` inserts it: `Lines` among sections, or `Brackets` within an array
// or an inline table.

import type { Fragment, Written } from '../../../change/fragment';
import type { Patch } from '../../../change/patch';
import type { Circumstances, Editable } from '../../../change/source-text';
import type { Comparison } from '../../../align/equality';
import type { Edit } from '../../../text/edits';
import type { FileEncoding } from '../../../text/file-encoding';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import { canonicalNumber } from '../../../tree/numbers';
import type { Routine } from '../../../tree/routine';
import { isWrittenOut } from '../model';
import { withSeconds } from '../spellings';
import { TomlNode } from '../toml-node';
import type { TomlSource } from '../toml-source';
import { TomlSplicer } from './splicer';
import { TomlText } from './toml-text';

/** Returns the text of a collection, if it is written in one piece that means the same wherever it stands. */
function wholeTextOf(written: Written | undefined): string | undefined {
  const node = written?.node;
  if (!(node instanceof TomlNode) || node.value.form === 'scalar') return undefined;
  const { start, end, header, later } = node.value;
  return isWrittenOut(node.value) || (header?.[0] === start && !later)
    ? node.context.text.slice(start, end)
    : undefined;
}

class EditableToml extends TomlText implements Editable {
  readonly holdsSeveralDocuments = false;
  readonly orderRule = "TOML has a table's values before the tables in it";

  /** TOML has no tags and no loops, so the comparison ignores them. */
  readonly readsBackAs: Comparison<Fragment, Written> = {
    isAlike: ({ type, text = '' }, { type: foundType, text: foundText = '' }) =>
      type === 'cycle' ||
      (type === foundType &&
        (text === foundText ||
          withSeconds(text) === foundText ||
          (type === 'number' && canonicalNumber(text) === canonicalNumber(foundText)))),
    isKnownSame: (wanted, found) => (wholeTextOf(wanted.written) ?? false) === wholeTextOf(found),
  };

  comesLast(node: TreeNode): boolean {
    return node instanceof TomlNode && !isWrittenOut(node.value) && node.value.form !== 'dotted';
  }

  textWithMember(value: string): string {
    return `value = ${value}`;
  }

  splice(patch: Patch, circumstances: Circumstances): Routine<Edit[]> {
    return new TomlSplicer(this, circumstances).splice(patch);
  }
}

export function editableToml(hierarchy: Hierarchy, encoding: FileEncoding): Editable {
  return new EditableToml(hierarchy as TomlSource, encoding);
}
