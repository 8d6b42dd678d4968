#!/usr/bin/env python3
"""Runs the benchmarks in the folders beside this file.

X.Mod runs in turn with its twin, X.go or X.c, and both must print the same. An X.Mod whose first
line is `(* bench: scaling *)` runs against itself on one worker. One whose first line is
`(* bench: report *)` measures something itself, and its output is shown.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent

# A child of Python would count Python's own memory in its peak, so this small parent measures.
MEASURE = r"""
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    struct rusage usage;
    int status;
    double start = now();
    if (fork() == 0) {
        execv(arguments[1], arguments + 1);
        _exit(127);
    }
    wait4(-1, &status, 0, &usage);
    double cpu = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec + (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    fprintf(stderr, "\n%f %f %ld\n", now() - start, cpu, usage.ru_maxrss);
    return status != 0;
}
"""


def execute(command, **options):
    result = subprocess.run([str(part) for part in command], capture_output=True, **options)
    if result.returncode != 0:
        sys.exit(f"failed: {' '.join(map(str, command))}\n{result.stderr.decode(errors='replace')}")
    return result


class Program:
    """An executable, and what its runs have shown."""

    def __init__(self, path, environment=None):
        self.path = path
        self.environment = {**os.environ, **(environment or {})}
        self.runs = []

    def run(self, measure):
        result = execute([measure, self.path], env=self.environment)
        self.runs.append([float(word) for word in result.stderr.splitlines()[-1].split()])
        return result.stdout

    def medians(self):
        """Seconds, CPU seconds and peak MiB."""
        seconds, cpu, peak = (statistics.median(column) for column in zip(*self.runs))
        return seconds, cpu, peak / 1024


def mode(source):
    words = source.read_text().partition("\n")[0].split()
    return words[2] if words[:2] == ["(*", "bench:"] else None


def has_twin(source):
    return source.with_suffix(".go").exists() or source.with_suffix(".c").exists()


def build_twin(source, ours, folder):
    """The program to compare with and its name, or None if its compiler is missing."""
    twin = folder / "twin"
    if mode(source) == "scaling":
        return Program(ours, {"AOC_WORKERS": "1"}), "1 worker"
    if source.with_suffix(".c").exists():
        execute(["gcc", "-O2", "-o", twin, source.with_suffix(".c"), "-lm"])
        return Program(twin), "C"
    if not shutil.which("go"):
        return None
    execute(["go", "build", "-o", twin, source.with_suffix(".go")])
    return Program(twin), "Go"


def compare(source, ours, twin, measure, runs):
    """Prints one row of the table and returns the ratio of the times."""
    other, other_name = twin
    for _ in range(runs):
        if ours.run(measure) != other.run(measure):
            sys.exit(f"{source.stem} and its twin print different results")
    (seconds, cpu, peak), (other_seconds, other_cpu, other_peak) = ours.medians(), other.medians()
    print(
        f"{source.stem:<16}{other_name:<10}{seconds:>8.3f}{other_seconds:>8.3f}{seconds / other_seconds:>7.2f}"
        f"{cpu:>9.3f}{other_cpu:>8.3f}{peak:>10.1f}{other_peak:>9.1f}",
        flush=True,
    )
    return seconds / other_seconds


def run_folder(sources, options, folder, measure):
    print(f"\n{sources[0].parent.name:<16}{'twin':<10}{'seconds':>8}{'twin':>8}{'ratio':>7}{'CPU':>9}{'twin':>8}{'peak MiB':>10}{'twin':>9}")
    ratios_to_c = []
    for source in sorted(sources, key=lambda source: mode(source) == "report"):
        ours = Program(folder / "ours")
        execute([options.aoc, "build", source, "-o", ours.path])
        if mode(source) == "report":
            print(f"\n{source.stem}\n{ours.run(measure).decode()}", end="", flush=True)
        elif twin := build_twin(source, ours.path, folder):
            ratio = compare(source, ours, twin, measure, options.runs)
            ratios_to_c += [ratio] if twin[1] == "C" else []
        else:
            print(f"{source.stem:<16}skipped: go is not installed")
    if len(ratios_to_c) > 1:
        print(f"{'geometric mean':<42}{statistics.geometric_mean(ratios_to_c):>7.2f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("filters", nargs="*", help="run only the benchmarks whose folder/Name contains one of these")
    parser.add_argument("--runs", type=int, default=5, help="runs of each program (default: 5)")
    parser.add_argument("--aoc", default=HERE.parent.parent / "target/release/aoc", help="the compiler")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if not shutil.which(options.aoc):
        parser.error(f"no compiler at {options.aoc}: run make first")

    folders = {}
    for source in sorted(HERE.glob("*/*.Mod")):
        name = f"{source.parent.name}/{source.stem}".lower()
        is_wanted = not options.filters or any(text.lower() in name for text in options.filters)
        if is_wanted and (has_twin(source) or mode(source)):
            folders.setdefault(source.parent, []).append(source)
    if not folders:
        parser.error("no benchmark matches")

    with tempfile.TemporaryDirectory() as scratch:
        measure = Path(scratch) / "measure"
        execute(["cc", "-O", "-x", "c", "-o", measure, "-"], input=MEASURE.encode())
        for sources in folders.values():
            run_folder(sources, options, Path(scratch), measure)


if __name__ == "__main__":
    main()
