// This file is a bundle of its own, which loads when a schema is first used. So it must import nothing of ours.
export { _, Ajv as Ajv07 } from 'ajv';
export { Ajv2019 } from 'ajv/dist/2019';
export { Ajv2020 } from 'ajv/dist/2020';
export { default as metaSchema06 } from 'ajv/dist/refs/json-schema-draft-06.json';
export { default as Ajv04 } from 'ajv-draft-04';
export { fullFormats } from 'ajv-formats/dist/formats';
