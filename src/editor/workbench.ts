// src/editor is the only folder that imports `vscode`. Each folder in it is one feature, which src/extension.ts
// registers. The features stand on `Workbench`, below, and on three shared folders: inputs/ (what is open, and calls to
// the service), rows/ (the rows of the views) and common/ (small helpers around the editor's API).

import * as vscode from 'vscode';
import { DOCUMENT_FORMATS } from '../formats/registry';
import type { ReadOptions } from '../protocol/sources';
import { failure } from '../tree/errors';
import { isDocument } from '../tree/hierarchy';
import { choiceArgument, flagArgument, textArgument, uriArgument, type Arguments } from './common/arguments';
import { isArgumentObject } from './common/commands';
import { ResultDocuments } from './common/result-documents';
import { isSameUri } from './common/uris';
import { work } from './common/work';
import { Clipboard } from './edit/clipboard';
import { Lists } from './flatten/lists';
import { NodeElement } from './rows/node-element';
import { CursorSync } from './sidebar/cursor-sync';
import { Follower } from './sidebar/follower';
import { Sidebar } from './sidebar/sidebar';
import { followFileLink } from './inputs/file-links';
import { Jumper, type JumpOptions } from './inputs/jump';
import { NodeRef } from './inputs/node-ref';
import type { Side } from './inputs/side';
import type { Source } from './inputs/source';
import { Sources } from './inputs/sources';
import { isTableSource, settleTable } from './inputs/table-questions';

function readOptionsOf(args: Arguments): ReadOptions {
  const [table, id, parent, label, rowsAt] = ['table', 'id', 'parent', 'label', 'rowsAt'].map((name) =>
    textArgument(args, name),
  );
  const [rows, inside, skipBad] = ['rows', 'inside', 'skipBad'].map((name) => flagArgument(args, name));
  return { as: choiceArgument(args, 'as', DOCUMENT_FORMATS), rows, rowsAt, table, id, parent, label, inside, skipBad };
}

/** The parts that every feature uses, and the rule for which node a command acts on. */
export class Workbench implements vscode.Disposable {
  readonly results = new ResultDocuments();
  readonly clipboard = new Clipboard();
  readonly lists: Lists;
  readonly sources: Sources;
  readonly jumper: Jumper;
  readonly sidebar: Sidebar;
  readonly follower: Follower;
  readonly cursor: CursorSync;
  /** The tab of Open as Table has no Uri, so that feature sets this to tell which source the tab shows. */
  sourceOfActiveTab?: () => Source | undefined;

  constructor(readonly context: vscode.ExtensionContext) {
    this.lists = new Lists(context);
    this.sources = new Sources(context);
    this.jumper = new Jumper(this.sources, this.results);
    this.sidebar = new Sidebar(this.sources, this.jumper, context.workspaceState);
    this.follower = new Follower(this.sidebar, this.sources, this.jumper, context.workspaceState);
    this.cursor = new CursorSync(this.sidebar, this.follower, this.sources, this.jumper);
  }

  /** The node that a command's first argument means: a row, a Uri, an argument object, or nothing for the current source. */
  async subjectOf(argument: unknown, isForEdit = false): Promise<NodeRef> {
    if (argument instanceof NodeRef) return argument;
    if (argument instanceof NodeElement) {
      const { fileLink } = argument.row;
      return fileLink ? followFileLink(this.sources, argument.node, fileLink) : this.contentOf(argument);
    }
    if (isArgumentObject(argument)) return this.subjectOfArguments(argument, isForEdit);
    const source = argument instanceof vscode.Uri ? this.sourceAt(argument) : this.currentSource();
    this.sources.servers.allow(source.uri);
    if (!(await settleTable(source, this.sources))) throw failure('cancelled', 'cancelled');
    return new NodeRef(source);
  }

  /** Like `subjectOf`, but reads a CSV file or a database table as plain records, even if it has a parent column. */
  async recordsOf(argument: unknown): Promise<NodeRef> {
    const node =
      argument instanceof NodeRef || argument instanceof NodeElement || isArgumentObject(argument)
        ? await this.subjectOf(argument)
        : new NodeRef(argument instanceof vscode.Uri ? this.sourceAt(argument) : this.currentSource());
    const { source } = node;
    if (node.depth > 0 || !(await isTableSource(source, this.sources))) return node;
    const flat = this.sources.get(source.uri, { ...source.options, flat: true });
    if (!isArgumentObject(argument) && !(await settleTable(flat, this.sources)))
      throw failure('cancelled', 'cancelled');
    return new NodeRef(flat);
  }

  /** Like `subjectOf`, but gives a file and a path within it. `verb` names the operation in a refusal. */
  async sideOf(argument: unknown, verb: string): Promise<Side> {
    if (argument instanceof vscode.Uri) return { uri: argument };
    const node = await this.subjectOf(argument);
    const { format } = await node.source.state();
    if (format === 'table' || format === 'provider')
      throw failure('merge', `${verb} does not take ${format}s`, node.source.name);
    if (node.depth === 0) return { uri: node.source.uri };
    const { file } = await node.call('whereabouts', {});
    if (!file) return { uri: node.source.uri, at: (await node.current()).path };
    const uri = vscode.Uri.joinPath(node.source.uri, file.path);
    return file.inside.steps.length > 0 ? this.sideOf(new NodeRef(this.sources.get(uri), file.inside), verb) : { uri };
  }

  /** What a row expands into: a file's content, or the target of a `$ref`. */
  contentOf({ row, node, fileUri }: NodeElement): NodeRef {
    if (fileUri && row.type === 'file' && row.isExpandable) return this.sources.rootOf(fileUri);
    return row.link ? node.at(row.link) : node;
  }

  async nodeAt(source: Source, path: string, signal?: AbortSignal, isForEdit = false): Promise<NodeRef> {
    const { address } = await work(
      `Looking in ${source.name}`,
      (hooks) => new NodeRef(source).call('locate', { path, isForEdit }, hooks),
      { signal },
    );
    return new NodeRef(source, address);
  }

  /** Brings the node's source into the sidebar if need be. */
  async revealInSidebar(node: NodeRef, takeFocus = false): Promise<void> {
    await this.show(node.source);
    await this.sidebar.reveal(node, { takeFocus });
  }

  /** Shows a source in the sidebar until another tab is chosen. */
  async show(source: Source): Promise<void> {
    if (source !== this.sidebar.root?.source) this.follower.open(source);
    if (!this.sidebar.view.visible)
      await vscode.commands.executeCommand('treewise.tree.focus', { preserveFocus: true });
  }

  /** Shows a source that the person asked for. A folder or table has no tab that would bring it back, so it is pinned. */
  async open(source: Source): Promise<void> {
    const { follower, sidebar } = this;
    this.sources.servers.allow(source.uri);
    follower.open(source);
    const [{ format }] = await Promise.all([
      source.state(),
      sidebar.view.visible || vscode.commands.executeCommand('treewise.tree.focus'),
    ]);
    const isPinned = format ? !isDocument(format) : source.options.rows || !follower.isDocument(source.uri);
    if (isPinned && sidebar.root?.source === source) follower.pin();
  }

  /** Shows a node in its text, and in the sidebar if that shows its source. */
  async goTo(node: NodeRef, options?: JumpOptions): Promise<void> {
    await this.jumper.toNode(node, options);
    const isShown = this.sidebar.view.visible && this.sidebar.root?.source === node.source;
    // A provider's node has no text to go to.
    if (isShown || (await node.source.state()).format === 'provider') await this.revealInSidebar(node);
  }

  dispose(): void {
    for (const part of [this.cursor, this.follower, this.sidebar, this.results, this.lists, this.sources])
      part.dispose();
  }

  private sourceAt(uri: vscode.Uri): Source {
    const shown = this.sidebar.root?.source;
    return shown && isSameUri(shown.uri, uri) ? shown : this.sources.get(uri);
  }

  private currentSource(): Source {
    const current = this.sourceOfActiveTab?.() ?? this.follower.current;
    if (current) return current;
    throw failure('usage', 'Open a file such as JSON, YAML or XML, or a folder, first.');
  }

  private async subjectOfArguments(args: Arguments, isForEdit: boolean): Promise<NodeRef> {
    const [uri, path] = [uriArgument(args, 'uri'), textArgument(args, 'at')];
    const source = uri ? this.sources.get(uri, readOptionsOf(args)) : this.currentSource();
    this.sources.servers.allow(source.uri);
    return path === undefined ? new NodeRef(source) : this.nodeAt(source, path, undefined, isForEdit);
  }
}
