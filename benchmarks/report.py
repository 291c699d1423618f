"""The results as a table, as JSON and as plots."""

import dataclasses
import json
import os
import statistics
from pathlib import Path

import matplotlib.pyplot as plot  # type: ignore[import]

from delays import Delay, Study
from measure import Row, Side

HEADER = ("| job | input | mode | solutions | ours | peer | theirs | ratio (least to most) | peak MiB, ours / theirs |\n"
          "| --- | --- | --- | ---: | ---: | --- | ---: | ---: | ---: |")
DELAY_HEADER = ("| clone | bound | m | n | results | first | mean delay | longest delay |\n"
                "| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |")


def duration(seconds: float) -> str:
    scale, unit = next((pair for pair in ((1, "s"), (1e-3, "ms"), (1e-6, "µs")) if seconds >= pair[0]), (1e-9, "ns"))
    return f"{figure(seconds / scale)} {unit}"


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 10 else f"{value:.2g}" if value < 1 else f"{value:.1f}"


def time_of(side: Side, timeout: float) -> str:
    if side.state == "time-out":
        return f"time-out at {timeout:g} s"
    return duration(statistics.median(side.seconds)) if side.state == "ok" else side.state


def line(row: Row) -> str:
    ratio = ""
    if ratios := row.ratios():
        ratio = f"{figure(statistics.median(ratios))}× ({figure(min(ratios))} to {figure(max(ratios))})"
    elif row.is_wrong():
        ratio = "FAILED" if None in (row.ours.count, row.theirs.count) else f"WRONG: the peer counts {row.theirs.count}"
    elif row.theirs.state == "time-out" and row.ours.seconds:
        ratio = f"over {figure(row.timeout / statistics.median(row.ours.seconds))}×"
    memory = " / ".join(f"{side.peak_mib:.0f}" if side.peak_mib else "-" for side in (row.ours, row.theirs))
    cells = [row.job, row.input, row.mode, "" if row.ours.count is None else f"{row.ours.count:,}",
             time_of(row.ours, row.timeout), row.peer, time_of(row.theirs, row.timeout), ratio, memory]
    return f"| {' | '.join(cells)} |"


def delay_line(delay: Delay) -> str:
    cells = [delay.clone, delay.bound, str(delay.rows), str(delay.columns), f"{delay.results:,}",
             *map(duration, (delay.first, delay.mean, delay.longest))]
    return f"| {' | '.join(cells)} |"


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    name = next((text.split(":")[1].strip() for text in lines if text.startswith("model name")), "unknown processor")
    flags = " ".join(text for text in lines if text.startswith("flags")).split()
    best = "avx512" if "avx512f" in flags else "avx2" if "avx2" in flags else "portable"
    return f"{os.cpu_count()} cores ({name}), and ran the {os.environ.get('POLYCLONE_SIMD', best)} code"


def plot_ratios(path: Path, rows: list[Row]) -> None:
    shown = [row for row in reversed(rows) if row.ratios()]
    if not shown:
        return
    _, axes = plot.subplots(figsize=(8, 1 + 0.25 * len(shown)), layout="constrained")
    for place, row in enumerate(shown):
        axes.plot([min(row.ratios()), max(row.ratios())], [place, place], color="tab:blue")
        axes.plot(statistics.median(row.ratios()), place, "o", color="tab:blue")
    axes.set_yticks(range(len(shown)), [f"{row.job}, {row.input}, {row.mode}: {row.peer}" for row in shown], fontsize=8)
    axes.axvline(1, color="grey")
    axes.set(xscale="log", xlabel="the peer's time over Polyclone's")
    axes.grid(axis="x")
    plot.savefig(path)


def plot_curves(path: Path, study: Study) -> None:
    _, axes = plot.subplots(figsize=(6, 3.6), layout="constrained")
    for solver, label in ("cadical", "CaDiCaL with blocking clauses"), ("ideals", "Polyclone"):
        axes.plot(*zip(*study.curves[solver]), "o-", label=label)
    axes.set(xscale="log", yscale="log", xlabel="solutions so far", ylabel="seconds per solution", title="A majority closure of 64 columns")
    axes.legend()
    axes.grid()
    plot.savefig(path)


def write(folder: Path, rows: list[Row], study: Study | None) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    lines = [machine(), "", HEADER, *map(line, rows)]
    plot.switch_backend("agg")
    plot_ratios(folder / "ratios.png", rows)
    if study:
        lines += ["", DELAY_HEADER, *map(delay_line, study.delays)]
        plot_curves(folder / "time-per-solution.png", study)
    (folder / "results.md").write_text("\n".join(lines) + "\n")
    record = {"machine": machine(), "rows": [dataclasses.asdict(row) | {"ratios": row.ratios()} for row in rows],
              "delays": dataclasses.asdict(study) if study else None}
    (folder / "results.json").write_text(json.dumps(record, indent=1) + "\n")
