// Helpers for the calls that change a file which is open in the editor.

import type { Revision } from '../../change/revision';
import type { MergeSide } from '../../protocol/merge';
import { placed } from '../../text/edits';
import type { PlacedEdit } from '../../tree/types';
import { withLineFeeds } from '../../tree/wording';
import type { TextInput } from '../editable';
import { fileInput } from './identity/snapshot';

export function textInputOf(side: MergeSide): TextInput {
  return { ...fileInput(side), as: side.as, languageId: side.languageId };
}

/** Returns a revision as small edits of the shown text, or undefined if the revision began with another text. */
export function editsOfShown({ edits, first }: Revision, shown: string): PlacedEdit[] | undefined {
  return first.text === shown || withLineFeeds(first.text) === withLineFeeds(shown)
    ? placed(edits, first.text)
    : undefined;
}
