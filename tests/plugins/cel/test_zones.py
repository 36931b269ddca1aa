"""Seeded times in every zone of the system, compared with Python's zoneinfo."""

import os
import random
import unittest
import zoneinfo
from datetime import datetime

from language import evaluate

FIELDS = ("getFullYear", "getMonth", "getDate", "getHours", "getMinutes", "getSeconds",
          "getDayOfWeek", "getDayOfYear")
YEAR = 31556952  # seconds


def fields_at(seconds, zone):
    time = datetime.fromtimestamp(seconds, zone)
    return [time.year, time.month - 1, time.day, time.hour, time.minute, time.second,
            time.isoweekday() % 7, time.timetuple().tm_yday - 1]


def near_a_change(start, zone):
    """The two seconds around a change of the clocks in the next half year, if there is one."""
    def offset(seconds):
        return datetime.fromtimestamp(seconds, zone).utcoffset()
    end = start + YEAR // 2
    while end - start > 1:
        middle = (start + end) // 2
        start, end = (middle, end) if offset(middle) == offset(start) else (start, middle)
    return [start, end]


class Zones(unittest.TestCase):
    def test_every_zone(self):
        rng = random.Random(int(os.environ.get("VOCABLE_TEST_SEED", 0)))
        names = sorted(zoneinfo.available_timezones() - {"localtime"})
        self.assertGreater(len(names), 300, "install tzdata")
        tasks, expected = [], []
        for name in names:
            zone = zoneinfo.ZoneInfo(name)
            times = [time for years in (-100, 0, 30, 60, 100, 7000) for time in
                     near_a_change(years * YEAR + rng.randrange(30 * YEAR), zone)]
            calls = ", ".join(f"t.{field}('{name}')" for field in FIELDS)
            tasks.append({"expr": f"self.map(s, cel.bind(t, timestamp(int(s)), [{calls}]))",
                          "self": times})
            expected.append([fields_at(time, zone) for time in times])
        for task, wanted, answer in zip(tasks, expected, evaluate(tasks)):
            with self.subTest(task=task):
                self.assertEqual([[int(field["int"]) for field in fields["list"]]
                                  for fields in answer["value"]["list"]], wanted)
