"""The pictures on the performance page."""

import matplotlib
from matplotlib.figure import Figure

COLOURS = "#0072b2", "#009e73", "#d55e00", "#cc79a7", "#555555"


def save(figure, path):
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "subsched"}):
        figure.savefig(path, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))


def speed_plot(rows, path):
    figure = Figure(figsize=(6, 3.4), layout="constrained")
    axes = figure.add_subplot(xlabel="jobs", ylabel="seconds")
    series = ((5, "solve, plain"), (3, "solve, with the fast extra"), (2, "PyMaxflow"))
    for (column, label), colour in zip(series, COLOURS, strict=False):
        axes.loglog(
            [row[1] for row in rows], [row[column] for row in rows], "o-", color=colour, label=label
        )
    axes.legend(frameon=False)
    save(figure, path)


def quality_plot(found, measures, path):
    figure = Figure(figsize=(7, 5), layout="constrained")
    axes = figure.add_subplot(xlabel="ratio to the optimum Z*")
    for lane, label in enumerate(measures):
        points = [
            (x, row + (lane - 2) / 7)
            for row, parts in enumerate(found.values())
            for x in parts[lane]
        ]
        axes.scatter(*zip(*points, strict=True), s=12, alpha=0.6, color=COLOURS[lane], label=label)
    axes.axvline(1, color="grey", lw=0.8)
    axes.set_yticks(range(len(found)), list(found))
    axes.invert_yaxis()
    figure.legend(loc="outside upper center", ncols=len(measures), frameon=False)
    save(figure, path)
