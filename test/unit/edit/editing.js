import { editText } from '../../../src/engine/edit/edit';
import { QueryStep } from '../../../src/engine/edit/query-step';
import { planJsonPatch } from '../../../src/operations/edit/json-patch';
import { run } from '../../../src/tree/routine';
import { Task } from '../../../src/tree/task';
import { revisionOf } from '../change/support';

/** The edited text, followed by each warning. */
export async function edit(extension, text, [verb, query, argument, flag]) {
  const warnings = [];
  const task = new Task({ onWarning: (message) => warnings.push(message) });
  const value = { text: argument, as: ['string', 'json'].includes(flag) ? flag : undefined };
  const create = flag?.includes('create');
  const request = { verb, value, create, name: argument, old: argument, text: flag, force: true };
  const byQuery = verb === 'patch' ? undefined : new QueryStep(query, request);
  const step = async (source, _task, strings) =>
    byQuery
      ? byQuery.plan(source, false, task, strings)
      : run(planJsonPatch(source, (await revisionOf('p.yaml', query)).source), task);
  const rule = /follow|detach/.exec(flag)?.[0] ?? 'asTyped';
  const { revision } = await editText(await revisionOf(`a.${extension}`, text), [step], rule, task);
  byQuery?.throwIfRefused();
  return revision.text + warnings.join('\n');
}
