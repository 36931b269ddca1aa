// Usage: node ajv-errors.mjs PEERS-FOLDER COUNT > CASES
// Prints cases for messages.py with the outcomes that ajv-errors gives them: first those of
// messages.json, and then COUNT generated ones. Every custom message starts with "!".
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const require = createRequire(resolve(process.argv[2], "package.json"));
const ajv = new (require("ajv"))({ allErrors: true, strict: false });
require("ajv-errors")(ajv);

let seed = 1;
const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
const pick = (choices) => choices[below(choices.length)];
const some = (choices) => choices.filter(() => below(2));
const byName = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));
const LEVELS = 2;
const names = ["a", "b", "c"];

function instance(depth) {
  const kind = depth > 0 ? below(5) : 0;
  if (kind < 2) {
    return pick([0, 1, 2.5, 7, "", "x", "long", true, null]);
  }
  return kind === 2 ? some(names).map(() => instance(depth - 1))
                    : byName(some(names), () => instance(depth - 1));
}

// Arrays and objects are left out of messages, since Vocable writes them with spaces.
let messageCount = 0;
const message = (depth) =>
  `!${messageCount++}${pick(["", "", " ${/none}", depth > 0 ? " ${0#}" : ""])}`;

// Below the root, ajv-errors 3.0 miscounts the steps to a deeper failure, against its own README. So
// only the root schema has messages for children, and one for everything goes there or to a leaf.
function errorMessage(schema, depth, levels) {
  const mayCover = depth === 0 || levels === 0;
  const say = () => message(depth);
  const keywords = Object.keys(schema).filter((name) => !["properties", "items"].includes(name));
  const messages = byName(some(mayCover ? [...keywords, "_"] : keywords), (name) =>
    ["required", "dependencies"].includes(name) && below(2) ? byName(some(names), say) : say());
  if (!mayCover) {
    return messages;
  }
  return below(4) === 0 ? say() : {
    ...messages,
    ...(levels === LEVELS && below(2) && { properties: byName(some(names), say) }),
    ...(levels === LEVELS && below(2) && { items: some(names).map(say) }),
  };
}

// Choices, conditions and references are left out: there the two list other failures by design.
function schema(levels, depth) {
  const child = () => schema(levels - 1, depth + 1);
  const makers = {
    type: () => pick(["object", "array", "string", "integer"]),
    enum: () => [1, "x", null],
    minimum: () => 2,
    minLength: () => 2,
    maxItems: () => 1,
    uniqueItems: () => true,
    required: () => some(names),
    dependencies: () => byName(some(names), () => some(names)),
    not: () => ({ type: "string" }),
    ...(levels > 0 && {
      properties: () => byName(some(names), () => (below(8) ? child() : false)),
      additionalProperties: () => (below(2) ? child() : false),
      items: child,
      allOf: () => [schema(levels - 1, depth), schema(levels - 1, depth)],
    }),
  };
  const made = byName(Object.keys(makers).filter(() => below(3) === 0), (name) => makers[name]());
  if (made.enum) {
    delete made.type; // where both fail, Vocable reports "type" only if it has a message
  }
  return below(3) ? { ...made, errorMessage: errorMessage(made, depth, levels) } : made;
}

function judged({ description, schema, tests }) {
  const validate = ajv.compile(schema);
  return { description, schema, tests: tests.map(({ data }) => {
    const errors = validate(data) ? [] : validate.errors;
    const own = errors.filter((each) => each.keyword === "errorMessage");
    const messages = own.map((each) => `${each.instancePath}: ${each.message}`).sort();
    return { data, messages, others: own.length < errors.length };
  }) };
}

const cases = JSON.parse(readFileSync(new URL("messages.json", import.meta.url)));
for (let i = 0; i < Number(process.argv[3]); i++) {
  // A pointer into a root that JavaScript counts as false gives that root in ajv-errors.
  const tests = Array.from({ length: 10 }, () => ({ data: instance(2) || 1 }));
  cases.push({ description: `generated ${i}`, schema: schema(LEVELS, 0), tests });
}
console.log(JSON.stringify(cases.map(judged)));
