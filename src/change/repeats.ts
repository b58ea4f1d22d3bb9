// An INI file may repeat a name to give it several values, as git does with `fetch` and PHP with `extension`. A lookup
// by name finds only the last value, so code that must lose none of them asks here.
import { settingsFormatOf } from '../tree/capabilities';
import { groupedBy } from '../tree/groups';
import { Written, type Fragment } from './fragment';

/** Returns all the values of each name of an INI section or file. For any other value, returns undefined. */
export function valuesByName({ origin }: Fragment): Map<string, Written[]> | undefined {
  if (origin?.node.type !== 'object' || settingsFormatOf(origin.node) !== 'ini') return undefined;
  return groupedBy(new Written(origin.node, origin.source).items(), ({ node }) => String(node.key()));
}
