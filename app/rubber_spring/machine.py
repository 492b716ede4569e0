"""A machine on its springs: the size that isolates it, its results and its checks."""

from dataclasses import replace
from math import floor

from gonilo.exporters import rubber_spring as export
from gonilo.geometry.errors import DesignError, at_most
from gonilo.geometry.rubber_spring.isolation import (
    GRAVITY,
    MIN_FREQUENCY_RATIO,
    Suspension,
    ratio_for,
    transmissibility,
)
from gonilo.geometry.rubber_spring.material import SOFTEST, Rubber
from gonilo.geometry.rubber_spring.mounts import Block, Cord, Mount, Rail, RoundBlock, buckling_load
from gonilo.geometry.rubber_spring.parts import LONGEST
from gonilo.job import Job
from gonilo.results import Result
from gonilo.rubber_spring import limits
from gonilo.rubber_spring.design import Machine

RESULTS = {
    "machine.validity": Result("Load"),
    "machine.force": Result("Force on one spring", "N"),
    "machine.static_deflection": Result("Static deflection", "mm", 3),
    "machine.strain": Result("Strain", "", 3),
    "machine.stress": Result("Stress", "MPa", 3),
    "machine.natural_frequency": Result("Natural frequency along the load", "Hz", 2),
    "machine.cross_frequency": Result("Natural frequency across the load", "Hz", 2),
    "machine.lengthwise_frequency": Result("Natural frequency along the rail", "Hz", 2),
    "machine.frequency_ratio": Result("Frequency ratio", "", 2),
    "machine.transmissibility": Result("Transmissibility", "", 4),
    "machine.isolation": Result("Isolation", "", 4),
}
SHORTEST_RAIL = 1.0
BUCKLING_SAFETY = 2.0


def suspension_of(machine: Machine, mount: Mount, rubber: Rubber) -> Suspension:
    if isinstance(mount, Cord) and machine.direction != "axial":
        raise DesignError("machine.direction", 'A cord carries only along itself. Use "axial".')
    if machine.isolation and not machine.speed:
        raise DesignError("machine.speed", "is missing, and machine.isolation needs it. Add it.")
    weight = machine.weight or GRAVITY * (machine.mass or 0)
    return Suspension(mount, rubber, weight / machine.mounts, machine.direction)


def _wanted_frequency(machine: Machine) -> float:
    assert machine.speed and machine.isolation
    return machine.speed / 60 / ratio_for(machine.isolation, machine.damping)


def find_length(machine: Machine, suspension: Suspension) -> float:
    """The longest rail, and so the least stressed, that gives the wanted isolation."""
    length = suspension.length_for(_wanted_frequency(machine), SHORTEST_RAIL, LONGEST)
    if length is None:
        assert isinstance(suspension.mount, Rail)
        shortest = replace(suspension, mount=replace(suspension.mount, length=SHORTEST_RAIL))
        raise _out_of_reach(machine, shortest, f"a rail of {SHORTEST_RAIL:g} mm")
    return _rounded_down(length)


def find_hardness(machine: Machine, suspension: Suspension) -> float:
    """The hardest rubber, and so the least strained, that gives the wanted isolation."""
    hardness = suspension.hardness_for(_wanted_frequency(machine))
    if hardness is None:
        raise _out_of_reach(machine, suspension.with_hardness(SOFTEST), f"{SOFTEST} IRHD")
    return _rounded_down(hardness)


def _rounded_down(value: float) -> float:
    return floor(100 * value + 1e-9) / 100


def _out_of_reach(machine: Machine, softest: Suspension, what: str) -> DesignError:
    best = 1 - _passed_on(machine, softest)
    ask = f"Ask for at most {at_most(best, 3)}, or use" if best > 0.001 else "Use"
    reach = f"gives {best:.3f}" if best > 0.001 else "isolates nothing"
    return DesignError(
        "machine.isolation",
        f"is out of reach: even {what} {reach}. {ask} thicker rubber or fewer springs.",
    )


def _passed_on(machine: Machine, suspension: Suspension) -> float:
    assert machine.speed
    return float(transmissibility(machine.speed / 60 / suspension.frequency, machine.damping))


def plan_machine(machine: Machine, suspension: Suspension, job: Job) -> None:
    job.defer(lambda: _report(machine, suspension, job))

    def plot() -> str:
        resonances = {"Along the load": 60 * suspension.frequency}
        for way, frequency in suspension.cross_frequencies().items():
            resonances[way.capitalize()] = 60 * frequency
        return export.plots.transmissibility_plot(resonances, machine.damping, machine.speed)

    job.figure("Transmissibility against speed, while the load is in the linear range", plot)


def _report(machine: Machine, suspension: Suspension, job: Job) -> None:
    mount, rubber = suspension.mount, suspension.rubber
    loading = mount.loading(suspension.direction, suspension.weight, rubber)
    linear, across = limits.is_linear(loading), suspension.cross_frequencies()
    limits.check_load(job, loading, "larger or more springs")
    if isinstance(mount, Block | RoundBlock) and suspension.direction == "axial":
        linear &= _check_stability(mount, suspension, job)
    job.give(
        {
            "machine.validity": limits.validity(linear),
            "machine.force": suspension.weight,
            "machine.static_deflection": loading.deflection,
            "machine.strain": loading.strain,
            "machine.stress": loading.stress,
            "machine.natural_frequency": suspension.frequency,
            "machine.cross_frequency": across.get("radial", across.get("axial")),
            "machine.lengthwise_frequency": across.get("lengthwise"),
        }
    )
    if machine.speed:
        _report_running(machine, machine.speed / 60, suspension, linear, job)
    else:
        job.note("resonance", "Give machine.speed to have it checked.")


def _check_stability(block: Block | RoundBlock, suspension: Suspension, job: Job) -> bool:
    critical = buckling_load(block, suspension.rubber)
    stands = limits.within(BUCKLING_SAFETY * suspension.weight, critical)
    message = f"A block sways sideways at {critical:.0f} N, and may carry half of that."
    job.check("stability", stands, message + ("" if stands else " Use lower or wider blocks."))
    return stands


def _report_running(
    machine: Machine, running: float, suspension: Suspension, linear: bool, job: Job
) -> None:
    ratio, share = running / suspension.frequency, _passed_on(machine, suspension)
    job.give(
        {
            "machine.frequency_ratio": ratio,
            "machine.transmissibility": share,
            "machine.isolation": 1 - share,
        }
    )
    clear = limits.within(MIN_FREQUENCY_RATIO, ratio)
    message = f"The speed is {ratio:.3g} times the natural frequency; at least 2 is needed."
    message += "" if clear else " Use softer rubber, or fewer or smaller springs."
    limits.check_frequency(job, "resonance", clear, message, linear=linear)
    crossing = suspension.cross_frequencies().items()
    verdicts = [limits.clear_of_resonance(running / frequency, way) for way, frequency in crossing]
    clear, message = all(ok for ok, _ in verdicts), " ".join(text for _, text in verdicts)
    limits.check_frequency(job, "cross_resonance", clear, message, linear=linear)
    if machine.isolation:
        message = f"The isolation is {1 - share:.1%}; {100 * machine.isolation:g}% is wanted."
        enough = limits.within(share, 1 - machine.isolation)
        limits.check_frequency(job, "isolation", enough, message, linear=linear)
