// Compares our patterns with Node's on a seeded, generated set.
// Usage: node oracle.js DRIVER [PATTERNS-OF-EACH-KIND [SEED]]
'use strict';
const { execFileSync } = require('child_process');

const [driver, count = 1500, seed = 1] = process.argv.slice(2);

let state = Number(seed);
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
const pick = (choices) => choices[below(choices.length)];
const times = (number, make) => Array.from({ length: number }, make);
const words = (strings) => strings.raw[0].trim().split(/\s+/).map((w) => w.replace(/%/g, '\\'));

// --- Patterns. In these lists, % stands for a backslash. ---

const LETTERS = ['a', 'b', 'c'];
const CHARACTERS = [...'abAZ019_-[]:^\\ckpu{}/ \t\n\r\v\f\b\0\x01\x1f\x85\xa0\xe9\xc9\u0663\u03b1' +
  '\u0342\u180e\u2003\u2028\u2029\u212a\ufeff\u4e2d\u{1f600}\u{10ffff}', '\ud83d', '\ude00'];
const ATOMS = words`a b . . %s %S %d %D %w %W %v %f %t %n %r %0 %cA %cj %x41 %u0061 %u2028 é 😀 %/ %.
  %u{1F600} %u{000061} %ud83d%ude00 %ud83d %ude00 %u{d83d} [] [^] [[:alpha:]] [[:a] [%b] [%s%S]
  %p{L} %P{L} %p{Letter} %p{Lu} %p{digit} %p{gc=Nd} %p{General_Category=Cased_Letter} %p{Cs}
  %p{Script=Greek} %p{sc=Hani} %p{scx=Grek} %P{Script_Extensions=Latin} %p{Any} %P{Any} %P{ASCII}
  %p{Assigned} %p{White_Space} %p{Alpha} %p{Emoji_Presentation}`;
const MEMBERS = words`a b a-z 0-9 %s %S %d %D %w %W %v %b %- - ^ [ . $ é 😀 %0 %cJ %] %p{Lu} %P{L}
  %p{sc=Greek} %ud83d%ude00 %ud800-%udfff %u{80}-%u{10FFFF} %x00-%x1f %w-. %_ %c1 %c %1 %8 %B`;
const TOKENS = words`a b ( ( ) ) ) [ ] [^ { } {1} {1,} {,1} {2,1} {1,2} | * + ? ^ $ - , % %_ %- %a
  %e %A %Z %z %h %R %K %Q %E %G %X %N %c %c1 %x %x4 %u %u00 %k %k<n> %k<m> %1 %2 %8 %00 %01 %101
  %400 %g1 %b %B %d %p (?: (?= (?! (?<= (?<! (?<n> (?<é> (?<%u006e> (?<$1> (?<1> (?<€> (?<> (?P<n>
  (?> (?# (?i) (?| (?R) (?1) (*UTF) (*ACCEPT) *+ ++ ?? (?C1) #`;
const QUANTIFIERS = words`* + ? *? +? ?? {2} {0} {0,2} {1,3} {2,} {1,2}?`;

function bracketed() {
  return pick(['[', '[', '[^']) + times(1 + below(3), () => pick(MEMBERS)).join('') + ']';
}

function disjunction(kind, depth) {
  const alternative = () => times(below(4), () => term(kind, depth)).join('');
  return times(pick([1, 1, 2, 3]), alternative).join('|');
}

function term(kind, depth) {
  if (below(8) === 0) return pick(kind.assertions);
  if (depth === 0 || below(3) > 0) return kind.atom() + (below(3) ? '' : pick(QUANTIFIERS));
  const opening = pick(kind.groups);
  const isQuantified = below(2) && !/[=!]/.test(opening);
  return opening + disjunction(kind, depth - 1) + ')' + (isQuantified ? pick(QUANTIFIERS) : '');
}

function structured(kind) {
  const body = disjunction(kind, kind.depth);
  const pattern = below(2) ? `^(?:${body})$` : body;
  const subject = () => times(below(kind.length + 1), () => pick(kind.alphabet)).join('');
  return { pattern, subjects: times(24, subject) };
}

const regular = {
  atom: () => pick(['a', 'b', 'c', '.', '[ab]', '[^a]']),
  assertions: ['^', '$'], groups: ['(', '(?:'], depth: 2, alphabet: [...LETTERS, '\n'], length: 6,
};
const unicode = {
  ...regular, atom: () => (below(3) ? pick(ATOMS) : bracketed()),
  assertions: words`^ $ %b %B`, depth: 1, alphabet: CHARACTERS, length: 2,
};
const lookaround = { ...regular, groups: words`( (?= (?! (?<= (?<!`, alphabet: LETTERS };
const references = {
  ...regular, atom: () => pick(words`a b (a) (b) (.) %1 %1 %2 %3`),
  groups: words`( ( (?: (?: (?= (?!`, alphabet: ['a', 'b'],
};

function soup() {
  const pattern = times(1 + below(5), () => pick(TOKENS)).join('');
  const subject = () => times(below(3), () => pick(below(2) ? CHARACTERS : [...pattern])).join('');
  return { pattern, subjects: [pattern, pattern.replace(/\\/g, ''), ...times(8, subject)] };
}

function largeCount() {
  const [unit, text, base] = pick([['a', 'a', 65530], ['[^b]', 'é', 250], ['(?:ab|c)', 'ab', 1020]]);
  const min = pick([0, 1, base + below(12)]);
  const max = Math.max(min, base) + below(70);
  const counts = pick([`{${min},${max}}`, `{${max}}`, `{${max},}`]);
  const lengths = [Math.max(min - 1, 0), min, max - 1, max, max + 1, below(max)];
  return { pattern: `^${unit}${counts}$`, subjects: lengths.map((n) => text.repeat(n)) };
}

// --- The oracle ---

function compile(pattern, flags) {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return null;
  }
}

// V8 also tries between the halves of a surrogate pair, which the standard does not.
function search(sticky, subject) {
  for (let index = 0; index <= subject.length; index++) {
    sticky.lastIndex = index;
    if (sticky.test(subject)) return true;
    if (subject.codePointAt(index) > 0xffff) index++;
  }
  return false;
}

// What is wrong with our answer, or null. Where only Annex B allows the pattern, we still read
// \p{}, \u{} and whole code points, so Node is no oracle for those.
function judge({ pattern, subjects }, answer, tally) {
  const strict = compile(pattern, 'uy');
  if ((answer[0] === 's') !== Boolean(strict)) return 'strictness';
  if (!strict && /\\[pPu]\{|\\ud|[\ud800-\udfff]/.test(pattern)) return null;
  const regex = strict || compile(pattern, 'y');
  const outcomes = answer.slice(1);
  if (!regex) return outcomes.startsWith('invalid pattern') ? null : 'not refused';
  if (/^unsupported pattern: a (lookbehind|backreference)/.test(outcomes)) {
    tally.unsupported++;
    return null;
  }
  const wrong = subjects.findIndex((subject, i) => {
    if (!strict && /[\ud800-\udfff]/.test(subject)) return false;
    tally[outcomes[i] === 'l' ? 'limits' : 'matches']++;
    return outcomes[i] !== 'l' && outcomes[i] !== (search(regex, subject) ? 'y' : 'n');
  });
  return wrong < 0 ? null : `subject ${wrong}, ${JSON.stringify(subjects[wrong].slice(0, 40))}`;
}

// UTF-8, with a lone surrogate in its three-byte form.
function hex(text) {
  const encode = (part) => {
    if (!/^\p{Cs}$/u.test(part)) return Buffer.from(part);
    const unit = part.charCodeAt(0);
    return Buffer.from([0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)]);
  };
  return Buffer.concat(text.split(/(\p{Cs})/u).map(encode)).toString('hex') + ' ';
}

const cases = [
  ...[regular, unicode, lookaround, references].flatMap((kind) =>
    times(Number(count), () => structured(kind))),
  ...times(count * 2, soup),
  ...times(Math.min(count / 50, 200), largeCount),
];
const input = cases.map((c) => [c.pattern, ...c.subjects].map(hex).join('') + '\n').join('');
const answers = execFileSync(driver, { input, maxBuffer: 2 ** 30 }).toString().split('\n');

const tally = { patterns: cases.length, matches: 0, unsupported: 0, limits: 0, wrong: 0 };
cases.forEach((each, i) => {
  const fault = judge(each, answers[i], tally);
  if (fault && tally.wrong++ < 20) console.log(`/${each.pattern}/: ${fault}: ${answers[i]}`);
});
console.log(tally);
const isEvasive = tally.unsupported > cases.length / 10 || tally.limits > cases.length / 1000;
process.exitCode = tally.wrong > 0 || isEvasive ? 1 : 0;
