// Changing YAML text. `YamlText` and its `Layout` know what stands around each node. `YamlSplicer` walks the file
// from the top with the patch in hand, and leaves the edits to three editors: of lines, of values and of collections.
// `YamlEmitter` has the printer write each new value. Files deeper than 500 levels are refused at the door,
// so the code here may recurse on what is written, though never through an alias. `Anchors` and `Inheritance` follow what each alias and each `<<`
// means at the point reached, so that one whose meaning would change is written out.

import type { Change } from '../../../change/change';
import type { Fragment, Written } from '../../../change/fragment';
import type { Patch } from '../../../change/patch';
import type { Circumstances, Echoes, Editable, EditableOptions } from '../../../change/source-text';
import { isAlike, type Comparison } from '../../../align/equality';
import type { Edit } from '../../../text/edits';
import type { FileEncoding } from '../../../text/file-encoding';
import { CYCLE_TEXT, type Printer, type TextSink } from '../../../text/printer';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { Routine } from '../../../tree/routine';
import type { YamlValue } from '../model';
import { PackedCollection } from '../packed';
import { yamlDocument, type YamlStyle } from '../print/printer';
import { YamlNode } from '../yaml-node';
import type { YamlSource } from '../yaml-source';
import { echoesOf } from './echoes';
import { makeLiteral } from './literal';
import { YamlSplicer } from './splicer';
import { yamlStyleOf } from './style';
import { YamlText } from './yaml-text';

/** A quick look for the common case: the same entries in the same order, and no alias among them. */
function areWrittenAlike(left: YamlValue, right: YamlValue): boolean {
  if (left.tag !== right.tag) return false;
  if (left.kind === 'scalar') return right.kind === 'scalar' && left.text === right.text && left.type === right.type;
  return (
    left instanceof PackedCollection &&
    right instanceof PackedCollection &&
    left.packed.isWrittenLike(left.row, right.packed, right.row)
  );
}

class EditableYaml extends YamlText implements Editable {
  readonly holdsSeveralDocuments = true;
  private style?: YamlStyle;

  /** A loop whose start is not copied with it is written as text. */
  readonly readsBackAs: Comparison<Fragment, Written> = {
    isAlike: (wanted, found) => isAlike(wanted, found) || (wanted.type === 'cycle' && found.text === CYCLE_TEXT),
    isKnownSame: ({ written }, { node }) =>
      written?.node instanceof YamlNode && node instanceof YamlNode && areWrittenAlike(written.node.value, node.value),
  };

  printer(out: TextSink): Printer {
    return yamlDocument(out, (this.style ??= yamlStyleOf(this, undefined)));
  }

  textWithMember(value: string): string {
    return `value: ${value}`;
  }

  echoesOf(changes: Change[], goesToAnchor: boolean): Echoes | undefined {
    return this.hierarchy.file.hasAliases ? echoesOf(this.hierarchy.root(), changes, goesToAnchor) : undefined;
  }

  splice(patch: Patch, circumstances: Circumstances): Routine<Edit[]> {
    return new YamlSplicer(this, circumstances).splice(patch);
  }
}

export function editableYaml(hierarchy: Hierarchy, encoding: FileEncoding, options?: EditableOptions): Editable {
  const text = new EditableYaml(hierarchy as YamlSource, encoding);
  text.checkDepth();
  if (options?.isLiteral) makeLiteral(text.hierarchy.file);
  return text;
}
