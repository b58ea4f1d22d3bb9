import type { Change } from '../../change/change';
import type { Entry, Fragment, Written } from '../../change/fragment';
import { LineEdits } from '../../change/line-edits';
import { made } from '../../change/made';
import type { Patch } from '../../change/patch';
import type { Editable } from '../../change/source-text';
import type { Comparison } from '../../align/equality';
import { attached, news } from '../../text/comments';
import type { Edit } from '../../text/edits';
import type { FileEncoding } from '../../text/file-encoding';
import type { Hierarchy } from '../../tree/hierarchy';
import { failure } from '../../tree/errors';
import type { TreeNode } from '../../tree/node';
import { lineageOf } from '../../tree/path';
import type { Routine } from '../../tree/routine';
import type { Statement } from './dialect';
import { SettingsEmitter } from './emitter';
import { flattened } from './flattening';
import type { SettingsSource } from './settings-source';
import { blocksOf, SettingsText, statementOf } from './settings-text';
import { separated, textOf } from './spelling';

function namesOf(node: TreeNode): string[] {
  return lineageOf(node).map((step) => String(step.key()));
}

/** Turns a patch into edits of a settings file. */
class SettingsSplicer {
  private readonly edits: Edit[] = [];
  private readonly lines: LineEdits;
  private readonly emitter: SettingsEmitter;

  constructor(private readonly base: SettingsText) {
    this.lines = new LineEdits(base);
    this.emitter = new SettingsEmitter(base);
  }

  *splice(documents: Patch): Routine<Edit[]> {
    const { name, hierarchy } = this.base;
    const patch = documents.children?.get(0);
    if (patch?.isRemoved) throw failure('merge', 'this would leave nothing of the file', name);
    if (patch?.replacement) throw failure('merge', `$ must stay an object, as in ${hierarchy.dialect.title}`, name);
    if (patch) yield* this.group(hierarchy.root(), patch);
    return this.lines.editsWith(this.edits);
  }

  /** Edits a section or the whole file. New settings and new sections each wait for the next old entry of their kind. */
  private *group(group: TreeNode, patch: Patch): Routine {
    const [settings, sections] = [[] as Entry[], [] as Entry[]];
    const hasSections = !group.parent && this.base.hierarchy.dialect.spellSection !== undefined;
    const wait = (entry: Entry): unknown =>
      (hasSections && entry[1].type === 'object' ? sections : settings).push(entry);
    let lastSetting: TreeNode | undefined;
    for (const child of group.children()) {
      const own = patch.children?.get(child.index);
      own?.inserted?.forEach(wait);
      if (own) yield this.child(child, own, wait);
      if (child.type === 'object') this.addSections(sections.splice(0), child);
      else this.addSettings(group, settings.splice(0), (lastSetting = child), 'before');
    }
    patch.appended?.forEach(wait);
    this.addSettings(group, settings, lastSetting, 'after');
    this.addSections(sections);
  }

  private *child(node: TreeNode, patch: Patch, wait: (entry: Entry) => void): Routine {
    const { base, emitter } = this;
    const { replacement, name = String(node.key()) } = patch;
    const path = [...namesOf(node).slice(0, -1), name];
    if (patch.isRemoved) return this.remove(node, patch.takesComments);
    if (replacement && (node.type === 'object' || replacement.type === 'object')) {
      const [ours, { type, text }] = [base.commentsOf(node), replacement];
      const members = type === 'object' ? replacement.members() : undefined;
      this.remove(node, true);
      return wait([name, made({ type, text, members, comments: { ...ours, above: attached(ours) } }, replacement)]);
    }
    const statement = statementOf(node) as Statement;
    if (patch.commented) this.addLinesAbove(node, patch.commented);
    if (patch.name !== undefined) this.rename(node, path);
    if (replacement) this.replace(path, statement, replacement);
    else if (patch.changesValue) yield* this.group(node, patch);
    if (patch.commented && this.takesRemark(node, patch.commented)) {
      const at = base.besideEnd(statement.end);
      const { beside } = news(emitter.comments(patch.commented), base.commentsOf(node));
      this.edits.push({ start: at, end: at, text: beside });
    }
  }

  /** A section whose header is repeated is renamed in each header. */
  private rename(node: TreeNode, path: string[]): void {
    const isSection = node.type === 'object';
    const text = this.emitter.name(path, isSection);
    const statements = isSection ? blocksOf(node).map(({ header }) => header) : [statementOf(node) as Statement];
    for (const { nameRange } of statements) this.edits.push({ start: nameRange[0], end: nameRange[1], text });
  }

  private replace(path: string[], old: Statement, value: Fragment): void {
    const { base, emitter } = this;
    const spelled = emitter.value(path, value, base.indentationAt(old.entryStart) ?? '', old);
    const [nameEnd, rest] = [old.nameRange[1], base.spacesAfter(old.end)];
    let separator = base.decoded([nameEnd, old.start]) || emitter.separator;
    // An empty value may have left no space after its sign.
    const lacksSpace = old.start === old.end || base.isLineEnd(base.spacesAfter(old.start));
    if (lacksSpace && /[=:]$/.test(separator) && emitter.separator.endsWith(' ')) separator += ' ';
    // Without its quotes, an empty value would let the comment after it pass for the value.
    const shown = spelled === '' && !base.isLineEnd(rest) ? '""' : spelled && this.withInnerComments(spelled, old);
    const text = (shown === undefined ? '' : separated(separator, shown)).replaceAll('\n', base.eol);
    const kept = text.startsWith(base.decoded([nameEnd, old.start])) ? old.start - nameEnd : 0;
    const end = old.start === old.end && base.isLineEnd(rest) ? rest : old.end;
    this.edits.push({ start: nameEnd + kept, end, text: text.slice(kept) });
  }

  /** Puts each comment line of a continued value back above the line that it stood above, if that line is still there. */
  private withInnerComments(spelled: string, { comments = [] }: Statement): string {
    const { base } = this;
    const lines = spelled.split('\n');
    for (const [start, end] of comments.filter((range) => !spelled.includes(base.decoded(range)))) {
      const next = base.skipTrivia(end);
      const subject = base.decoded([next, base.lineEnd(next)]).trim();
      const found = lines.findIndex((line, nth) => nth > 0 && line.trim() === subject);
      if (lines.length > 1) lines.splice(found, 0, base.decoded([base.spacesBefore(start), end]));
    }
    return lines.join('\n');
  }

  private takesRemark(node: TreeNode, value: Fragment): boolean {
    const { dialect } = this.base.hierarchy;
    return node.type === 'object' || (dialect.hasRemarks && /^.+$/.test(textOf(value)));
  }

  /** Adds those comments of a new value that the entry lacks. A remark goes above, if it has no room beside. */
  private addLinesAbove(node: TreeNode, value: Fragment): void {
    const { base } = this;
    const [ours, { entryStart }] = [base.commentsOf(node), statementOf(node) as Statement];
    const { above, beside } = news(this.emitter.comments(value), ours);
    const remark = this.takesRemark(node, value) ? '' : beside.trim();
    const lines = remark && !ours.above.includes(remark) ? [...above, remark] : above;
    const indentation = base.indentationAt(entryStart);
    if (indentation === undefined) return;
    const text = lines.map((line) => line + base.eol + indentation).join('');
    this.edits.push({ start: entryStart, end: entryStart, text });
  }

  private remove(node: TreeNode, takesComments: boolean): void {
    const { base, lines } = this;
    const statement = statementOf(node) as Statement;
    const start = takesComments ? base.commentsStart(node) : base.spacesBefore(statement.entryStart);
    for (const [nth, [from, end]] of base.spreadOf(node).entries()) lines.remove([nth === 0 ? start : from, end]);
    if (node.type === 'object') return;
    if (base.isLineStart(start)) lines.remove([start, base.nextLine(statement.end)]);
    else this.edits.push({ start, end: base.besideEnd(statement.end), text: '' });
  }

  private addSettings(group: TreeNode, entries: Entry[], beside: TreeNode | undefined, side: 'before' | 'after'): void {
    if (entries.length === 0) return;
    const { base, emitter, lines } = this;
    const like = beside && statementOf(beside);
    const indentation = (like && base.indentationAt(like.entryStart)) ?? (group.parent ? emitter.indentation : '');
    const path = namesOf(group);
    const text = entries.map(([name = '', value]) => emitter.setting([...path, name], value, indentation)).join('');
    const last = blocksOf(group).at(-1);
    const { firstHeader } = base.hierarchy;
    if (like && side === 'before' && base.beginsLine(like.entryStart))
      lines.insert(base.insertionPoint(beside, entries[0][1].comments), 'pair before', [{ text }]);
    else if (like) lines.insert(base.nextLine(like.end), 'pair after', [{ text, isApartAbove: this.dangles(like) }]);
    else if (last) lines.insert(base.closingEnd(last.end), 'pair after', [{ text }]);
    else if (!firstHeader) lines.insert(base.text.length, 'pair after', [{ text }]);
    else lines.insert(base.leadOf(firstHeader).top, 'pair before', [{ text, isApartBelow: emitter.setsSectionsApart }]);
  }

  /** Whether a backslash at the end of the file would join a new line to the last value. */
  private dangles({ entryStart, end }: Statement): boolean {
    const { base } = this;
    const joinsLines = base.hierarchy.format === 'properties' && end === base.text.length;
    return joinsLines && /\\\s*$/.test(base.decoded([entryStart, end]).replaceAll('\\\\', ''));
  }

  private addSections(entries: Entry[], before?: TreeNode): void {
    if (entries.length === 0) return;
    const { base, emitter, lines } = this;
    const blocks = entries.map(([name = '', value]) => ({
      text: emitter.section(name, value),
      isApartAbove: emitter.setsSectionsApart,
      isApartBelow: emitter.setsSectionsApart,
    }));
    if (before) return lines.insert(base.insertionPoint(before, entries[0][1].comments), 'section before', blocks);
    const last = base.hierarchy.firstHeader && base.hierarchy.statements.at(-1);
    lines.insert(last ? base.closingEnd(last.end) : base.text.length, 'section after', blocks);
  }
}

class EditableSettings extends SettingsText implements Editable {
  readonly holdsSeveralDocuments = false;
  readonly orderRule = this.hierarchy.format === 'ini' ? 'INI has its settings before its sections' : undefined;

  /** Every scalar reads back as a string. */
  readonly readsBackAs: Comparison<Fragment, Written> = {
    isAlike: (wanted, found) => (found.type === 'object' ? wanted.type === 'object' : textOf(wanted) === found.text),
  };

  *restated(changes: Change[]): Routine<Change[]> {
    if (this.hierarchy.format !== 'properties') return changes;
    return yield* flattened(this.hierarchy.root(), changes, (why) => failure('edit', why, this.name));
  }

  splice(patch: Patch): Routine<Edit[]> {
    return new SettingsSplicer(this).splice(patch);
  }
}

export function editableSettings(hierarchy: Hierarchy, encoding: FileEncoding): Editable {
  return new EditableSettings(hierarchy as SettingsSource, encoding);
}
