"""One machine, release dates and a submodular rejection penalty: Liu and Li's algorithm, exact."""

from subsched.certificate import Certificate, Chain, Share
from subsched.errors import (
    Fault,
    InputError,
    InputWarning,
    InvalidInstanceError,
    InvalidSolutionError,
    InvariantError,
    NotMonotoneError,
    SubschedError,
    UnprovedError,
    VerificationError,
)
from subsched.files.disk.source import Source
from subsched.files.loading import load, load_solution, loads
from subsched.files.saving import dumps
from subsched.instance import Instance
from subsched.instance.generator import generate
from subsched.optimiser import optimum
from subsched.penalties.sums import PenaltyLike
from subsched.planner import plan
from subsched.plans import Placement, Plan, PlanCertificate, Trial
from subsched.problem import Job, Problem
from subsched.progress import Progress
from subsched.scheduler import OnlineScheduler, online
from subsched.solution import (
    Compacted,
    DateResult,
    Decision,
    Online,
    Optimum,
    OptimumCertificate,
    Result,
    Schedule,
    Slot,
    Solution,
    Trace,
    TraceEvent,
)
from subsched.solver import solve
from subsched.values.exact import NumberLike
from subsched.verifier import Verdict, verify

__all__ = [
    "Certificate",
    "Chain",
    "Compacted",
    "DateResult",
    "Decision",
    "Fault",
    "InputError",
    "InputWarning",
    "Instance",
    "InvalidInstanceError",
    "InvalidSolutionError",
    "InvariantError",
    "Job",
    "NotMonotoneError",
    "NumberLike",
    "Online",
    "OnlineScheduler",
    "Optimum",
    "OptimumCertificate",
    "PenaltyLike",
    "Placement",
    "Plan",
    "PlanCertificate",
    "Problem",
    "Progress",
    "Result",
    "Schedule",
    "Share",
    "Slot",
    "Solution",
    "Source",
    "SubschedError",
    "Trace",
    "TraceEvent",
    "Trial",
    "UnprovedError",
    "Verdict",
    "VerificationError",
    "dumps",
    "generate",
    "load",
    "load_solution",
    "loads",
    "online",
    "optimum",
    "plan",
    "solve",
    "verify",
]

__version__ = "0.1.0"
