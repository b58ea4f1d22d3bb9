// Editing in the sidebar and in Results. A command finds its nodes (requests.ts), asks what it must (questions.ts,
// boxes.ts, readings.ts), and hands a `NodeEdit` to `TreeEditor`. That has the service plan it (planning.ts), makes the
// edits in the open text as one step for Undo, and selects the node again. match-edits.ts does the same for all the
// matches of a search, which the person ticks in the refactor preview (ticking.ts).

import * as vscode from 'vscode';
import { changedMeanwhile, type NodeEdit } from '../../protocol/edit';
import { failure } from '../../tree/errors';
import { textArgument, type Arguments } from '../common/arguments';
import { command, showError } from '../common/commands';
import type { NodeRef } from '../inputs/node-ref';
import type { Workbench } from '../workbench';
import { askForEntry, askForName, askForValue } from './questions';
import * as requests from './requests';
import { subjectsOf, TreeEditor, type Request, type Step } from './tree-editor';

/** Gives the edit from a caller's arguments, or else by asking. */
type EditOf = (nodes: NodeRef[], args: Arguments | undefined) => Promise<NodeEdit | undefined> | NodeEdit;

export function registerEditCommands(workbench: Workbench): vscode.Disposable[] {
  const { sidebar, clipboard, jumper } = workbench;
  const editor = new TreeEditor(workbench);

  async function requestOf(argument: unknown): Promise<Request> {
    const args = requests.argumentsOf(argument);
    return args ? requests.requestOfArguments(workbench, args) : requests.requestOfRows(workbench, argument);
  }

  function edit(requested: () => Request, editOf: EditOf, args?: Arguments): Promise<void> {
    return editor.edit(requested, async (subjects, nodes) => {
      const made = await editOf(nodes, args);
      return made ? subjects.map((subject): Step => [subject, made]) : [];
    });
  }

  function editing(name: string, editOf: EditOf): vscode.Disposable {
    return command(name, async (argument: unknown) => {
      const request = await requestOf(argument);
      return edit(() => request, editOf, requests.argumentsOf(argument));
    });
  }

  function adding(verb: 'addChild' | 'addSibling'): vscode.Disposable {
    return editing(verb, (nodes, args) =>
      args ? { verb, value: requests.valueArgument(args), name: textArgument(args, 'name') } : askForEntry(verb, nodes),
    );
  }

  /** A held key repeats while the rows are being redrawn and cannot be found. The last move's nodes are then used. */
  function shifting(verb: 'moveUp' | 'moveDown'): vscode.Disposable {
    return command(verb, async (argument: unknown) => {
      const rows = argument === 'tree' ? await sidebar.picks.forKey() : undefined;
      const hasLostRows = rows && editor.isBusy && rows.length < editor.nodesInHand.length;
      const request = hasLostRows ? undefined : rows ? requests.requestOfKey(rows) : await requestOf(argument);
      return edit(
        () => request ?? { nodes: editor.nodesInHand, answers: { mayAsk: true } },
        () => ({ verb }),
      );
    });
  }

  /** A move from one file to another is a paste and a cut, which one Undo takes back together. */
  function move(request: Request, onto: NodeRef, name?: string): Promise<void> {
    return editor.edit(
      () => request,
      async ([from, ...others]): Promise<Step[]> => {
        if (others.length > 0) throw failure('usage', 'Nodes can be moved from one file at a time.');
        const { source, addresses } = from;
        if (onto.source === source) return [[from, { verb: 'move', onto: onto.address, name }]];
        const [[to], copied] = await Promise.all([
          subjectsOf([onto]),
          source.call('clip', { source: source.id, addresses }),
        ]);
        if (!copied) throw changedMeanwhile(source.name);
        return [
          [to, { verb: 'paste', copied, name }],
          [from, { verb: 'cut' }],
        ];
      },
    );
  }

  return [
    editing('editValue', (nodes, args) =>
      args ? { verb: 'set', value: requests.valueArgument(args) } : askForValue(nodes, jumper),
    ),
    editing('rename', (nodes, args) =>
      args ? { verb: 'rename', name: requests.requiredText(args, 'name') } : askForName(nodes, jumper),
    ),
    adding('addChild'),
    adding('addSibling'),
    ...(['duplicate', 'delete', 'sortKeys'] as const).map((verb) => editing(verb, () => ({ verb }))),
    // The menu of a text editor passes its Uri, and a key binding passes nothing. Both mean the whole file.
    command('sortAllKeys', async (argument: unknown) => {
      const isForFile = argument === undefined || argument instanceof vscode.Uri;
      const request = await requestOf(isForFile ? await workbench.subjectOf(argument) : argument);
      return edit(
        () => request,
        () => ({ verb: 'sortAllKeys' }),
      );
    }),
    shifting('moveUp'),
    shifting('moveDown'),
    command('copy', async (argument: unknown) => clipboard.copy((await requestOf(argument)).nodes)),
    editing('cut', async (nodes) => {
      // Only one file's nodes are copied with their keys and comments, so more would be lost.
      if (nodes.some(({ source }) => source !== nodes[0].source))
        throw failure('usage', 'Cut takes one file at a time.');
      await clipboard.copy(nodes);
      return { verb: 'cut' };
    }),
    editing('paste', async (_nodes, args) => ({
      verb: 'paste',
      copied: await clipboard.read(),
      name: args && textArgument(args, 'name'),
    })),
    command('move', async (argument: unknown) => {
      const args = requests.argumentsOf(argument) ?? {};
      const path = requests.requiredText(args, 'onto');
      const request = await requestOf(args);
      return move(request, await workbench.nodeAt(request.nodes[0].source, path), textArgument(args, 'name'));
    }),
    sidebar.dragging.onDidDrop(({ rows, onto }) => {
      const target = onto?.fileUri ? workbench.contentOf(onto) : (onto?.node ?? sidebar.root);
      if (target && !target.source.content?.isFolder) move(requests.requestOfElements(rows), target).catch(showError);
    }),
    ...(['undo', 'redo'] as const).map((name) =>
      command(`tree.${name}`, async () => editor.retrace(name, (await sidebar.picks.forKey()).at(0)?.node)),
    ),
  ];
}
