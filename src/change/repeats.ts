// An INI file may repeat a name to give it several values, as git does with `fetch` and PHP with `extension`. A lookup
// by name finds only the last value, so code that must lose none of them asks here.
import { settingsFormatOf } from '../tree/capabilities';
import { Written, type Fragment } from './fragment';

/** Returns all the values of each name of an INI section or file. For any other value, returns undefined. */
export function valuesByName({ origin }: Fragment): Map<string, Written[]> | undefined {
  if (origin?.node.type !== 'object' || settingsFormatOf(origin.node) !== 'ini') return undefined;
  const values = new Map<string, Written[]>();
  for (const value of new Written(origin.node, origin.source).items()) {
    const name = String(value.node.key());
    if (!values.get(name)?.push(value)) values.set(name, [value]);
  }
  return values;
}
