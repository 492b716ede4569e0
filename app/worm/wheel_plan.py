"""The wheels of a worm design."""

from gonilo.geometry.worm.body import WormBody
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm.design import Worm

RESULTS: dict[str, Result] = {}


def plan_wheel(design: Worm, job: Job, body: WormBody) -> None:
    """Add what the design asks for."""
