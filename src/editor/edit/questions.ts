// What Edit Value, Rename and the two Adds ask. Each gives the edit, or nothing if there is none to make.

import * as vscode from 'vscode';
import type { NodeEdit, NodeFacts, TypedText } from '../../protocol/edit';
import { failure } from '../../tree/errors';
import { isCollectionType } from '../../tree/types';
import { counted, oneLine, shortened } from '../../tree/wording';
import { inert } from '../common/inert';
import type { Jumper } from '../inputs/jump';
import type { NodeRef } from '../inputs/node-ref';
import { answered, askName, askValue } from './boxes';
import type { Replaced } from './readings';

/** An input box holds one line, and would drop or hide these characters. */
const UNTYPABLE = /[\p{Cc}\p{Cs}\u2028\u2029]/u;

function titleOf(nodes: NodeRef[]): string {
  if (nodes.length > 1) return counted(nodes.length, 'Node');
  const [{ key, source }] = nodes;
  return oneLine(typeof key === 'number' ? `[${key}]` : shortened(key ?? source.name, 40));
}

function factsOf(nodes: NodeRef[]): Promise<NodeFacts[]> {
  return Promise.all(nodes.map((node) => node.call('facts', {})));
}

export function replacedOf(strings: number, all: number): Replaced {
  return strings === 0 ? 'others' : strings === all ? 'strings' : 'both';
}

/** Selects the node in the text, for a key or value that an input box cannot hold. */
async function inText(node: NodeRef, jumper: Jumper): Promise<undefined> {
  await jumper.toNode(node, { takeFocus: true });
  return undefined;
}

/** Asks for a text that goes under a Secret's `data`, and so is written in base64. */
async function askEncoded(title: string, value?: string): Promise<TypedText> {
  const prompt = 'Type the plain text. It is written in base64.';
  const validateInput = (text: string): string | undefined => (text || value ? undefined : 'Type the new text.');
  return {
    text: answered(await vscode.window.showInputBox({ title: inert(title), prompt, value, validateInput })),
    as: 'base64',
  };
}

async function askForSecret(nodes: NodeRef[], facts: NodeFacts[]): Promise<NodeEdit | undefined> {
  if (!facts.every(({ isEncoded }) => isEncoded))
    throw failure('usage', "A Secret's values are written in base64, so edit them apart from other values.");
  const old = nodes.length === 1 ? facts[0].text : undefined;
  if (old !== undefined && UNTYPABLE.test(old))
    return void vscode.commands.executeCommand('treewise.openString', nodes[0]);
  const value = await askEncoded(`Edit Value of ${titleOf(nodes)}`, old);
  return value.text === old ? undefined : { verb: 'set', value };
}

export async function askForValue(nodes: NodeRef[], jumper: Jumper): Promise<NodeEdit | undefined> {
  const facts = await factsOf(nodes);
  if (facts.some(({ isEncoded }) => isEncoded)) return askForSecret(nodes, facts);
  if (nodes.length === 1 && facts[0].text === undefined) return inText(nodes[0], jumper);
  const areAlike = facts.every(({ type, text }) => type === facts[0].type && text === facts[0].text);
  const old = areAlike ? facts[0].text : undefined;
  const isQuoted = old !== undefined && UNTYPABLE.test(old);
  const replaced = replacedOf(facts.filter(({ isString }) => isString).length, facts.length);
  const title = `Edit Value of ${titleOf(nodes)}`;
  const { typed, isUntouched } = await (isQuoted
    ? askValue(title, nodes[0].source, 'quoted', JSON.stringify(old))
    : askValue(title, nodes[0].source, replaced, old));
  return isUntouched && old !== undefined ? undefined : { verb: 'set', value: typed };
}

/** An item has no key, so for it F2 edits the value. */
export async function askForName(nodes: NodeRef[], jumper: Jumper): Promise<NodeEdit | undefined> {
  if (nodes.every(({ key }) => typeof key !== 'string')) return askForValue(nodes, jumper);
  const old = String(nodes.find(({ key }) => typeof key === 'string')?.key);
  if (UNTYPABLE.test(old)) return inText(nodes[0], jumper);
  const parents = await factsOf(nodes.map((node) => node.ancestor(-1)));
  const taken = parents.flatMap(({ names }) => names);
  return {
    verb: 'rename',
    name: await askName(
      `Rename ${titleOf(nodes)}`,
      taken,
      old,
      parents.some(({ type }) => type === 'element'),
    ),
  };
}

/** An empty value can become an object or an array. */
async function askIfObject(title: string): Promise<boolean> {
  const choices = [
    { label: 'A Key and Its Value', description: 'makes it an object', isObject: true },
    { label: 'A List Item', description: 'makes it an array', isObject: false },
  ];
  return answered(await vscode.window.showQuickPick(choices, { title: inert(title) })).isObject;
}

export async function askForEntry(verb: 'addChild' | 'addSibling', nodes: NodeRef[]): Promise<NodeEdit> {
  const isChild = verb === 'addChild';
  const containers = await factsOf(isChild ? nodes : nodes.map((node) => node.ancestor(-1)));
  if (!containers.every(({ type }) => isCollectionType(type) || type === 'null')) {
    throw failure('usage', 'Only an object, an array, an element or an empty value can have children.');
  }
  const title = `Add ${isChild ? 'to' : 'after'} ${titleOf(nodes)}`;
  const taken = containers.flatMap(({ names }) => names);
  const types = containers.map(({ type }) => type);
  const isXml = types.includes('element');
  const needsName = isXml || types.includes('object') || (types.includes('null') && (await askIfObject(title)));
  const name = needsName ? await askName(title, taken, '', isXml) : undefined;
  const valueTitle = name === undefined ? title : `Value of ${oneLine(shortened(name, 40))}`;
  if (containers.every(({ holdsEncoded }) => holdsEncoded)) return { verb, name, value: await askEncoded(valueTitle) };
  const { typed } = await askValue(
    valueTitle,
    nodes[0].source,
    containers.every(({ holdsStrings }) => holdsStrings) ? 'amongStrings' : 'others',
  );
  return { verb, name, value: typed };
}
