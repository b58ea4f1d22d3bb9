import assert from 'node:assert/strict';
import path from 'node:path';
import Ajv from 'ajv/dist/2020';
import ts from 'typescript';
import { folderWith, valueOf } from '../support';
import { shaped } from './support';

export async function validatorOf(shape) {
  const options = { allowUnionTypes: true, ownProperties: true, keywords: ['$anchor'] };
  return new Ajv(options).compile(JSON.parse(await shape.as('schema')));
}

/** The compiler's complaints about giving each value its type. */
export function typeErrors(cases) {
  const modules = cases.map(({ types, value }, nth) => [
    `case${nth}.ts`,
    `${types}\nexport const value: Root = ${JSON.stringify(value).replaceAll('\u2028', '\\u2028')};`,
  ]);
  const folder = folderWith(Object.fromEntries(modules));
  const options = { strict: true, noEmit: true, lib: ['lib.es5.d.ts'], types: [], skipLibCheck: true };
  const program = ts.createProgram(
    modules.map(([name]) => path.join(folder, name)),
    options,
  );
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${path.basename(file.fileName)}: ${ts.flattenDiagnosticMessageText(messageText)}`);
}

export async function assertSatisfied(files) {
  const cases = [];
  for (const [name, text] of files) {
    const [shape, value] = [await shaped(name, text), await valueOf(name, text)];
    const validate = await validatorOf(shape);
    assert.ok(validate(value), `${name}: ${JSON.stringify(validate.errors)}`);
    cases.push({ types: await shape.as('typescript'), value });
  }
  assert.deepEqual(typeErrors(cases), []);
}
