"""A spring's stiffnesses, where each comes from, and the picture of its deformed section."""

from math import ceil

from gonilo.exporters import rubber_spring as export
from gonilo.geometry.rubber_spring.couplings import BushCoupling, Coupling, TyreCoupling
from gonilo.geometry.rubber_spring.deformation import deformed_section
from gonilo.geometry.rubber_spring.isolation import STRAIN_LIMITS
from gonilo.geometry.rubber_spring.material import Rubber
from gonilo.geometry.rubber_spring.mounts import ROUND_MODES, Block, Mount, Rail
from gonilo.geometry.rubber_spring.stiffness import Stiffness
from gonilo.job import Job
from gonilo.results import Result

_UNITS = {
    "axial": "N/mm",
    "radial": "N/mm",
    "lengthwise": "N/mm",
    "torsional": "N·m/rad",
    "conical": "N·m/rad",
}


def _declared(prefix: str, modes: tuple[str, ...]) -> dict[str, Result]:
    return {
        f"{prefix}{mode}_stiffness": Result(f"{mode.capitalize()} stiffness", _UNITS[mode])
        for mode in modes
    }


OWN_RESULTS = _declared("", tuple(_UNITS))
BUSH_RESULTS = _declared("bush.", ROUND_MODES)
RESULTS = {
    **OWN_RESULTS,
    **{f"method.{mode}": Result(f"{mode.capitalize()} stiffness by") for mode in _UNITS},
    **BUSH_RESULTS,
}
TYRE_SHIFT = 0.15
"""Of its width: the axial misalignment at which a tyre is pictured."""


def report_stiffnesses(spring: Mount | Coupling, rubber: Rubber, job: Job) -> None:
    for mode in spring.modes:
        stiffness = spring.stiffness(mode, rubber)
        job.give({f"{mode}_stiffness": _in_units(mode, stiffness)})
        job.give({f"method.{mode}": _method(stiffness)})
        if isinstance(spring, BushCoupling):
            one = spring.bush.stiffness(mode, rubber)
            job.give({f"bush.{mode}_stiffness": _in_units(mode, one)})
    if isinstance(spring, Block | Rail):
        _check_proportions(spring.layer if isinstance(spring, Rail) else spring, job)
    job.note(
        "compound",
        "Stiffnesses are static, for small strains. Compounds of one hardness scatter by 15% or "
        "more, and filled ones are stiffer in vibration: frequencies use a dynamic_factor of "
        f"{rubber.dynamic_factor:g}.",
    )


def _in_units(mode: str, stiffness: Stiffness) -> float:
    return stiffness.value / (1 if _UNITS[mode] == "N/mm" else 1000)


def _method(stiffness: Stiffness) -> str:
    """The method and its error in words.

    >>> _method(Stiffness(1, "simple shear", 0.083))
    'simple shear, about 8% too stiff'
    """
    percent = 100 * abs(stiffness.error)
    if not percent:
        return stiffness.method
    if stiffness.method == "finite elements" or percent < 1:
        return f"{stiffness.method}, within {ceil(10 * percent) / 10:g}%"
    return (
        f"{stiffness.method}, about {percent:.0f}% too {'stiff' if stiffness.error > 0 else 'soft'}"
    )


def _check_proportions(layer: Block, job: Job) -> None:
    side = min(layer.width, layer.length)
    flat = layer.height <= side
    message = f"The rubber is {layer.height:g} mm thick; the formulas hold up to its lesser side, "
    advice = "" if flat else " It bends more than it shears: use thinner rubber, or a round block."
    job.check("proportions", flat, f"{message}{side:g} mm.{advice}")


def section_figure(
    spring: Mount | Coupling, rubber: Rubber, direction: str, load: float | None, job: Job
) -> None:
    """``load`` is a mount's force in N or a coupling's torque in N·mm; ``None`` is the limit."""
    if isinstance(spring, TyreCoupling):
        tyre, shift = spring, TYRE_SHIFT * spring.width
        job.figure(
            f"The tyre's section when the shafts close up by {shift:.3g} mm, true to scale",
            lambda: export.plots.section_plot(deformed_section(tyre, "axial", shift, rubber)),
        )
        return
    ring = spring if isinstance(spring, BushCoupling) else None
    mount = spring.bush if isinstance(spring, BushCoupling) else spring
    direction = "radial" if ring else direction

    def draw() -> str:
        force = ring.pin_force(load, rubber) if ring and load else load
        loading = mount.loading(direction, force or 1.0, rubber)
        share = STRAIN_LIMITS[loading.strain_kind] / loading.strain
        deflection = loading.deflection * (min(share, 1) if load else share)
        return export.plots.section_plot(deformed_section(mount, direction, deflection, rubber))

    under = f"under its {direction} load, up to" if load else f"under {direction} load at"
    job.figure(f"The rubber's section {under} the strain limit, true to scale", draw)
