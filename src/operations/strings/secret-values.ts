import type { Change } from '../../change/change';
import type { TypedText } from '../../protocol/edit';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import { holdsSecretData, isSecret, isSecretData } from '../../tree/secrets';
import { shortenedInTheMiddle } from '../../tree/wording';
import { Doubt, type EditedFile } from '../edit/doubt';

/** Returns the node at which a change writes a value that a Secret needs in base64, if it does. */
function placeInSecret(change: Change): TreeNode | undefined {
  if (change.kind === 'set') {
    const { node, value } = change;
    return isSecretData(node) || (holdsSecretData(node) && node.type === 'null' && !value.isEmpty()) ? node : undefined;
  }
  if (change.kind !== 'insert') return undefined;
  const { container, name } = change.at;
  const makesData = name === 'data' && isSecret(container) && !change.value.isEmpty();
  return holdsSecretData(container) || makesData ? container : undefined;
}

/**
 * Throws a `Doubt` if typed text would go under a Secret's `data` as it is. Any short word is valid base64, so only the
 * user can say whether the text is encoded already.
 */
export function doubtPlainSecrets(changes: Change[], { as }: TypedText, file: EditedFile): Change[] {
  const node = as ? undefined : changes.map(placeInSecret).find(Boolean);
  if (!node) return changes;
  const effect = `${shortenedInTheMiddle(pathOf(node), 200)} belongs to a Secret, whose data must be in base64`;
  const option = '--base64 to encode the text, or --string to write it as it is,';
  throw new Doubt('secret', effect, option, file.name, file.placeOf(node));
}
