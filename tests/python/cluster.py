"""Usage: cluster.py [ROWS]

Judges rows on a real Spark with two executor processes, all on loopback, and compares each verdict
with the command's; then again while one executor is killed. It needs the installed package.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import pyarrow
import pyarrow.parquet
from pyspark.sql import SparkSession
from pyspark.sql import functions as sql

import vocable

ROWS = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
FILES = 8
QUICK_JAVA = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
SCHEMA = {"type": "object", "required": ["id", "iban"],
          "properties": {"iban": {"type": "string", "x-iban": True}, "total": {"$ref": "sum.json"}}}


def row(number):
    """About one in ten is invalid, and one in a thousand is malformed."""
    account = f"37040044{number:010}"
    check = 98 - int(account + "131400") % 97 + (number % 19 == 0)
    total = -1 if number % 23 == 0 else number % 1000
    text = f'{{"id": {number}, "iban": "DE{check:02}{account}", "total": {total}.25}}'
    return text[:-1] if number % 997 == 0 else text


def prepare(work):
    """Writes the rows with the command's verdicts, and gives a schema whose files are gone."""
    rows = list(map(row, range(ROWS)))
    (work / "rows.jsonl").write_text("\n".join(rows))
    (work / "rows").mkdir()
    (work / "schemas").mkdir()
    (work / "schemas/sum.json").write_text('{"minimum": 0, "multipleOf": 0.01}')
    path = work / "schemas/order.json"
    path.write_text(json.dumps(SCHEMA))
    lines = subprocess.run([sys.executable, "-m", "vocable", "validate", "--with", "business",
                            "--output", "flag", path, work / "rows.jsonl"],
                           capture_output=True, text=True).stdout.splitlines()
    expected = ["error" if '"error"' in line else "valid" if "true" in line else "invalid"
                for line in lines]
    assert len(expected) == ROWS and set(expected) == {"valid", "invalid", "error"}
    table = pyarrow.table({"id": pyarrow.array(range(ROWS)), "body": rows, "expected": expected})
    size = -(-ROWS // FILES)
    for part in range(FILES):
        pyarrow.parquet.write_table(table.slice(part * size, size), work / f"rows/{part}.parquet",
                                    compression="none")
    schema = vocable.compile(path, with_=["business"])
    shutil.rmtree(work / "schemas")
    return schema


def start(work):
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="127.0.0.1",
                      SPARK_LOCAL_DIRS=str(work), PYSPARK_PYTHON=sys.executable)
    spark = SparkSession.builder.master("local-cluster[2,1,1024]").config(map={
        "spark.driver.host": "127.0.0.1", "spark.driver.bindAddress": "127.0.0.1",
        "spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false",
        "spark.master.rest.enabled": "false", "spark.log.level": "ERROR",
        "spark.sql.warehouse.dir": str(work / "warehouse"),
        "spark.sql.files.maxPartitionBytes": "16m", "spark.sql.files.openCostInBytes": "16m",
        # Snappy's native library does not load where musl is installed beside glibc.
        "spark.sql.parquet.compression.codec": "uncompressed",
        # In so short a run, Java's optimising compiler would take more time than it saves.
        "spark.driver.extraJavaOptions": QUICK_JAVA, "spark.executor.extraJavaOptions": QUICK_JAVA,
        "spark.sql.shuffle.partitions": "2", "spark.sql.adaptive.enabled": "false",
    }).getOrCreate()
    deadline = time.monotonic() + 300
    # The driver is listed too.
    while len(spark.sparkContext.statusTracker()._jtracker.getExecutorInfos()) < 3:
        assert time.monotonic() < deadline, "the executors did not start"
        time.sleep(0.2)
    return spark


def agree(frame, schema):
    """Checks that each row comes out once, with the command's verdict. Gives rows a second."""
    began = time.monotonic()
    found = (sql.when(sql.col("validation.error").isNotNull(), "error")
             .when(sql.col("validation.valid"), "valid")
             .when(sql.size("validation.failures") > 0, "invalid"))
    totals = vocable.spark.validate(frame, "body", schema).agg(
        sql.count("*"), sql.count_if(found == sql.col("expected")), sql.sum("id")).collect()[0]
    assert tuple(totals) == (ROWS, ROWS, ROWS * (ROWS - 1) // 2), totals
    return ROWS / (time.monotonic() - began)


def check_python_keywords(spark, work):
    class Counted:
        """Leaves a mark each time that a process unpickles, and so compiles, the schema."""

        def __call__(self, instance, value):
            return instance % 2 == 0 or vocable.fail("odd", by=os.getpid())

        def __setstate__(self, state):
            with open(state["marks"], "a") as marks:
                print(os.getpid(), file=marks)

    registry, keyword = vocable.Registry(), Counted()
    keyword.marks = str(work / "marks")
    registry.keyword("even", types="integer")(keyword)
    texts = sql.when(sql.col("id") > 0, sql.col("id").cast("string"))
    frame = vocable.spark.validate(spark.range(60, numPartitions=6), texts,
                                   registry.compile({"even": True}))
    rows = frame.collect()
    assert frame.columns == ["id", "validation"] and rows[0].validation is None
    assert [each.validation.valid for each in rows[1:]] == [n % 2 == 0 for n in range(1, 60)]
    marks = (work / "marks").read_text().split()
    workers = {str(json.loads(each.validation.failures[0].params)["by"]) for each in rows[1::2]}
    assert sorted(marks) == sorted(workers) and len(marks) < 6, marks


def check_the_manual(spark, schema, work):
    page = (Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8")
    example = page.split("```python\n")[-1].split("```")[0]
    frame = spark.createDataFrame([(row(1),), (row(19),), ("{",), (None,)], "body string")
    exec(example.replace('.parquet("', f'.parquet("{work}/'),
         {"vocable": vocable, "frame": frame.coalesce(1), "schema": schema})
    assert [pyarrow.parquet.read_table(work / name).num_rows
            for name in ("orders", "quarantine")] == [1, 3]


def executor_of_this_worker():
    """A worker is forked by a daemon, which is its executor's child."""
    process = os.getpid()
    while b"CoarseGrainedExecutorBackend" not in Path(f"/proc/{process}/cmdline").read_bytes():
        process = int(Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[1])
    return process


def check_losing_an_executor(frame, schema, work):
    """Half-way through the rows a task names its executor and waits, and that is then killed."""
    named, killed = work / "executor", []

    def pause_once(batches):
        for batch in batches:
            ids = batch.column("id")
            if ids[0].as_py() <= ROWS * 9 // 16 <= ids[-1].as_py() and not named.is_symlink():
                named.symlink_to(str(executor_of_this_worker()))
                time.sleep(60)
            yield batch

    def kill():
        while not named.is_symlink():
            time.sleep(0.05)
        killed.append(int(os.readlink(named)))
        os.kill(killed[0], signal.SIGKILL)

    threading.Thread(target=kill, daemon=True).start()
    agree(frame.mapInArrow(pause_once, frame.schema), schema)
    assert killed and not Path(f"/proc/{killed[0]}").exists()


def main(work):
    schema = prepare(work)
    spark = start(work)
    try:
        frame = spark.read.parquet(str(work / "rows"))
        assert frame.rdd.getNumPartitions() == FILES
        agree(frame, schema)
        # One partition is one task, which keeps one executor busy and the other idle.
        rates = [(agree(frame.coalesce(1), schema), agree(frame, schema)) for _ in range(2)]
        one, two = map(max, zip(*rates))
        print(f"{ROWS:,} rows agree with the command: "
              f"{one:,.0f} a second on one executor, and {two:,.0f} on two", flush=True)
        check_python_keywords(spark, work)
        print("a Python keyword works, and each worker compiles once", flush=True)
        check_the_manual(spark, schema, work)
        check_losing_an_executor(frame, schema, work)
        print("the verdicts are the same when an executor is killed part-way")
    finally:
        # The driver's JVM ends when its input does, and needs its files until then.
        java = spark.sparkContext._gateway.proc
        spark.stop()
        java.stdin.close()
        java.wait(timeout=60)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
