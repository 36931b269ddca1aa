// Usage: node hyperjump.mjs PEERS-FOLDER < CASES
// Judges the output of print-generated with @hyperjump/json-schema, and prints each disagreement.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { createInterface } from "node:readline";

const require = createRequire(resolve(process.argv[2], "package.json"));
let peer;
for (const draft of ["04", "06", "07", "2019-09", "2020-12"]) {
  peer = await import(require.resolve(`@hyperjump/json-schema/draft-${draft}`));
}

// In 2019-09 the peer counts the items that "contains" matches as evaluated, which only 2020-12
// does (core 9.3.1.3). Under two "not"s the keyword asserts the same, and evaluates nothing.
function hideContains(_, schema) {
  if (schema?.contains === undefined) {
    return schema;
  }
  const { contains, minContains = 1, maxContains = 1000, ...rest } = schema;
  const hidden = { not: { not: { contains, minContains, maxContains } } };
  return { ...rest, allOf: [...(rest.allOf ?? []), hidden] };
}

const uri = "https://generated.test/root";
const counts = {};
for await (const line of createInterface({ input: process.stdin })) {
  const { dialect, schema, tests } = JSON.parse(line);
  const count = (counts[dialect] ??= { verdicts: 0, disagreements: 0 });
  const reviver = dialect.includes("2019-09") ? hideContains : undefined;
  peer.registerSchema(JSON.parse(JSON.stringify(schema), reviver), uri, dialect);
  const validate = await peer.validate(uri);
  peer.unregisterSchema(uri);
  for (const { data, valid } of tests) {
    count.verdicts++;
    if (validate(data).valid !== valid) {
      count.disagreements++;
      console.log(JSON.stringify({ dialect, schema, data, ours: valid }));
    }
  }
}
console.error(counts);
const all = Object.values(counts);
process.exitCode = all.length === 5 && all.every((count) => count.disagreements === 0) ? 0 : 1;
