import { shortened } from '../../tree/wording';
import type { NodeRef } from '../inputs/node-ref';

export function stem(name: string): string {
  return name.replace(/(?<=.)\.[^.]+(?:\.gz)?$/i, '');
}

/** Replaces the characters that a key may contain but that Windows forbids in a file's name. */
export function asFileName(name: string): string {
  return name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_');
}

/** `values.image` for the node `image` of values.yaml. */
export function stemOf({ source, key }: NodeRef): string {
  return stem(source.name) + (key === undefined ? '' : `.${shortened(String(key), 30)}`);
}
