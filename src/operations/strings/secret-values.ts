import type { Change } from '../../change/change';
import type { Fragment } from '../../change/fragment';
import { madeObject, madeString } from '../../change/made';
import { Reworded } from '../../change/reworded';
import type { TypedText } from '../../protocol/edit';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { holdsSecretData, isSecret, isSecretData } from '../../tree/secrets';
import { shortenedInTheMiddle } from '../../tree/wording';
import { Doubt, type EditedFile } from '../edit/doubt';
import { toBase64 } from './base64';

/** Returns the node at which a change writes a value that a Secret needs in base64, if it does. */
function placeInSecret(change: Change): TreeNode | undefined {
  if (change.kind === 'set') {
    const { node, value } = change;
    return isSecretData(node) || (holdsSecretData(node) && value.type === 'object' && !value.isEmpty())
      ? node
      : undefined;
  }
  if (change.kind !== 'insert') return undefined;
  const { container, name } = change.at;
  const makesData = name === 'data' && isSecret(container) && !change.value.isEmpty();
  return holdsSecretData(container) || makesData ? container : undefined;
}

/** Encodes a value for a Secret's `data`. An object stands for that `data` itself. */
function encoded(value: Fragment, old?: TreeNode): Fragment {
  if (value.type === 'object') return madeObject([...value.members()].map(([name, it]) => [name, encoded(it)]));
  return value.text === undefined ? value : inBase64(value.text, old);
}

/** Returns a text in base64, in the spelling of the string that it replaces. */
export function inBase64(text: string, old: TreeNode | undefined): Fragment {
  return old?.type === 'string' ? new Reworded(toBase64(text, old.text()), old) : madeString(toBase64(text));
}

/**
 * Keeps typed text from going under a Secret's `data` as it is. Any short word is valid base64, so only the user can say
 * whether the text is encoded already. Until the user has said so, this throws a `Doubt`.
 */
export function guardingSecrets(changes: Change[], { text, as, secrets }: TypedText, file: EditedFile): Change[] {
  const node = as === 'base64' || (as && !secrets) ? undefined : changes.map(placeInSecret).find(Boolean);
  if (!node) return changes;
  if (secrets === 'encode') {
    return changes.map((change) =>
      'value' in change && placeInSecret(change)
        ? { ...change, value: encoded(change.value, change.kind === 'set' ? change.node : undefined) }
        : change,
    );
  }
  const isWholeData = text.startsWith('{') && changes.some((it) => it.kind === 'set' && holdsSecretData(it.node));
  const effect = `${shortenedInTheMiddle(pathOf(node), 200)} belongs to a Secret, whose data must be in base64`;
  const option = `--base64 to encode the text, or ${isWholeData ? '--json' : '--string'} to write it as it is,`;
  throw new Doubt('secret', effect, option, file.name, file.placeOf(node));
}
