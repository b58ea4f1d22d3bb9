import type { Change } from '../../change/change';
import type { Editable } from '../../change/source-text';
import { Chooser } from '../../operations/edit/chooser';
import { planEdit, type QueryEdit, type Texts } from '../../operations/edit/edit';
import { isOneWord, textIsNoQuery } from '../../operations/edit/query-forms';
import { isLoneManifest } from '../../tree/documents';
import { failure, problemOf } from '../../tree/errors';
import type { Task } from '../../tree/task';

/** Applies a query and its edit to a file, or to each file of a folder. */
export class QueryStep {
  readonly chooser: Chooser;
  private hasMatched = false;
  private readonly hints = new Set<string>();
  /** For a filter on the root: a file in which the filter tests manifests, and a file in which it matched members. */
  private readonly filtered: { manifests?: string; members?: string } = {};
  private refusal?: { error: unknown };

  constructor(
    query: string,
    readonly edit: QueryEdit,
    private readonly options: { eachDocument?: boolean; embedded?: boolean; isOfFolder?: boolean } = {},
  ) {
    this.chooser = new Chooser(query, options.eachDocument, options.embedded);
  }

  /**
   * A refusal is kept for `throwIfRefused`. Its cause may be a misspelt member, which is known only after the last
   * file.
   */
  async plan(source: Editable, isBlank: boolean, task: Task, texts: Texts): Promise<Change[] | undefined> {
    const { chooser, options } = this;
    // Most files of a folder are expected not to match, so hints about a single file are left out.
    const hint = (message: string): void => (options.isOfFolder ? undefined : void this.hints.add(message));
    const root = source.hierarchy.root();
    const hasManifests = isLoneManifest(root) || (source.holdsSeveralDocuments && source.hierarchy.isSeries);
    if (hasManifests) this.filtered.manifests ??= source.name;
    try {
      const changes = await planEdit(source, chooser, this.edit, { isBlank, hint, texts }, task);
      this.hasMatched ||= changes !== undefined;
      if (changes && !hasManifests && root.type === 'object') this.filtered.members ??= source.name;
      if (!changes && options.isOfFolder) await chooser.refuseIfDocumentsMatch(source.hierarchy, task);
      if (!this.hasMatched) await chooser.noteMissIn(source.hierarchy, task);
      return changes;
    } catch (error) {
      if (problemOf(error).code !== 'edit') throw error;
      this.refusal ??= { error };
      return [];
    }
  }

  /** Call this method after the last file, and before anything is written. */
  throwIfRefused(): void {
    this.chooser.sought.throwIfMissing();
    const { manifests, members } = this.filtered;
    if (manifests && members && this.chooser.filtersTheRoot) {
      const cause = `here the filter matches top-level members, but in ${manifests} it tests whole documents`;
      throw failure('edit', `${cause}; choose the files with --include or --exclude`, members);
    }
    if (this.refusal) throw this.refusal.error;
    if (!this.hasMatched && isOneWord(this.chooser.query)) throw textIsNoQuery(this.chooser.query);
  }

  whyNoMatch(): string {
    const { chooser, edit } = this;
    const mayCreate = edit.verb === 'set' && !edit.create && chooser.lacksOnlyItsEnd;
    const reasons = [...this.hints, chooser.advice, mayCreate && 'add --create to make the path'];
    return [`nothing matches ${chooser.query}, so nothing was written`, ...reasons].filter(Boolean).join('; ');
  }
}
