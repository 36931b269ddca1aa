"""Usage: compare_with_cel_go.py PEER COUNT SEED. Start it through scripts/cross-check-cel."""

import json
import subprocess
import sys
from collections import Counter
from decimal import Decimal
from random import Random

from cel_go_differences import DIFFERENCES
from expressions import Generator
from language import evaluate, plain

MOST_SHOWN = 40


def ask_peer(peer, tasks):
    output = subprocess.run([peer, "evaluate"], input="\n".join(map(json.dumps, tasks)).encode(),
                            stdout=subprocess.PIPE, check=True).stdout
    return [json.loads(line) for line in output.split(b"\n")[:-1]]


def with_one_spelling(value):
    """The two programs write the same duration in different ways."""
    if isinstance(value, list):
        return list(map(with_one_spelling, value))
    if not isinstance(value, dict):
        return value
    (kind, content), = value.items()
    is_duration = kind == "google.protobuf.Duration"
    return {kind: Decimal(content[:-1]) if is_duration else with_one_spelling(content)}


def outcome(answer):
    """The value, or only the word for why there is none: errors need not be worded alike."""
    (word, content), = answer.items()
    return plain(with_one_spelling(content)) if word == "value" else word


def compare(peer, tasks):
    """Each task with the two answers; and whether they differ."""
    return [((task, ours, theirs), outcome(ours) != outcome(theirs)) for task, ours, theirs
            in zip(tasks, evaluate(tasks), ask_peer(peer, tasks), strict=True)]


def narrow(peer, cases):
    """For each case, the shortest part of it that differs too, so that the right part is blamed."""
    parts = [{"expr": part, "self": task["self"], "case": index}
             for index, (task, _, _) in enumerate(cases) for part in task["parts"]
             if part in task["expr"]]
    shortest = list(cases)
    for (task, ours, theirs), differs in compare(peer, parts):
        has_free_variable = "unknown name" in ours.get("refused", "")
        is_shorter = len(task["expr"]) < len(shortest[task["case"]][0]["expr"])
        if differs and is_shorter and not has_free_variable:
            shortest[task["case"]] = task, ours, theirs
    return shortest


def main(peer, count, seed):
    random = Random(seed)
    generators = [Generator(random, slips) for slips in (0, 0, 0.1)]
    cases = compare(peer, [random.choice(generators).task() for _ in range(count)])
    counts = Counter("Both give the same value." if "value" in ours else "Both fail."
                     for (_, ours, _), differs in cases if not differs)
    unexplained = []
    for task, ours, theirs in narrow(peer, [case for case, differs in cases if differs]):
        expression = task["expr"].replace("self.time", repr(task["self"]["time"]))
        reason = next((reason for reason, applies in DIFFERENCES.items()
                       if applies(expression, ours, theirs)), None)
        counts[reason or "UNEXPLAINED"] += 1
        if not reason:
            unexplained.append((task, ours, theirs))
    unexplained.sort(key=lambda each: len(each[0]["expr"]))
    for task, ours, theirs in unexplained[:MOST_SHOWN]:
        named = {name: value for name, value in task["self"].items()
                 if f"self.{name}" in task["expr"]}
        print(f"{task['expr']}\n  self:    {named}\n  Vocable: {ours}\n  cel-go:  {theirs}")
    for reason, times in counts.most_common():
        print(f"{times:7} {reason}")
    return bool(unexplained)


sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
