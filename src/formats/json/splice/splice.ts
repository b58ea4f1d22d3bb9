// Changing JSON text. `JsonText` knows what stands around each node, `JsonSplicer` walks a patch and makes the edits,
// and `JsonEmitter` has the printer write each new value in the file's own style.

import type { Fragment, Written } from '../../../change/fragment';
import type { Patch } from '../../../change/patch';
import { extentOf, type Circumstances, type Editable, type EditableOptions } from '../../../change/source-text';
import { isAlike, type Comparison } from '../../../align/equality';
import type { Edit } from '../../../text/edits';
import type { FileEncoding } from '../../../text/file-encoding';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { Routine } from '../../../tree/routine';
import { isCollectionType } from '../../../tree/types';
import { scalarJson } from '../print/scalars';
import { JsonText } from './json-text';
import { JsonSplicer } from './splicer';

function bytesOf(value: Written | undefined): Buffer | undefined {
  if (!(value?.source instanceof JsonText)) return undefined;
  const { start, end } = extentOf(value.node);
  return value.source.encoding.utf8.subarray(start, end);
}

class EditableJson extends JsonText implements Editable {
  readonly holdsSeveralDocuments = false;

  /** JSON has no tags and no loops, and writes the numbers that it lacks as strings. */
  readonly readsBackAs: Comparison<Fragment, Written> = {
    isAlike: (wanted, found) =>
      isAlike(wanted, found) ||
      (isCollectionType(wanted.type)
        ? wanted.type === found.type
        : scalarJson(wanted.type, wanted.text) === scalarJson(found.type, found.text)),
    // Unlike YAML, a piece of JSON means the same wherever it stands.
    isKnownSame: (wanted, found) => bytesOf(wanted.written)?.equals(bytesOf(found) as Buffer) ?? false,
  };

  textWithMember(value: string): string | undefined {
    return this.takesJson5From(undefined) ? `{value: ${value}}` : undefined;
  }

  splice(patch: Patch, circumstances: Circumstances): Routine<Edit[]> {
    return new JsonSplicer(this, circumstances).splice(patch);
  }
}

export function editableJson(hierarchy: Hierarchy, encoding: FileEncoding, options?: EditableOptions): Editable {
  return new EditableJson(hierarchy, encoding, options?.languageId);
}
