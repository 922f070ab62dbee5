// Prints the milliseconds that a validator takes to load, and to check some resources, by both clocks.
const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');

const [name, file, lines] = process.argv.slice(2);
const document = JSON.parse(readFileSync(file, 'utf8'));
const definitions = document.definitions ?? document.$defs;
const section = document.definitions ? 'definitions' : '$defs';
const resources = lines.trim().split('\n').map(JSON.parse);
const ID = document.$id ?? 'https://example.com/kubernetes.json';

/** Each at its fastest: it does not check the schema itself, and prepares no kind that is not used, if it can. */
const VALIDATORS = {
  cfworker() {
    const { dereference, validate } = require('@cfworker/json-schema');
    const lookup = dereference({ $id: ID, [section]: definitions });
    return (value, $ref) => validate(value, { $ref }, '2020-12', lookup, false).valid;
  },
  ajv() {
    const Ajv = require('ajv');
    const options = { strict: false, meta: false, validateSchema: false, validateFormats: false, allErrors: true };
    const ajv = new Ajv({ ...options, inlineRefs: false, code: { optimize: false } });
    ajv.addSchema({ $id: ID, [section]: definitions });
    return (value, $ref) => ajv.getSchema($ref)(value);
  },
};

function referenceOf({ apiVersion, kind }) {
  const isIt = (named) => named.kind === kind && [named.group || [], named.version].flat().join('/') === apiVersion;
  const key = Object.keys(definitions).find((key) => definitions[key]['x-kubernetes-group-version-kind']?.some(isIt));
  return `${ID}#/${section}/${key}`;
}

const references = resources.map(referenceOf);
const [start, usage] = [performance.now(), process.cpuUsage()];
const fits = VALIDATORS[name]();
assert(resources.every((resource, index) => fits(resource, references[index])));
const { user, system } = process.cpuUsage(usage);
console.log(JSON.stringify({ wall: performance.now() - start, cpu: (user + system) / 1000 }));
assert(!fits({ metadata: { name: 1 } }, references[0]));
