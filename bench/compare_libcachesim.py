"""Compares `cardlab replay` with libCacheSim: miss counts on exported traces, and the speed of LRU.

libCacheSim is no dependency of Cardlab. To run this:

    python3 -m venv target/venv && target/venv/bin/pip install libcachesim
    cargo build --release
    target/venv/bin/python bench/compare_libcachesim.py target/release/cardlab tests/corpus/caps/*-305.cap

It exits with 1 if any count differs. No speed makes it fail.
"""

import argparse
import itertools
import json
import random
import resource
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import libcachesim

POLICIES = {
    "lru": libcachesim.LRU,
    "fifo": libcachesim.FIFO,
    "belady": libcachesim.Belady,
    "clock": libcachesim.Clock,
    "sieve": libcachesim.Sieve,
}
FORMS = ("txt", "csv", "bin")
SLOTS = (1, 2, 3, 5, 8, 21, 55)
TIMED_RUNS = 3


def main() -> int:
    parser = argparse.ArgumentParser(description="Compare cardlab replay with libCacheSim.")
    parser.add_argument("cardlab", type=Path, help="the program")
    parser.add_argument("files", type=Path, nargs="*", help="CAP files whose traces are compared")
    parser.add_argument("--requests", type=int, default=4_000_000, help="of the timed trace; 0 for none")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        agreements = [same for file in args.files for same in compare_counts(args.cardlab, file, Path(folder))]
        if args.requests:
            agreements += compare_speed(args.cardlab, args.requests, Path(folder))
    print(f"{sum(agreements)} of {len(agreements)} miss counts are equal")
    return 0 if agreements and all(agreements) else 1


def compare_counts(cardlab: Path, file: Path, folder: Path) -> Iterator[bool]:
    traces = [folder / f"exported.{form}" for form in FORMS]
    for trace in traces:
        trace.unlink(missing_ok=True)
        subprocess.run([cardlab, "cost", file, "--trace", trace], capture_output=True, check=False)
    if traces[0].stat().st_size == 0:
        return
    for policy, slots in itertools.product(POLICIES, SLOTS):
        # libCacheSim's Belady takes the future from the trace, which only the binary form has.
        for trace in traces[2:] if policy == "belady" else traces:
            requests, ours, _ = our_replay(cardlab, trace, policy, slots)
            theirs = round(their_replay(trace, policy, slots)[0] * requests)
            if ours != theirs:
                print(f"{file}, {trace.suffix}, {policy}, {slots} slots: {ours} misses against {theirs}")
            yield ours == theirs


def compare_speed(cardlab: Path, requests: int, folder: Path) -> Iterator[bool]:
    objects = max(requests // 8, 1)
    slots = max(objects // 10, 1)
    print(f"LRU with {slots} slots, on {requests} Zipf requests for up to {objects} objects")
    for trace in write_zipf_traces(requests, objects, folder):
        runs = [
            (our_replay(cardlab, trace, "lru", slots), their_replay(trace, "lru", slots))
            for _ in range(TIMED_RUNS)
        ]
        ours, theirs = min(run[0][2] for run in runs), min(run[1][1] for run in runs)
        print(
            f"  {trace.suffix[1:]}: Cardlab {requests / ours / 1e6:.1f} and libCacheSim"
            f" {requests / theirs / 1e6:.1f} million requests a second, ratio {theirs / ours:.2f}"
        )
        yield runs[0][0][1] == round(runs[0][1][0] * requests)


def write_zipf_traces(requests: int, objects: int, folder: Path) -> list[Path]:
    rng = random.Random(1)
    ids = [rng.getrandbits(40) for _ in range(objects)]
    chosen = rng.choices(ids, weights=[1 / rank for rank in range(1, objects + 1)], k=requests)
    text, csv, binary = (folder / f"zipf.{form}" for form in FORMS)
    text.write_text("".join(f"{id}\n" for id in chosen))
    csv.write_text("time,obj_id,obj_size,op\n" + "".join(f"{at},{id},1,read\n" for at, id in enumerate(chosen)))
    binary.write_bytes(b"".join(struct.pack("<IQIq", at, id, 1, -1) for at, id in enumerate(chosen)))
    return [text, csv, binary]


def our_replay(cardlab: Path, trace: Path, policy: str, slots: int) -> tuple[int, int, float]:
    """Requests, misses, and the processor time of the whole process."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [str(cardlab), "replay", str(trace), "--json", "--policy", policy, "--slots", str(slots)]
    result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return result["requests"], result["misses"], seconds


def their_replay(trace: Path, policy: str, slots: int) -> tuple[float, float]:
    """The miss ratio, and the processor time of libCacheSim's own loop, without setting it up."""
    options = libcachesim.ReaderInitParam(ignore_obj_size=True, obj_id_is_num=True, obj_id_is_num_set=True)
    kind = libcachesim.TraceType.ORACLE_GENERAL_TRACE
    if trace.suffix == ".txt":
        kind = libcachesim.TraceType.PLAIN_TXT_TRACE
    elif trace.suffix == ".csv":
        kind = libcachesim.TraceType.CSV_TRACE
        options.has_header = options.has_header_set = True
        options.delimiter = ","
        options.time_field, options.obj_id_field, options.obj_size_field = 1, 2, 3
    reader = libcachesim.TraceReader(str(trace), kind, options)
    # A hash table that suits the cache is faster than the default one of 2^24 buckets.
    cache = POLICIES[policy](cache_size=slots, hashpower=max(slots.bit_length() + 1, 12))
    start = time.process_time()
    miss_ratio, _ = cache.process_trace(reader)
    return miss_ratio, time.process_time() - start


if __name__ == "__main__":
    sys.exit(main())
