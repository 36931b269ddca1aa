// Usage: node ajv.cjs PEERS-FOLDER SCHEMA FILE.jsonl REPEAT
// Times Ajv as `vocable bench --repeat` times Vocable.
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { resolve } = require("node:path");

const [peers, schemaPath, linesPath, repeat] = process.argv.slice(2);
const peer = createRequire(resolve(peers, "package.json"));
const schema = JSON.parse(readFileSync(schemaPath, "utf8"));
const lines = readFileSync(linesPath, "utf8").split("\n").filter(Boolean);
const documents = lines.map((line) => JSON.parse(line));

const modules = { "2020-12": "ajv/dist/2020", "2019-09": "ajv/dist/2019", "-04": "ajv-draft-04" };
const Ajv = peer(modules[schema.$schema.match(/2020-12|2019-09|-04/)] ?? "ajv");
const options = { strict: false, meta: false, validateSchema: false, validateFormats: false };

function compile() {
  try {
    return new Ajv(options).compile(schema);
  } catch {
    return new Ajv({ ...options, unicodeRegExp: false }).compile(schema);
  }
}

const validate = compile();
const times = Number(repeat);
let best = Infinity;
for (let pass = 0; pass < 3; pass++) {
  const start = process.hrtime.bigint();
  for (const document of documents) {
    for (let left = times; left > 0; left--) {
      validate(document);
    }
  }
  best = Math.min(best, Number(process.hrtime.bigint() - start));
}
const invalid = documents.filter((document) => !validate(document)).length;
console.log(JSON.stringify({ validate_ns: best / documents.length / times, invalid }));
