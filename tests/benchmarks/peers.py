"""What a user would otherwise write. Each returns its answer, for comparing with ours."""

from fractions import Fraction
from itertools import chain, pairwise
from operator import add

import numpy as np

from subsched.sweep import Timeline
from subsched.sweep.network import PenaltyNetwork
from subsched.values.exact import all_scaled, common_denominator, scaled


def network_of(instance):
    scale = common_denominator(chain(instance.releases, instance.processings))
    network = PenaltyNetwork(instance.ids, instance.penalty, scale)
    return network, all_scaled(instance.processings, network.scale)


def incremental_flow(instance):
    """Every Z_r by PyMaxflow, which goes back through the dates and keeps its search trees."""
    import maxflow

    (network, processing), timeline = network_of(instance), Timeline.of(instance.releases)
    columns = [np.array(column, np.int64) for column in network.columns]
    columns = [column[columns[0] != columns[1]] for column in columns]
    costs = np.array(network.costs, np.int64)
    supplies = np.zeros_like(costs)
    supplies[: len(processing)] = processing
    graph = maxflow.Graph[int](len(costs), len(columns[0]))
    graph.add_grid_tedges(graph.add_grid_nodes(len(costs)), supplies, costs)
    graph.add_edges(*columns)
    forced = 1 + int(abs(costs).sum() + columns[2].sum() + columns[3].sum())
    cuts = [graph.maxflow()]
    for start, stop in pairwise(timeline.waves.starts[:-1]):
        for job in timeline.waves.jobs[start:stop]:
            graph.add_tedge(job, forced, 0)
            graph.mark_node(job)
        cuts.append(graph.maxflow(reuse_trees=True))
    return list(map(add, timeline.dates, network.unscaled(cuts[::-1])))


def integer_program(instance, seconds):
    """Z* by HiGHS in floating point, or None at the time limit.

    A date's row counts its release only as far as some job from then on is accepted.
    """
    import highspy

    network, processing = network_of(instance)
    model = highspy.Highs()
    for option in (("output_flag", False), ("mip_rel_gap", 0.0)):
        model.setOptionValue(*option)
    model.setOptionValue("time_limit", float(seconds))
    rejected = [model.addBinary(obj=cost) for cost in network.costs]
    for tail, head, ahead, back in network.links:
        for a, b, weight in ((tail, head, ahead), (head, tail, back)):
            if weight and a != b:
                model.addConstr(model.addVariable(obj=weight) >= rejected[a] - rejected[b])
    makespan, work, used = model.addVariable(obj=1), 0, 0
    for job in sorted(range(len(processing)), key=lambda job: -instance.jobs[job].release):
        later_work, later_used = work, used
        work, used = model.addVariable(), model.addVariable(ub=1)
        model.addConstr(work == later_work + processing[job] * (1 - rejected[job]))
        model.addConstr(used >= later_used)
        model.addConstr(used >= 1 - rejected[job])
        model.addConstr(makespan >= scaled(instance.jobs[job].release, network.scale) * used + work)
    model.run()
    if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return Fraction(round(model.getObjectiveValue()), network.scale)
