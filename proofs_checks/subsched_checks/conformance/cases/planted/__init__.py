"""Instances of any size in which a slip changes the answer.

In a uniform random instance most jobs are plainly worth rejecting, or plainly not, so a solver can
lose much of its flow and still be right. Here the flow comes first. A `shape` draws a penalty
together with a split of π(J) among the jobs, and each processing time is that job's part. Every
arc is then needed, and many sets tie. Small `leanings` break the ties, and the `dates` are set so
that all the Z_r nearly tie too. A `recipe` names the result.

Stored case ids name these instances: what a recipe yields must not change. Add a shape instead.
"""
