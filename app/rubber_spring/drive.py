"""A coupling in its drive: twist, resonance and their checks."""

from math import degrees, pi

from gonilo.exporters import rubber_spring as export
from gonilo.geometry.errors import DesignError
from gonilo.geometry.rubber_spring.couplings import (
    MAX_TYRE_GROWTH,
    MAX_TYRE_TWIST,
    BushCoupling,
    Coupling,
    TyreCoupling,
)
from gonilo.geometry.rubber_spring.isolation import torsional_frequency, transmissibility
from gonilo.geometry.rubber_spring.material import Rubber
from gonilo.job import Job
from gonilo.results import Result
from gonilo.rubber_spring import limits
from gonilo.rubber_spring.design import Drive

RESULTS = {
    "drive.validity": Result("Load"),
    "drive.power": Result("Power", "kW"),
    "drive.twist": Result("Twist", "°", 3),
    "drive.pin_force": Result("Force on one pin", "N"),
    "drive.strain": Result("Strain", "", 3),
    "drive.stress": Result("Stress", "MPa", 3),
    "drive.natural_frequency": Result("Torsional natural frequency", "Hz", 2),
    "drive.frequency_ratio": Result("Frequency ratio", "", 2),
    "drive.transmissibility": Result("Transmissibility", "", 4),
}


def plan_drive(drive: Drive, coupling: Coupling, rubber: Rubber, job: Job) -> None:
    if not (drive.torque or drive.inertias):
        raise DesignError("drive.torque", "is missing. Add it, or drive.inertias, or both.")
    job.defer(lambda: _report(drive, coupling, rubber, job))
    if inertias := drive.inertias:
        job.figure(
            "Transmissibility against speed, while the load is in the linear range",
            lambda: export.plots.transmissibility_plot(
                {"Torsion": 60 * _frequency(coupling, rubber, inertias)}, drive.damping, drive.speed
            ),
        )


def _frequency(coupling: Coupling, rubber: Rubber, inertias: tuple[float, float]) -> float:
    stiffness = coupling.stiffness("torsional", rubber).value
    return torsional_frequency(stiffness * rubber.dynamic_factor, inertias)


def _report(drive: Drive, coupling: Coupling, rubber: Rubber, job: Job) -> None:
    linear = _report_torque(1000 * drive.torque, coupling, rubber, job) if drive.torque else True
    if isinstance(coupling, TyreCoupling) and drive.speed:
        linear &= _check_growth(coupling, drive.speed, rubber, job)
    job.give({"drive.validity": limits.validity(linear) if drive.torque or not linear else None})
    if drive.torque and drive.speed:
        job.give({"drive.power": drive.torque * drive.speed * pi / 30_000})
    frequency = _frequency(coupling, rubber, drive.inertias) if drive.inertias else None
    job.give({"drive.natural_frequency": frequency})
    if not (frequency and drive.speed):
        job.note("resonance", "Give drive.speed and drive.inertias to have it checked.")
        return
    ratio = drive.speed / 60 / frequency
    share = float(transmissibility(ratio, drive.damping))
    job.give({"drive.frequency_ratio": ratio, "drive.transmissibility": share})
    clear, message = limits.clear_of_resonance(ratio, "torsional")
    message += " That is for one impulse a turn; engines and piston pumps give more."
    limits.check_frequency(job, "resonance", clear, message, linear=linear)


def _report_torque(torque: float, coupling: Coupling, rubber: Rubber, job: Job) -> bool:
    """Whether the torque, in N·mm, is within the linear range."""
    loading = coupling.loading(torque, rubber)
    twist = degrees(loading.deflection)
    job.give({"drive.twist": twist, "drive.strain": loading.strain, "drive.stress": loading.stress})
    limits.check_load(job, loading, "a larger coupling")
    if isinstance(coupling, BushCoupling):
        job.give({"drive.pin_force": coupling.pin_force(torque, rubber)})
        return limits.is_linear(loading)
    moderate = limits.within(loading.deflection, MAX_TYRE_TWIST)
    message = f"The tyre twists by {twist:.3g}°; the limit is {degrees(MAX_TYRE_TWIST):g}°."
    job.check("twist", moderate, message + ("" if moderate else " Use a thicker or harder tyre."))
    return moderate and limits.is_linear(loading)


def _check_growth(tyre: TyreCoupling, speed: float, rubber: Rubber, job: Job) -> bool:
    growth = tyre.growth(speed * pi / 30, rubber)
    holds = limits.within(growth, MAX_TYRE_GROWTH)
    message = f"Spinning raises the arch by {growth:.1%}; the limit is {MAX_TYRE_GROWTH:.0%}."
    remedy = "" if holds else " Use a smaller, thicker or harder tyre."
    job.check("centrifugal_growth", holds, message + remedy)
    return holds
