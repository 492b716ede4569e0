"""The checks that a machine's springs and a drive's coupling share."""

from gonilo.geometry.rubber_spring.isolation import RESONANCE, STRAIN_LIMITS
from gonilo.geometry.rubber_spring.material import MAX_BOND_STRESS
from gonilo.geometry.rubber_spring.stiffness import Loading
from gonilo.job import Job

UNRELIABLE = "beyond the linear range: do not rely on these figures"


def within(value: float, limit: float) -> bool:
    """A value that stands on its limit passes, however its units were rounded."""
    return value <= limit * (1 + 1e-6)


def is_linear(loading: Loading) -> bool:
    return within(loading.strain, STRAIN_LIMITS[loading.strain_kind])


def validity(linear: bool) -> str:
    return "within the linear range" if linear else UNRELIABLE


def check_load(job: Job, loading: Loading, remedy: str) -> None:
    limit = STRAIN_LIMITS[loading.strain_kind]
    message = f"The {loading.strain_kind} is {loading.strain:.1%}; the limit is {limit:.0%}."
    if not is_linear(loading):
        message += f" The load is {UNRELIABLE}. Use harder rubber, or {remedy}."
    job.check("strain", is_linear(loading), message)
    holds = within(loading.bond_stress, MAX_BOND_STRESS)
    message = f"The bond carries {loading.bond_stress:.3g} MPa; the limit is {MAX_BOND_STRESS} MPa."
    job.check("stress", holds, message + ("" if holds else f" Use {remedy}."))


def check_frequency(job: Job, name: str, passed: bool, message: str, *, linear: bool) -> None:
    """A verdict that rests on a natural frequency, which an overloaded spring does not have."""
    if linear:
        job.check(name, passed, message)
    else:
        job.check(name, False, "Cannot be judged, since the load is beyond the linear range.")


def clear_of_resonance(ratio: float, what: str) -> tuple[bool, str]:
    """Whether a frequency ratio lies outside the resonance, and a sentence that says so."""
    low, high = RESONANCE
    said = f"The speed is {ratio:.3g} times the {what} natural frequency"
    if ratio >= high:
        return True, f"{said}."
    if ratio <= low:
        return True, f"{said}: below resonance, so not isolated."
    return False, f"{said}. Keep it out of {low:.2f} to {high:.2f}."
