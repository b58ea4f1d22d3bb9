import { settingsFormatByName } from '../formats/registry';
import type { Problem } from '../tree/errors';

/**
 * Whether a problem is that a file with a settings file's name is not written as one. Such files have no standard: a
 * .env file may be a shell script, and `krb5.ini` has braces. So in a folder, one of them does not fail the operation.
 */
export function isForeignSettings({ code, file = '' }: Problem): boolean {
  return ['syntax', 'format', 'encoding', 'limit'].includes(code) && settingsFormatByName(file) !== undefined;
}
