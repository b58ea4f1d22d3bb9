// The API that other extensions get from `activate`, as declared in src/api.d.ts. A registered provider becomes a
// source like any other, and `walk` runs the engine's walk over a provider. This file adapts their types to the
// engine's.

import * as vscode from 'vscode';
import type { NodeDescription, TreeProvider, TreewiseApi, WalkOptions, WalkStep } from '../../api';
import { ProviderWalker } from '../../engine/engine';
import type { Children, Provider } from '../../protocol/sources';
import { Task } from '../../tree/task';
import { isCancellation } from '../common/commands';
import { setContext } from '../common/settings';
import { PROVIDER_SCHEME, type Sources } from '../inputs/sources';

function describeByConvention(node: unknown): NodeDescription {
  if (typeof node !== 'object' || node === null) return { key: String(node) };
  const { key, name, label, id, value } = node as Record<string, unknown>;
  const found = [key, name, label, id].find((field) => typeof field === 'string' || typeof field === 'number');
  if (found === undefined) throw new Error('a node has no key, name, label or id, so the provider needs describe()');
  const isValue = value === null || ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
  return { key: String(found), value: isValue ? (value as NodeDescription['value']) : undefined };
}

/**
 * Calls `list` with a token that follows the signal. It is never disposed, as an async iterable may be read much later.
 */
async function withToken<Item>(
  signal: AbortSignal,
  list: (token: vscode.CancellationToken) => vscode.ProviderResult<Children<Item>>,
): Promise<Children<Item>> {
  const cancellation = new vscode.CancellationTokenSource();
  signal.addEventListener('abort', () => cancellation.cancel());
  return (await list(cancellation.token)) ?? [];
}

/** Adapts a provider to the engine, which cannot import `vscode` and so uses abort signals in place of tokens. */
function forEngine<Item>(provider: TreeProvider<Item>): Provider<Item> {
  return {
    roots: (signal) => withToken(signal, (token) => provider.roots(token)),
    children: (item, signal) => withToken(signal, (token) => provider.children(item, token)),
    describe(item) {
      const { key, value } = provider.describe?.(item) ?? describeByConvention(item);
      return { key: String(key), value };
    },
    identity: provider.identity?.bind(provider),
  };
}

export function createApi(sources: Sources): TreewiseApi {
  const walkers = new WeakMap<object, unknown>();

  async function* walk<Item>(
    provider: TreeProvider<Item>,
    { from, token }: WalkOptions<Item> = {},
  ): AsyncGenerator<WalkStep<Item>, void> {
    if (!walkers.has(provider)) walkers.set(provider, new ProviderWalker(forEngine(provider)));
    const walker = walkers.get(provider) as ProviderWalker<Item>;
    const controller = new AbortController();
    const listener = token?.onCancellationRequested(() => controller.abort());
    if (token?.isCancellationRequested) controller.abort();
    try {
      yield* walker.steps(from, new Task({ signal: controller.signal }));
    } catch (error) {
      throw isCancellation(error) ? new vscode.CancellationError() : error;
    } finally {
      listener?.dispose();
    }
  }

  return {
    version: 1,
    walk,
    registerProvider(id, provider, { label = id } = {}) {
      const uri = vscode.Uri.from({ scheme: PROVIDER_SCHEME, path: `/${id}` });
      if (sources.providers.has(uri.toString()))
        throw new Error(`A provider with the id "${id}" is already registered.`);
      const registration = { uri, label, provider: forEngine(provider) };
      const refresh = (): void => {
        setContext('hasProviders', sources.providers.size > 0);
        sources.refresh(uri);
      };
      sources.providers.set(uri.toString(), registration);
      refresh();
      const dispose = (): void => {
        if (sources.providers.get(uri.toString()) !== registration) return;
        sources.providers.delete(uri.toString());
        sources.get(uri).unload();
        refresh();
      };
      return { uri, refresh, dispose };
    },
  };
}
