import * as vscode from 'vscode';
import type { Stages } from '../protocol/merge3';
import { command } from './common/commands';
import { setContext } from './common/settings';
import { exists, isSameUri } from './common/uris';
import type { Workbench } from './workbench';

/** The translations with gaps come first, because the grid has only half of the window. */
const LOCALES = ['en.json', 'es.json', 'fr.json', 'de.json'];
const IN_CONFLICT = 'dependencies.json';
/** As git writes it in its diff3 style: our lines, the base's and theirs. */
const CONFLICT = /^<{7}.*\n([^]*?)^\|{7}.*\n([^]*?)^={7}\n([^]*?)^>{7}.*\n/gm;
/** Git's usual style leaves these out. */
const LINES_OF_BASE = /^\|{7}[^]*?(?=^={7})/gm;

/** The files behind the walkthrough's buttons. People work on a copy, so that the installed extension stays as it is. */
export class Samples {
  private readonly media: vscode.Uri;
  private readonly folder: vscode.Uri;

  constructor(private readonly workbench: Workbench) {
    const { extensionUri, globalStorageUri } = workbench.context;
    this.media = vscode.Uri.joinPath(extensionUri, 'media');
    this.folder = vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), 'samples');
  }

  register(): vscode.Disposable[] {
    const run = (name: string, argument: unknown): Thenable<unknown> =>
      vscode.commands.executeCommand(`treewise.${name}`, argument);
    const trials = {
      find: async () => run('find', await this.open('orders.json')),
      stats: async () => run('stats', await this.open('orders.json')),
      merge: async () =>
        run('merge', { base: await this.open('values.yaml'), overlay: await this.copyOf('values-production.yaml') }),
      compare: async () =>
        run('compare', { left: await this.open('values.yaml'), right: await this.anew('values-reformatted.yaml') }),
      conflict: async () => this.show(await this.anew(IN_CONFLICT)),
      matrix: async () => {
        const folder = await this.copyOf('locales');
        const uris = LOCALES.map((name) => vscode.Uri.joinPath(folder, name));
        // The grid opens in the active group, where it would cover the walkthrough.
        await this.show(uris[0]);
        return run('matrix', { uris });
      },
      string: async () => run('openString', { uri: await this.open('cluster.yaml'), at: "$[0].data['shop.json']" }),
    };
    return [
      command('openSamples', (name = '') => this.open(name)),
      command('trySample', async (feature: keyof typeof trials) => {
        await trials[feature]();
        // The walkthrough does not hear of a command that the extension itself runs, so this ticks the step.
        setContext('triedSample', feature);
      }),
    ];
  }

  /** The sample of a conflict is in no repository, so its three versions come from its markers. */
  async stagesOf(uri: vscode.Uri): Promise<Stages | undefined> {
    if (!isSameUri(uri, vscode.Uri.joinPath(this.folder, IN_CONFLICT))) return undefined;
    const text = await this.textOf(IN_CONFLICT);
    const [ours, base, theirs] = ['$1', '$2', '$3'].map((part) => text.replace(CONFLICT, part));
    return { base, ours, theirs };
  }

  /** Copies only the samples that are missing, so the user's edits stay and an update brings its new samples. */
  private async copyOf(name: string): Promise<vscode.Uri> {
    const { fs } = vscode.workspace;
    const originals = vscode.Uri.joinPath(this.media, 'samples');
    for (const [sample] of await fs.readDirectory(originals)) {
      const copy = vscode.Uri.joinPath(this.folder, sample);
      if (!(await exists(copy))) await fs.copy(vscode.Uri.joinPath(originals, sample), copy);
    }
    return vscode.Uri.joinPath(this.folder, name);
  }

  /** Writes a fresh copy, for a step that uses its sample up. */
  private async anew(name: string): Promise<vscode.Uri> {
    const uri = await this.copyOf(name);
    await vscode.workspace.fs.writeFile(uri, Buffer.from((await this.textOf(name)).replace(LINES_OF_BASE, '')));
    return uri;
  }

  private async textOf(name: string): Promise<string> {
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(this.media, 'walkthrough', name));
    return Buffer.from(bytes).toString();
  }

  private show(uri: vscode.Uri): Thenable<unknown> {
    return vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Two });
  }

  private async open(name: string): Promise<vscode.Uri> {
    const uri = await this.copyOf(name);
    if (name) await this.show(uri);
    await this.workbench.open(this.workbench.sources.get(uri));
    return uri;
  }
}
