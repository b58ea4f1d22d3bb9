// Turns Ajv's errors into short complaints. A complaint never quotes a value of the data, which may be a secret.
import type { ErrorObject } from 'ajv';
import { parsePointer } from '../../tree/path-parser';
import { listed, shortened } from '../../tree/wording';
import { describeType } from '../output/describe';
import type { ExactNumbers } from './exact-numbers';

export interface Complaint {
  keyword: string;
  /** The way from the record to the node at fault. */
  keys: string[];
  /** What the schema asks, as in `must be an integer`. */
  demand: string;
  /** What the node is instead, as in `a string`. */
  instead?: string;
}

const MOST_VALUES_LISTED = 8;
const BOUNDS: Record<string, string> = {
  minimum: 'at least',
  maximum: 'at most',
  exclusiveMinimum: 'more than',
  exclusiveMaximum: 'less than',
  multipleOf: 'a multiple of',
};

type Params = Partial<Record<string, string>> & { tried?: number };
type Failed = ErrorObject<string, Params>;

function typeOf(value: unknown): string {
  if (typeof value !== 'number')
    return describeType(value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
  return !Number.isFinite(value) ? String(value) : Number.isInteger(value) ? 'an integer' : 'a fraction';
}

export class Complaints {
  constructor(private readonly numbers: ExactNumbers) {}

  /** Returns one complaint for each cause. A keyword such as `anyOf` stands for the errors of its alternatives. */
  of(errors: readonly ErrorObject[]): Complaint[] {
    const complaints: Complaint[][] = [];
    for (let at = errors.length - 1; at >= 0; at--) {
      const error = errors[at] as Failed;
      const start = Math.max(0, at - (error.params.tried ?? 0));
      const isChoice = error.keyword === 'anyOf' || (error.keyword === 'oneOf' && !error.params.passingSchemas);
      if (isChoice) complaints.push(this.ofChoice(error, this.of(errors.slice(start, at))));
      else if (error.keyword !== 'if') complaints.push([this.ofOne(error)]);
      at = start;
    }
    const all = complaints.reverse().flat();
    const distinct = new Map(all.map((it) => [JSON.stringify([it.keys, it.demand]), it]));
    return [...distinct.values()];
  }

  /** Rules out the alternatives that ask for another type. If a single alternative is left, returns its complaints. */
  private ofChoice(error: Failed, tried: Complaint[]): Complaint[] {
    const keys = parsePointer(error.instancePath);
    const ofType = tried.filter((it) => it.keyword === 'type' && it.keys.length === keys.length);
    const others = tried.filter((it) => !ofType.includes(it));
    const left = (error.schema as unknown[]).length - ofType.length;
    if (left === 1 && others.length > 0) return others;
    if (others.length === 0 && ofType.length > 0) {
      const types = ofType.map(({ demand }) => demand.replace('must be ', ''));
      return [{ ...ofType[0], demand: `must be ${listed(types, 'or')}` }];
    }
    const reasons = others.slice(0, 3).map((it) => [it.keys.slice(keys.length).join('.'), it.demand].join(' ').trim());
    const demand = `must fit one of the schemas of ${error.keyword}`;
    const instead = `refused by each (${shortened(reasons.join('; '), 300)}${others.length > 3 ? '; …' : ''})`;
    return [{ keyword: error.keyword, keys, demand, instead }];
  }

  private ofOne(error: Failed): Complaint {
    const { keyword, params, data } = error;
    const member = params.additionalProperty ?? params.unevaluatedProperty ?? params.propertyName;
    const keys = [...parsePointer(error.instancePath), ...(member === undefined ? [] : [member])];
    const demand = member === undefined ? this.demandOf(error) : 'is a key that the schema does not allow';
    const name = keyword === 'false schema' ? 'false' : keyword;
    return { keyword: name, keys, demand, instead: keyword === 'type' ? typeOf(data) : undefined };
  }

  private demandOf({ keyword, params, schema, parentSchema, message = `must satisfy ${keyword}` }: Failed): string {
    if (keyword in BOUNDS && typeof schema === 'number') {
      const flag = keyword.replace(/^m/, 'exclusiveM');
      return `must be ${BOUNDS[parentSchema?.[flag] === true ? flag : keyword]} ${this.spelled(schema)}`;
    }
    switch (keyword) {
      case 'type':
        return `must be ${listed(String(params.type).split(',').map(describeType), 'or')}`;
      case 'required':
        return `must have ${this.spelled(params.missingProperty)}`;
      case 'const':
        return `must be ${this.spelled(schema)}`;
      case 'enum': {
        const values = (schema as unknown[]).slice(0, MOST_VALUES_LISTED + 1).map((value) => this.spelled(value));
        return `must be ${listed(values.fill('another value of the enum', MOST_VALUES_LISTED), 'or')}`;
      }
      case 'uniqueItems':
        return 'must not have an item twice';
      case 'oneOf':
        return 'must fit only one of the schemas of oneOf';
      case 'not':
        return 'must not fit the schema of not';
      case 'false schema':
        return 'is not allowed';
      default:
        return shortened(message.replace('NOT', 'not'), 200);
    }
  }

  private spelled(value: unknown): string {
    return shortened(typeof value === 'number' ? this.numbers.spellingOf(value) : JSON.stringify(value), 80);
  }
}
