import * as vscode from 'vscode';
import type { Suggestion } from '../../protocol/merge';
import { PRESETS, type Preset } from '../../protocol/merge-options';
import { inert } from '../common/inert';
import { nameOf } from '../inputs/side';
import { titleOf, type MergeRequest } from './merge-inputs';

type Choice = vscode.QuickPickItem & { next?: MergeRequest; preset?: Preset };

/** An offer to make each overlay the base. The old base becomes the first overlay, and the others keep their order. */
function baseOffers(request: MergeRequest): Choice[] {
  const { base, overlays } = request;
  const all = [base, ...overlays];
  return overlays.map((overlay) => ({
    label: `$(arrow-swap) ${overlays.length === 1 ? 'Swap' : inert(`Make ${nameOf(overlay, all)} the Base`)}`,
    description: inert(`the base is now ${nameOf(base, all)}`),
    next: { ...request, base: overlay, overlays: all.filter((side) => side !== overlay) },
  }));
}

function subtreeOffer(request: MergeRequest, { subtrees }: Suggestion): Choice[] {
  const { base, overlays } = request;
  if (!subtrees || overlays.length > 1) return [];
  const isTaken = base.at !== undefined || overlays[0].at !== undefined;
  const [baseAt, overlayAt] = isTaken ? [] : [subtrees.baseAt, subtrees.overlayAt];
  const next = { ...request, base: { ...base, at: baseAt }, overlays: [{ ...overlays[0], at: overlayAt }] };
  const label = `$(${isTaken ? 'pass-filled' : 'circle-large-outline'}) Merge ${inert(subtrees.overlayAt)} into ${inert(subtrees.baseAt)}`;
  return [{ label, description: 'each file has one root key, and they differ', next }];
}

/** Names the base, offers to swap it, and asks for the rules. */
export async function askForPreset(
  first: MergeRequest,
  suggest: (request: MergeRequest) => Promise<Suggestion>,
): Promise<MergeRequest | undefined> {
  const picker = vscode.window.createQuickPick<Choice>();
  try {
    for (let request = first; ;) {
      const suggestion = await suggest(request);
      const presets = suggestion.presets.flatMap((preset) =>
        PRESETS.filter(({ name }) => name === preset).map(({ title, description }) => ({
          label: title,
          detail: description,
          preset,
        })),
      );
      const chosen = presets.find(({ preset }) => preset === request.options.preset);
      const offer = subtreeOffer(request, suggestion);
      picker.title = inert(`Merge ${titleOf(request)}`);
      picker.placeholder = 'Choose how to merge. Nothing is written until you apply or save.';
      picker.items = [
        ...baseOffers(request),
        ...offer,
        { label: 'rules', kind: vscode.QuickPickItemKind.Separator },
        ...presets,
      ];
      picker.activeItems = [offer.length > 0 && request.base.at === undefined ? offer[0] : (chosen ?? presets[0])];
      picker.show();
      const picked = await nextChoice(picker);
      if (!picked?.next) return picked && { ...request, options: { ...request.options, preset: picked.preset } };
      request = picked.next;
    }
  } finally {
    picker.dispose();
  }
}

function nextChoice(picker: vscode.QuickPick<Choice>): Promise<Choice | undefined> {
  return new Promise((resolve) => {
    const finish = (choice?: Choice): void => {
      listeners.dispose();
      resolve(choice);
    };
    const listeners = vscode.Disposable.from(
      picker.onDidAccept(() => finish(picker.activeItems[0])),
      picker.onDidHide(() => finish()),
    );
  });
}
