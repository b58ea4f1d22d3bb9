// JSON in a string is a read-only source of its own, so that no path, query or edit of its file ever leads into it.
// Its Uri holds the address of the string, and it is read again whenever that string's source changes.
import * as vscode from 'vscode';
import type { Address } from '../../protocol/addresses';
import type { ReadOptions } from '../../protocol/sources';
import type { Content } from './content';
import type { NodeRef } from './node-ref';

const SCHEME = 'treewise-string';

interface StringPlace {
  uri: string;
  options: ReadOptions;
  address: Address;
}

export function isEmbedded(uri: vscode.Uri): boolean {
  return uri.scheme === SCHEME;
}

export function embeddedUri({ source, address, title }: NodeRef): vscode.Uri {
  const place: StringPlace = { uri: source.uri.toString(), options: source.options, address };
  return vscode.Uri.from({ scheme: SCHEME, path: `/${title.replaceAll('/', '∕')}`, query: JSON.stringify(place) });
}

export function storedStringOf(uri: vscode.Uri): StringPlace | undefined {
  return isEmbedded(uri) ? (JSON.parse(uri.query) as StringPlace) : undefined;
}

export async function contentIn(string: NodeRef): Promise<Content> {
  const { version = '' } = await string.source.state();
  const read: Content['read'] = async () => {
    const { text } = await string.call('value', { most: Infinity, plain: true });
    return { name: string.title, text };
  };
  return { stamp: version, size: 0, isFolder: false, options: { as: 'json' }, read };
}
