import { formatByName, settingsFormatByName } from '../formats/registry';
import type { Problem } from '../tree/errors';

/**
 * Whether a problem is that a file with a settings file's name is not written as one. Such files have no standard: a
 * .env file may be a shell script, and `krb5.ini` has braces. So in a folder, one of them does not fail the operation.
 */
export function isForeignSettings({ code, file = '' }: Problem): boolean {
  return ['syntax', 'format', 'encoding', 'limit'].includes(code) && settingsFormatByName(file) !== undefined;
}

/** Whether a problem is that a file with the name of an XML file is no XML at all, as a binary plist or a Java .props. */
export function isForeignXml({ code, file = '', place }: Problem): boolean {
  const failsAtOnce = code === 'format' || (code === 'syntax' && place?.line === 1 && place.column === 1);
  return failsAtOnce && formatByName(file) === 'xml' && /\.(?:plist|props|proj|ruleset)$/i.test(file);
}
