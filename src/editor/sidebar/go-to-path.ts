import * as vscode from 'vscode';
import { descriptorOf } from '../../formats/registry';
import { textArgument } from '../common/arguments';
import { command, isArgumentObject, isCancellation, messageOf } from '../common/commands';
import { inert } from '../common/inert';
import { Latest } from '../common/work';
import { sentence } from '../rows/notice-item';
import { NodeRef } from '../inputs/node-ref';
import type { Source } from '../inputs/source';
import type { Workbench } from '../workbench';

/** Asks for a path. The box stays open, with the reason, until the path leads to a node. */
async function askForNode(workbench: Workbench, source: Source): Promise<NodeRef | undefined> {
  const { Error, Info } = vscode.InputBoxValidationSeverity;
  const hasElements = descriptorOf((await source.state()).format)?.hasElements;
  const box = vscode.window.createInputBox();
  const [latest, hold] = [new Latest(), source.hold()];
  box.title = inert(`Go to Path in ${source.name}`);
  box.placeholder = hasElements ? '/project/dependencies/dependency[2]' : '$.spec.ports[0]';
  box.prompt = hasElements
    ? 'XPath of plain steps, or a path in the JSON form'
    : 'JSONPath, JSON Pointer, a $ref, jq, JavaScript, Python or dotted';

  async function lookUp(severity: vscode.InputBoxValidationSeverity): Promise<NodeRef | undefined> {
    const signal = latest.next();
    try {
      const node = await workbench.nodeAt(source, box.value, signal);
      if (!signal.aborted) box.validationMessage = undefined;
      return node;
    } catch (error) {
      if (!signal.aborted && !isCancellation(error))
        box.validationMessage = { message: inert(sentence(messageOf(error))), severity };
      return undefined;
    }
  }

  const node = await new Promise<NodeRef | undefined>((resolve) => {
    box.onDidChangeValue(() => {
      box.validationMessage = undefined;
      // Half a path is no mistake, so this only informs. In a large file a look-up is too slow to run at each key.
      if (!source.isSlowToSearch) void lookUp(Info);
    });
    box.onDidAccept(() => lookUp(Error).then((found) => found && resolve(found)));
    box.onDidHide(() => resolve(undefined));
    box.show();
  });
  for (const part of [latest, box, hold]) part.dispose();
  return node;
}

/** A person's keyboard goes back to where it was, in the tree or in the text. A caller's goes to the text. */
export function registerGoToPath(workbench: Workbench): vscode.Disposable {
  return command('goToPath', async (argument: unknown) => {
    const { source } = await workbench.subjectOf(argument);
    const path = isArgumentObject(argument) ? textArgument(argument, 'path') : undefined;
    const node = await (path === undefined ? askForNode(workbench, source) : workbench.nodeAt(source, path));
    if (!node) return;
    await workbench.jumper.toNode(node, { takeFocus: path !== undefined });
    // Only the tree's own button and key pass a node.
    await workbench.revealInSidebar(node, argument instanceof NodeRef);
  });
}
