"""One machine, release dates and a submodular rejection penalty: Liu and Li's algorithm, exact."""

from subsched.errors import (
    InputWarning,
    InvalidInstanceError,
    InvalidSolutionError,
    InvariantError,
    NotMonotoneError,
    SubschedError,
    UnprovedError,
    VerificationError,
)
from subsched.files.loading import load, load_solution, loads
from subsched.files.saving import dumps
from subsched.generator import generate
from subsched.instance import Instance
from subsched.optimiser import optimum
from subsched.planner import plan
from subsched.plans import Plan
from subsched.problem import Job
from subsched.results import Online
from subsched.scheduler import OnlineScheduler, online
from subsched.solution import Optimum, Solution
from subsched.solver import solve
from subsched.verifier import Verdict, verify

__all__ = [
    "InputWarning",
    "Instance",
    "InvalidInstanceError",
    "InvalidSolutionError",
    "InvariantError",
    "Job",
    "NotMonotoneError",
    "Online",
    "OnlineScheduler",
    "Optimum",
    "Plan",
    "Solution",
    "SubschedError",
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
