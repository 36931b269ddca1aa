"""The keyword cel: beside cel-go, beside a keyword in C, and as a document grows."""
import json
import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from random import Random
from statistics import geometric_mean
from typing import Any

from cel_rules import Task, cookbook_tasks, kubernetes_tasks
from tools import PREFIX, print_head, print_row

OURS = [str(PREFIX / "passes/rules")]
PEER = [os.environ["VOCABLE_BENCH_CEL_GO"], "time"]
ROUNDS = 5

JOINS = ["self.edges.all(e, e.to in self.nodes.map(n, n.id))",
         "self.edges.all(e, self.nodes.exists(n, n.id == e.to))",
         "self.to in root.nodes.map(n, n.id)",
         "root.nodes.exists(n, n.id == self.to)"]


def ask(program: list[str], tasks: list[Task]) -> list[Any]:
    """An answer for each task, and then one for a pass over them all."""
    output = subprocess.run(program, input="".join(json.dumps(task) + "\n" for task in tasks),
                            stdout=subprocess.PIPE, text=True, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def best_times(programs: list[list[str]], tasks: list[Task]) -> list[list[float]]:
    """For each program, the best time of each answer. The programs take turns."""
    rounds = [[[answer["ns"] for answer in ask(program, tasks)] for program in programs]
              for _ in range(ROUNDS)]
    return [[min(times) for times in zip(*own)] for own in zip(*rounds)]


def why_left_out(task: Task, ours: Any, theirs: Any) -> str:
    if "oldSelf" in task["rule"]:
        return "it names `oldSelf`"
    if "refused" in ours:
        unknown = re.search(r'unknown (function|name) "[^"]*"', ours["refused"])
        return unknown[0] if unknown else sys.exit(ours["refused"])
    if not task["documents"]:
        return "no object has a value for it"
    if "refused" in theirs:
        sys.exit(theirs["refused"])
    if ours["verdicts"] != theirs["verdicts"] and not task.get("has_fraction"):
        sys.exit(f"the verdicts differ for {task['rule']} on " + json.dumps(
            [each for each, a, b in zip(task["documents"], ours["verdicts"], theirs["verdicts"])
             if a != b]))
    return ""


def compare_with_peer(name: str, tasks: list[Task], shows_each: bool) -> None:
    answers = list(zip(tasks, ask(OURS, tasks), ask(PEER, tasks)))
    reasons = [why_left_out(*each) for each in answers]
    kept = [task for task, reason in zip(tasks, reasons) if not reason]
    differing = sum(a != b for (_, ours, theirs), reason in zip(answers, reasons) if not reason
                    for a, b in zip(ours["verdicts"], theirs["verdicts"]))
    our_times, their_times = best_times([OURS, PEER], kept)
    counts = [len(task["documents"]) for task in kept]
    rows = [(theirs / ours, f"`{' '.join(task['rule'].split())[:90]}`".replace("|", r"\|"),
             ours / count, theirs / count)
            for task, count, ours, theirs in zip(kept, counts, our_times, their_times)]
    print_head(name, "ns", "cel-go, ns", "×")
    for ratio, rule, ours, theirs in rows if shows_each else sorted(rows)[:5]:
        print_row(rule, f"{ours:.0f}", f"{theirs:.0f}", f"{ratio:.1f}")
    print_row(f"the mean of {len(kept)} rules",
              f"{geometric_mean(ours for _, _, ours, _ in rows):.0f}",
              f"{geometric_mean(theirs for _, _, _, theirs in rows):.0f}",
              f"{geometric_mean(ratio for ratio, _, _, _ in rows):.1f}")
    print_row(f"a pass over all {sum(counts)} values, for each",
              *(f"{times[-1] / sum(counts):.0f}" for times in (our_times, their_times)),
              f"{their_times[-1] / our_times[-1]:.1f}")
    print(f"\nRules under 3 times: {sum(row[0] < 3 for row in rows)}. "
          f"Verdicts that differ because cel-go computes in doubles: {differing}.")
    for reason, count in Counter(filter(None, reasons)).most_common():
        print(f"Left out, of {len(tasks)}: {count}, {reason}")


def time_valid(tasks: list[Task], rounds: int = ROUNDS) -> list[float]:
    answers = [ask(OURS, tasks)[:-1] for _ in range(rounds)]
    if not all(all(answer["verdicts"]) for answer in answers[0]):
        sys.exit("a valid document was rejected")
    return [min(answer["ns"] for answer in own) for own in zip(*answers)]


def compare_with_c(random: Random) -> None:
    count = 1000
    print_head("`self.a < self.b`", "ns", "in C, ns", "cost")
    for name, scale in ("whole numbers", 1), ("prices", 100):
        lows = [random.randrange(10000) for _ in range(count)]
        records = [{"id": low, "a": low / scale if scale > 1 else low,
                    "b": (low + 7) / scale if scale > 1 else low + 7} for low in lows]
        rule, keyword = time_valid([{"schema": {"items": schema}, "documents": [records]} for schema
                                    in ({"cel": "self.a < self.b"}, {"less": ["a", "b"]})])
        print_row(name, f"{rule / count:.1f}", f"{keyword / count:.1f}", f"{rule / keyword:.1f}")


def graph(ends: list[int]) -> Any:
    return {"nodes": [{"id": f"node-{number}"} for number in range(len(ends))],
            "edges": [{"to": f"node-{end}"} for end in ends]}


def measure_growth(random: Random) -> None:
    """Edges in the order of their nodes mostly hit the cache, and others mostly miss it."""
    sizes = 10_000, 100_000
    graphs = [*(graph(list(range(size))) for size in sizes),
              *(graph(random.sample(range(size), size)) for size in sizes)]
    print_head("edges against nodes", "in order: 10,000, ms", "100,000", "growth",
               "shuffled: 10,000, ms", "100,000", "growth")
    for rule in JOINS:
        is_on_each = "root" in rule
        schema: Any = {"cel": rule}
        schema = {"properties": {"edges": {"items": schema}}} if is_on_each else schema
        times = time_valid([{"schema": schema, "documents": [each]} for each in graphs], 3)
        print_row(f"{'on each edge, ' * is_on_each}`{rule}`",
                  *(f"{figure:.1f}" for small, large in (times[:2], times[2:])
                    for figure in (small / 1e6, large / 1e6, large / small)))


def run(_: Path, only: str) -> None:
    if only in "kubernetes":
        compare_with_peer("Kubernetes, and its five worst", kubernetes_tasks(), False)
    if only in "cookbook":
        compare_with_peer("the cookbook", cookbook_tasks(), True)
    if only in "keyword":
        compare_with_c(Random(1))
    if only in "edges":
        measure_growth(Random(1))
