import type { FromPage } from '../../protocol/stats-page';
import { element, type Child } from '../elements';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const editor = acquireVsCodeApi();

export function send(message: FromPage): void {
  editor.postMessage(message);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element('section', '', element('h2', '', title), ...children);
}

export function percent(share: number): string {
  return share > 0 && share < 0.001 ? '<0.1%' : `${Number((100 * share).toFixed(share < 0.1 ? 1 : 0))}%`;
}
