// Sets up Ajv for each draft of JSON Schema.
import type { Ajv, CodeKeywordDefinition, KeywordCxt, Options } from 'ajv';
import type { ExactNumbers } from './exact-numbers';

export type Library = typeof import('./ajv');
export const DRAFTS = ['2020-12', '2019-09', 'draft-07', 'draft-06', 'draft-04'] as const;
export type Draft = (typeof DRAFTS)[number];

/** The keywords whose error comes after those of the subschemas that they tried. */
const TRYING = ['anyOf', 'oneOf', 'contains', 'propertyNames'];

/** Real schemas have patterns such as `\-`, which JavaScript takes only without the flag `u`. */
function patternOf(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    return new RegExp(source);
  }
}

function useExactNumbers(ajv: Ajv, { _ }: Library, draft: Draft, numbers: ExactNumbers): void {
  type Test = (value: number, bound: number, schema: Record<string, unknown>) => boolean;
  const above: Test = (value, bound) => numbers.compare(value, bound) > 0;
  const below: Test = (value, bound) => numbers.compare(value, bound) < 0;
  // In draft 4, `exclusiveMinimum` is a flag beside `minimum`.
  const tests: Record<string, Test> = {
    minimum: (value, bound, schema) =>
      schema.exclusiveMinimum === true ? above(value, bound, schema) : !below(value, bound, schema),
    maximum: (value, bound, schema) =>
      schema.exclusiveMaximum === true ? below(value, bound, schema) : !above(value, bound, schema),
    multipleOf: (value, unit) => numbers.isMultiple(value, unit),
    ...(draft !== 'draft-04' && { exclusiveMinimum: above, exclusiveMaximum: below }),
  };
  for (const [keyword, test] of Object.entries(tests)) {
    const code = (context: KeywordCxt): void => {
      const { gen, data, parentSchema } = context;
      const holds = (value: number): boolean => test(value, context.schema as number, parentSchema);
      context.fail(_`!${gen.scopeValue('keyword', { ref: holds })}(${data})`);
    };
    ajv.removeKeyword(keyword).addKeyword({ keyword, type: 'number', schemaType: 'number', code });
  }
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Ajv's own `uniqueItems` compares every pair of objects, which takes minutes for a long array. */
function useQuickUniqueness(ajv: Ajv): void {
  const identityOf = (item: unknown): unknown =>
    typeof item === 'number' ? item : JSON.stringify(item, withSortedKeys);
  const validate = (isAsked: boolean, items: unknown[]): boolean =>
    !isAsked || new Set(items.map(identityOf)).size === items.length;
  ajv.removeKeyword('uniqueItems').addKeyword({ keyword: 'uniqueItems', type: 'array', errors: false, validate });
}

/** Makes the error of each keyword in `TRYING` tell how many of the errors before it belong to it, as `tried`. */
function countTriedErrors(ajv: Ajv, { _ }: Library): void {
  for (const keyword of TRYING) {
    const definition = ajv.getKeyword(keyword) as CodeKeywordDefinition;
    const { message = '', params } = definition.error ?? {};
    definition.trackErrors = true;
    definition.error = {
      message,
      params: (context) =>
        _`{...${typeof params === 'function' ? params(context) : _`{}`}, tried: errors - ${context.errsCount}}`,
    };
  }
}

/** Ajv would refuse a schema for a format that it does not know. */
function useFormats(ajv: Ajv, { fullFormats }: Library, onUnknown: (note: string) => void): void {
  const definition = ajv.getKeyword('format') as CodeKeywordDefinition;
  const code: CodeKeywordDefinition['code'] = (context, type) => {
    const name = String(context.schema);
    if (Object.hasOwn(fullFormats, name)) definition.code(context, type);
    else onUnknown(`unknown format: "${name}"`);
  };
  ajv.removeKeyword('format').addKeyword({ ...definition, code });
  for (const [name, format] of Object.entries(fullFormats)) ajv.addFormat(name, format);
}

/** `onUnknown` receives Ajv's notes, such as those of keywords and formats that it does not know. */
export function ajvFor(
  library: Library,
  { draft, isDeclared }: { draft: Draft; isDeclared: boolean },
  numbers: ExactNumbers,
  loadSchema: Options['loadSchema'],
  onUnknown: (note: string) => void,
): Ajv {
  const isOld = draft.startsWith('draft');
  const options: Options = {
    allErrors: true,
    verbose: true,
    strict: false,
    strictSchema: 'log',
    strictNumbers: true,
    validateSchema: false,
    allowMatchingProperties: true,
    ignoreKeywordsWithRef: isOld && isDeclared,
    code: { regExp: Object.assign(patternOf, { code: 'patternOf' }) },
    logger: { log: () => undefined, warn: (note) => onUnknown(String(note)), error: () => undefined },
    loadSchema,
  };
  const { Ajv04, Ajv07, Ajv2019, Ajv2020 } = library;
  const classes = { '2020-12': Ajv2020, '2019-09': Ajv2019, 'draft-07': Ajv07, 'draft-06': Ajv07, 'draft-04': Ajv04 };
  const ajv = new classes[draft](options);
  if (draft === 'draft-06') ajv.addMetaSchema(library.metaSchema06);
  // Ajv would refuse `id`, which only draft 4 knows.
  if (draft !== 'draft-04') ajv.removeKeyword('id');
  useExactNumbers(ajv, library, draft, numbers);
  useQuickUniqueness(ajv);
  useFormats(ajv, library, onUnknown);
  countTriedErrors(ajv, library);
  return ajv;
}
