// The values of a Kubernetes Secret, and the secrets of a settings file, are masked in all output that is meant to be
// passed on: reviews, shapes and agents.

import {
  documentRootOf,
  homeOf,
  loadProblemOf,
  modifiedOf,
  positionOf,
  settingsFormatOf,
  sizeOf,
} from './capabilities';
import type { AmongElements, Fallible, Home, InFolder } from './capabilities';
import { Nested } from './dotted-names';
import type { Problem } from './errors';
import type { Maybe } from './maybe';
import type { PathStyle, TreeNode } from './node';
import { lineageOf, rootOf } from './path';
import { isSecretSetting } from './secret-names';
import { StandIn } from './stand-in';
import type { Task } from './task';
import { isScalarType, type Key } from './types';
import { stringsAround, writtenOf } from './unfolded';

export const MASK = '***';

/** `kubectl apply` copies the whole Secret into this annotation. */
const LAST_APPLIED = 'kubectl.kubernetes.io/last-applied-configuration';
/** A valid Secret has its values directly under `data`. This leaves room for a value that was nested by mistake. */
const DEEPEST_VALUE = 8;

/** Helm charts often hold whole manifests in a string. */
const SECRET_IN_TEXT = /^[ \t-]*kind: ["']?Secret["']?\r?$/m;

/** In the API server's list of Secrets, only the list has a kind. */
export function isSecret(node: TreeNode | undefined): boolean {
  const kindOf = (at: TreeNode | undefined): string | undefined =>
    at && (documentRootOf(at) ?? at).type === 'object' ? at.child('kind')?.text() : undefined;
  return kindOf(node) === 'Secret' || (node?.parent?.key() === 'items' && kindOf(node.parent.parent) === 'SecretList');
}

/** Whether the node is a member of a Secret's `data`, whose values are in base64. */
export function isSecretData({ parent }: TreeNode): boolean {
  return holdsSecretData(parent);
}

export function holdsSecretData(node: TreeNode | undefined): boolean {
  return node?.key() === 'data' && node.type !== 'array' && isSecret(node.parent);
}

/** A setting's whole name. A section such as `[secrets]` makes the name of each of its settings suggest a secret. */
function settingName(node: TreeNode): string {
  if (node instanceof Nested) return String(node.inner.key());
  const section = node.parent?.parent && settingsFormatOf(node.parent.parent) ? node.parent.key() : undefined;
  return /^(?:secrets?|credentials|passwords|tokens)$/i.test(String(section))
    ? `secret ${node.key()}`
    : String(node.key());
}

export function isSecretValue(node: TreeNode): boolean {
  if (!isScalarType(node.type) || node.type === 'null') return false;
  if (stringsAround(node).some((string) => isSecretValue(writtenOf(string)))) return true;
  if (node.type === 'string' && SECRET_IN_TEXT.test(node.text() ?? '')) return true;
  if (settingsFormatOf(node)) return isSecretSetting(settingName(node), node.text() ?? '');
  if (node.key() === LAST_APPLIED && isSecret(node.parent?.parent?.parent)) return true;
  for (let at = node; at.parent && node.depth - at.depth <= DEEPEST_VALUE; at = at.parent) {
    const key = at.key();
    if ((key === 'data' || key === 'stringData') && at.type !== 'array' && isSecret(at.parent)) return true;
  }
  return false;
}

/** Shows a tree with a mask in place of each secret value, so that no query can see or test those values. */
class Masked extends StandIn implements AmongElements, InFolder, Fallible {
  private readonly isHidden: boolean;

  constructor(inner: TreeNode, parent: TreeNode | undefined) {
    const isHidden = isSecretValue(inner);
    super(inner, parent, inner.index, isHidden ? 'string' : inner.type);
    this.isHidden = isHidden;
  }

  override text(): string | undefined {
    return this.isHidden ? MASK : this.inner.text();
  }

  override yamlSpelling(part: 'key' | 'value'): string | undefined {
    return this.isHidden && part === 'value' ? undefined : super.yamlSpelling(part);
  }

  override home(): Home | undefined {
    const home = homeOf(this.inner);
    return home && { ...home, node: masked(home.node) };
  }

  documentRoot(): TreeNode | undefined {
    const root = documentRootOf(this.inner);
    return root && masked(root);
  }

  childAt(index: number): TreeNode | undefined {
    const child = this.inner.childAt(index);
    return child && new Masked(child, this);
  }

  override child(key: Key): TreeNode | undefined {
    const child = this.inner.child(key);
    return child && new Masked(child, this);
  }

  override nextSibling(): TreeNode | undefined {
    const next = this.inner.nextSibling();
    return next && new Masked(next, this.parent);
  }

  key(): Key | undefined {
    return this.inner.key();
  }

  childCount(): number {
    return this.inner.childCount();
  }

  override get pathStyle(): PathStyle {
    return this.inner.pathStyle;
  }

  override get needsLoading(): boolean {
    return this.inner.needsLoading;
  }

  override load(task: Task, count?: number): Maybe<void> {
    return this.inner.load(task, count);
  }

  position(): number | undefined {
    return positionOf(this.inner);
  }

  size(): number | undefined {
    return sizeOf(this.inner);
  }

  modified(): number | undefined {
    return modifiedOf(this.inner);
  }

  problem(): Problem | undefined {
    return loadProblemOf(this.inner);
  }
}

/** Returns the same node in a view of its whole tree in which the secret values are masked. */
export function masked(node: TreeNode): TreeNode {
  return lineageOf(node).reduce((parent, step) => new Masked(step, parent), new Masked(rootOf(node), undefined));
}
