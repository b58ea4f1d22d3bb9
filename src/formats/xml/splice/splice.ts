import type { Change } from '../../../change/change';
import type { Patch } from '../../../change/patch';
import type { Editable } from '../../../change/source-text';
import type { Edit } from '../../../text/edits';
import { failure } from '../../../tree/errors';
import type { Routine } from '../../../tree/routine';
import { READS_BACK_AS } from './reads-back';
import { Restater } from './restate';
import { XmlSplicer } from './splicer';
import { XmlSource } from './xml-source';

/** Matches the prefix of an element's or an attribute's name, and skips whatever only looks like a name. */
const PREFIX = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|>[^<]+|"[^"]*"|'[^']*'|[<\s]([^\s<>/:="']+):/g;

/** Returns the prefixes that a text uses and declares nowhere. */
function undeclaredIn(text: string): Set<string> {
  const used = new Set([...text.slice(text.search(/<[^!?]/)).matchAll(PREFIX)].map((match) => match.at(1)));
  return new Set([...used].flatMap((it) => (!it || /^xml(?:ns)?$/.test(it) || text.includes(`xmlns:${it}`) ? [] : it)));
}

export class EditableXml extends XmlSource implements Editable {
  readonly holdsSeveralDocuments = false;
  readonly orderRule = "an element's attributes come before its content";
  readonly readsBackAs = READS_BACK_AS;

  *restated(changes: Change[]): Routine<Change[]> {
    const restater = new Restater(this);
    for (const change of changes) yield restater.add(change);
    return restater.changes;
  }

  *splice(documents: Patch): Routine<Edit[]> {
    const [splicer, patch, root] = [new XmlSplicer(this), documents.children?.get(0), this.hierarchy.root()];
    if (patch?.isRemoved) throw this.refusal(root, 'is the outermost element, which a file must have');
    if (patch) yield splicer.node(root, patch);
    this.checkPrefixes(splicer.edits);
    return splicer.edits;
  }

  /** Our reader takes an undeclared prefix, but the programs that the file is for do not. */
  private checkPrefixes(edits: Edit[]): void {
    if (!edits.some(({ start, end, text }) => text.includes(':') || this.text.slice(start, end).includes('xmlns:')))
      return;
    let [result, done] = ['', 0];
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end))
      [result, done] = [result + this.decoded([done, start]) + text, end];
    const known = undeclaredIn(this.decoded([0, this.text.length]));
    const prefix = [...undeclaredIn(result + this.decoded([done, this.text.length]))].find((it) => !known.has(it));
    if (prefix === undefined) return;
    const cause = `the prefix ${prefix}: would be used but not declared; the outermost element needs @xmlns:${prefix}`;
    throw failure('edit', cause, this.name);
  }
}
