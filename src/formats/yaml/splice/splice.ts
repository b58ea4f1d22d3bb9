// This folder changes YAML text. `YamlText` and its `Layout` know what stands around each node. `YamlSplicer` walks the
// file from the top along with the patch, and leaves the edits to the editors of lines, of values and of collections.
// `YamlEmitter` prints each new value. `Anchors` and `Inheritance` track what each alias and each `<<` means at the
// current point, so that any whose meaning would change can be replaced by its value. Files deeper than 500 levels are
// refused, so this code may recurse on what is written, though never through an alias.

import { isAlike, type Comparison } from '../../../align/equality';
import type { Change } from '../../../change/change';
import type { Fragment, Written } from '../../../change/fragment';
import type { Patch } from '../../../change/patch';
import type { Circumstances, Echoes, Editable, EditableOptions } from '../../../change/source-text';
import type { Edit } from '../../../text/edits';
import type { FileEncoding } from '../../../text/file-encoding';
import { CYCLE_TEXT, type Printer, type TextSink } from '../../../text/printer';
import type { Hierarchy } from '../../../tree/hierarchy';
import type { TreeNode } from '../../../tree/node';
import type { Routine } from '../../../tree/routine';
import type { NodeType } from '../../../tree/types';
import { contentOf, writtenIn, type YamlFile, type YamlScalar, type YamlValue } from '../model';
import { PackedCollection } from '../packed';
import { yamlDocument, type YamlStyle } from '../print/printer';
import { YamlNode } from '../yaml-node';
import type { YamlSource } from '../yaml-source';
import { echoesOf } from './echoes';
import { YamlSplicer } from './splicer';
import { yamlStyleOf } from './style';
import { YamlText } from './yaml-text';

/** A quick test for the common case: the values have the same entries in the same order, and contain no alias. */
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

  /** A loop that is copied without its start is written as a string, so that string counts as equal to the loop. */
  readonly readsBackAs: Comparison<Fragment, Written> = {
    isAlike: (wanted, found) => isAlike(wanted, found) || (wanted.type === 'cycle' && found.text === CYCLE_TEXT),
    isKnownSame: ({ written }, { node }) =>
      written?.node instanceof YamlNode && node instanceof YamlNode && areWrittenAlike(written.node.value, node.value),
  };

  printer(out: TextSink): Printer {
    return yamlDocument(out, (this.style ??= yamlStyleOf(this, undefined)));
  }

  keyTypeOf(node: TreeNode): NodeType | undefined {
    const key = node instanceof YamlNode && node.entry ? contentOf(node.entry.key) : undefined;
    return key && (key.kind === 'scalar' ? key.type : key.kind === 'map' ? 'object' : 'array');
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

/** Rewrites a model so that it shows each alias, anchor and `<<` as it is written, and resolves none. */
function makeLiteral(file: YamlFile): void {
  const values = [...writtenIn(file.documents)];
  for (const value of values) {
    if (value.kind !== 'alias') continue;
    const link: Partial<YamlScalar> = { kind: 'scalar', type: 'link', style: 'plain', text: `*${value.target.anchor}` };
    Object.assign(value, link);
  }
  for (const value of values) {
    if (value.anchor !== undefined)
      [value.tag, value.anchor] = [`&${value.anchor} ${value.tag ?? ''}`.trim(), undefined];
    if (value.kind !== 'map') continue;
    value.members = undefined;
    // Only an unquoted `<<` merges, so mark the key as quoted.
    for (const { name, key } of value.entries) if (name === '<<' && key.kind === 'scalar') key.style = 'quoted';
  }
  file.hasAliases = file.hasLoops = false;
}

export function editableYaml(hierarchy: Hierarchy, encoding: FileEncoding, options?: EditableOptions): Editable {
  const text = new EditableYaml(hierarchy as YamlSource, encoding);
  text.checkDepth();
  if (options?.isLiteral) makeLiteral(text.hierarchy.file);
  return text;
}
