import * as vscode from 'vscode';
import type { PageView } from '../../protocol/grid-page';
import type { Workbench } from '../workbench';
import type { GridContent } from './grid-content';
import { GridPanel } from './grid-panel';

/** The open tabs of one kind of grid. They come back after a reload of the window. */
export class GridTabs<Content extends GridContent, Saved> implements vscode.Disposable {
  private readonly open = new Set<GridPanel<Content>>();
  private readonly restoring: vscode.Disposable;

  /** `restored` makes a tab's content from what the tab saved. If it returns undefined, the tab is closed. */
  constructor(
    private readonly workbench: Workbench,
    private readonly viewType: string,
    restored: (saved: Saved) => Content | undefined,
  ) {
    this.restoring = vscode.window.registerWebviewPanelSerializer(viewType, {
      deserializeWebviewPanel: (panel, saved: (Saved & { view?: PageView }) | undefined) => {
        const content = saved && restored(saved);
        if (content) void this.adopt(panel, content, saved.view).refresh();
        else panel.dispose();
        return Promise.resolve();
      },
    });
  }

  get active(): Content | undefined {
    return [...this.open].find(({ panel }) => panel.active)?.content;
  }

  find(fits: (content: Content) => boolean): GridPanel<Content> | undefined {
    return [...this.open].find(({ content }) => fits(content));
  }

  add(content: Content, view?: PageView): GridPanel<Content> {
    const options = { retainContextWhenHidden: true };
    const panel = vscode.window.createWebviewPanel(this.viewType, 'Table', vscode.ViewColumn.Active, options);
    return this.adopt(panel, content, view);
  }

  dispose(): void {
    this.restoring.dispose();
  }

  private adopt(panel: vscode.WebviewPanel, content: Content, view?: PageView): GridPanel<Content> {
    const tab = new GridPanel(this.workbench, panel, content, view);
    this.open.add(tab);
    panel.onDidDispose(() => this.open.delete(tab));
    return tab;
  }
}
