import { Written } from '../../change/fragment';
import type { Revision } from '../../change/revision';
import { extentOf } from '../../change/source-text';
import type { MergeChange, MergeConflict, MergeWarning } from '../../protocol/merge';
import { linesBefore } from '../../text/edits';
import { lineOf } from '../../tree/capabilities';
import { isMarkup } from '../../tree/elements';
import type { TreeNode } from '../../tree/node';
import { jsonPathSegment, PathBuilder } from '../../tree/path';
import { shortenedInTheMiddle } from '../../tree/wording';
import { previewOf } from '../output/preview';
import type { Plan } from './plan';

const WORDS = { set: 'changed', insert: 'added', remove: 'removed', move: 'changed' } as const;

/** Describes one overlay's plan for the user. Line numbers refer to the base before any overlay was applied. */
export class Reporter {
  private readonly paths = new PathBuilder();
  private readonly lines = new Map<TreeNode, number | undefined>();

  constructor(
    private readonly plan: Plan,
    private readonly base: Revision,
    /** The overlay's position among the overlays, if there are several. */
    private readonly overlay: number | undefined,
  ) {}

  changes(): MergeChange[] {
    const nodes = this.plan.steps.map(({ change }) => (change.kind === 'insert' ? change.at.container : change.node));
    this.findLines(nodes);
    return this.plan.steps.map(({ change, key, matchedBy }, index) => {
      const node = nodes[index];
      return {
        path:
          (node ? this.paths.of(node) : '$') +
          (change.kind === 'insert' && key !== undefined
            ? node && isMarkup(node)
              ? `/${key}`
              : jsonPathSegment(key)
            : ''),
        change: WORDS[change.kind],
        ...(matchedBy !== undefined && { matchedBy }),
        ...((change.kind === 'set' || change.kind === 'remove') && { before: previewOf(new Written(change.node)) }),
        ...('value' in change && { after: previewOf(change.value) }),
        ...(change.kind === 'move' && { before: `at [${change.node.index}]`, after: `at [${key}]` }),
        ...(this.overlay !== undefined && { overlay: this.overlay }),
        ...this.lineOf(node),
      };
    });
  }

  conflicts(): MergeConflict[] {
    this.findLines(this.plan.conflicts.map(({ base }) => base.node));
    return this.plan.conflicts.map(({ base, value }) => {
      const previews = { base: previewOf(base), overlay: previewOf(value) };
      return { path: this.paths.of(base.node), ...previews, ...this.lineOf(base.node) };
    });
  }

  warnings(): MergeWarning[] {
    this.findLines(this.plan.warnings.map(({ node }) => node));
    return this.plan.warnings.map(({ node, message }) => {
      if (!node) return { message };
      const path = this.paths.of(node);
      return { message: `${shortenedInTheMiddle(path, 200)}: ${message}`, path, ...this.lineOf(node) };
    });
  }

  /** Looks up the nodes' lines in text order, because the JSON reader counts lines onward from its last lookup. */
  private findLines(nodes: (TreeNode | undefined)[]): void {
    const placed = nodes.flatMap((node) => (node ? [{ node, start: extentOf(node).entryStart }] : []));
    const firstLineOf = linesBefore(this.base.edits, () => this.base.first.text);
    for (const { node } of placed.sort((a, b) => a.start - b.start))
      this.lines.set(node, firstLineOf(lineOf(node) ?? 1));
  }

  private lineOf(node: TreeNode | undefined): { line?: number } {
    return node ? { line: this.lines.get(node) } : {};
  }
}
