import * as vscode from 'vscode';
import type { Arrangement, Asked, Grouping } from '../../protocol/find';
import { shortened } from '../../tree/wording';
import { textArgument, type Arguments } from '../common/arguments';
import { messageOf } from '../common/commands';
import { inert } from '../common/inert';
import { sentence } from '../rows/notice-item';
import type { NodeRef } from '../inputs/node-ref';

interface Searched {
  top: NodeRef;
  asked: Asked;
}

export function isSorted({ sort, sortDown }: Arrangement): boolean {
  return (sort ?? sortDown) !== undefined;
}

/** What follows the query in the view's heading. */
export function describeArrangement({ columns, sort, sortDown, groupBy, of }: Asked): string {
  const parts = [
    groupBy && `by ${groupBy}`,
    of && `figures of ${of}`,
    columns && `columns ${columns}`,
    sort && `least ${sort} first`,
    sortDown && `greatest ${sortDown} first`,
  ];
  return parts.map((part) => (part ? ` · ${shortened(part, 120)}` : '')).join('');
}

export function arrangementOf(args: Arguments): Arrangement & Grouping {
  const [columns, sort, sortDown, groupBy, of] = ['columns', 'sort', 'sortDown', 'groupBy', 'of'].map(
    (name) => textArgument(args, name) || undefined,
  );
  return { columns, sort, sortDown, groupBy, of };
}

/** Shows a mistake while it is typed. An empty answer is `''`, and undefined means that the box was dismissed. */
async function ask(
  { top, asked }: Searched,
  box: vscode.InputBoxOptions,
  arrange: (text: string) => Arrangement & Grouping,
): Promise<string | undefined> {
  const validateInput = async (text: string): Promise<string | undefined> => {
    if (text.trim() === '') return undefined;
    // A limit of 0 checks the expressions without reading any node.
    const matches = { ...arrange(text), format: 'csv', limit: 0 } as const;
    const checking = top.source.call('toText', { job: { ...top.target, ...asked, matches }, most: 1 });
    return checking.then(
      () => undefined,
      (error) => inert(sentence(messageOf(error))),
    );
  };
  return (await vscode.window.showInputBox({ ...box, validateInput }))?.trim();
}

export async function askForColumns(searched: Searched): Promise<Arrangement | undefined> {
  const box = {
    title: 'Columns of Results',
    value: searched.asked.columns,
    placeHolder: 'key, owner.city as city, line()',
    prompt:
      'Members, fields such as key and value, or file(), line(), document() and bytes(). Leave it empty for none.',
  };
  const columns = await ask(searched, box, (text) => ({ columns: text }));
  return columns === undefined ? undefined : { columns: columns || undefined };
}

export async function askForOrder(searched: Searched): Promise<(Arrangement & Grouping) | undefined> {
  const { columns, sort, sortDown } = searched.asked;
  const box = {
    title: 'Sort Results By',
    value: sortDown ?? sort,
    placeHolder: 'price',
    prompt: 'A column, a member, value or bytes(). Leave it empty for the order of the file.',
  };
  const key = await ask(searched, box, (text) => ({ columns, sort: text }));
  const none = { sort: undefined, sortDown: undefined };
  if (!key) return key === undefined ? undefined : none;
  const directions = [
    { label: '$(arrow-up) Least First', order: { ...none, groupBy: undefined, sort: key } },
    { label: '$(arrow-down) Greatest First', order: { ...none, groupBy: undefined, sortDown: key } },
  ];
  return (await vscode.window.showQuickPick(directions, { title: inert(`Sort Results by ${shortened(key, 60)}`) }))
    ?.order;
}

/** Groups stand in the order of their size, so they take the place of any other order. */
export async function askForGrouping(searched: Searched): Promise<(Arrangement & Grouping) | undefined> {
  const first = {
    title: 'Group Results By',
    value: searched.asked.groupBy,
    placeHolder: '@.owner.city',
    prompt: 'A member, or a field such as key or value. Leave it empty for no groups.',
  };
  const groupBy = await ask(searched, first, (text) => ({ groupBy: text }));
  if (groupBy === undefined) return undefined;
  const second = {
    title: groupBy ? 'Sum Up in Each Group' : 'Sum Up',
    value: searched.asked.of,
    placeHolder: '@.price',
    prompt: 'A member whose numbers or dates to sum up. Leave it empty to count only.',
  };
  const of = await ask(searched, second, (text) => ({ groupBy: 'key', of: text }));
  if (of === undefined) return undefined;
  return {
    ...(groupBy && { sort: undefined, sortDown: undefined }),
    groupBy: groupBy || undefined,
    of: of || undefined,
  };
}
