"""The keys of a ring-spring design."""

from typing import Literal

from numpy.typing import ArrayLike

from gonilo.design import Design
from gonilo.geometry.ring_spring.capacity import MOST_PAIRS
from gonilo.geometry.ring_spring.clamp import MOST_SCREWS
from gonilo.geometry.ring_spring.stress import Stresses
from gonilo.geometry.standards.fits import LARGEST_SIZE
from gonilo.keys import REQUIRED, Table, key, size

LARGEST_SHAFT = 2500.0
GREATEST_PRESSURE = 2000.0

ScrewSize = Literal[
    "M3", "M4", "M5", "M6", "M8", "M10", "M12", "M14", "M16",
    "M20", "M24", "M30", "M36", "M42", "M48", "M56", "M64",
]  # fmt: skip


class Stress(Table):
    probes: tuple[tuple[float, float], ...] = key(
        (),
        "Points [r, z] at which to report the stresses; z = 0 where the first inner ring begins.",
        "mm",
        least=-1e6,
        most=1e6,
        example=[[15, 3.4], [20, 30]],
    )
    poisson_ratio: float = key(0.3, "Of the shaft.", least=0, most=0.49)
    edge_ramp: float | None = size(
        None,
        "Width over which the pressure rises at a ring's edge. Default: a tenth of the ring's.",
        least=1e-4,
        example=0.68,
    )


class RingSpring(Design):
    """A shaft and a hub, joined by pairs of tapered rings that a clamp presses together."""

    at_most_one = (("clamp_force", "total_force", "contact_pressure"),)

    kind: Literal["ring-spring"] = key("ring-spring", "The kind of design.")
    shaft_diameter: float = size(REQUIRED, "Under the rings.", least=4, most=LARGEST_SHAFT)
    shaft_bore: float = size(0.0, "Makes the shaft hollow.", least=0, example=20)
    series: Literal["Z1", "RfN 8004"] = key("Z1", "Gives the ring's sizes that are not stated.")
    hub_bore: float | None = size(
        None, "The rings' outside diameter. Default: by series.", most=LARGEST_SIZE, example=45
    )
    pair_width: float | None = size(
        None, "Of two rings, one in the other. Default: by series.", least=1, most=1000, example=8
    )
    ring_width: float | None = size(
        None,
        "Of one ring. Default: by series, or 0.85 of pair_width.",
        least=0.85,
        most=850,
        example=6.8,
    )
    cone_angle: float = key(16.7, "Between the cone and the axis.", "°", least=1, most=35)
    pairs: int | None = key(
        None,
        "Default: the fewest that carry the torque; 1 when a force or pressure is given.",
        least=1,
        most=MOST_PAIRS,
        example=2,
    )
    clamped_ring: Literal["outer", "inner"] = key(
        "outer", "The ring that the clamp bears on. The outer one gives more torque."
    )
    friction: float = key(0.175, "On every face of the rings; dry steel.", least=0.02, most=0.5)
    torque: float | None = key(
        None, "The greatest that is to be carried.", "N·m", least=1e-3, most=1e9, example=400
    )
    safety_factor: float = key(1.5, "Slip torque over torque.", least=1, most=20)
    clamp_force: float | None = key(
        None,
        "Axial, once the gaps are closed. Default: what torque needs, or the most allowed.",
        "N",
        least=1e-6,
        most=1e13,
        example=80000,
    )
    total_force: float | None = key(
        None,
        "Axial, with the force that closes the gaps; in place of clamp_force.",
        "N",
        above=0,
        most=1e13,
        example=95000,
    )
    contact_pressure: float | None = key(
        None,
        "Of the first pair on the shaft; in place of clamp_force.",
        "MPa",
        least=0.01,
        most=GREATEST_PRESSURE,
        example=150,
    )
    allowed_pressure: float | None = key(
        None,
        "On the shaft and in the hub's bore. Default: what the yields allow.",
        "MPa",
        least=1e-4,
        most=GREATEST_PRESSURE,
        example=200,
    )
    shaft_yield: float = key(350.0, "Yield strength of the shaft.", "MPa", least=20, most=2000)
    hub_yield: float = key(350.0, "Yield strength of the hub.", "MPa", least=20, most=2000)
    hub_diameter: float | None = size(
        None, "Outside. Default: the least that holds the pressure and the screws.", example=100
    )
    shaft_gap: float | None = size(
        None, "Diametral, in the inner ring. Default: the loosest of E7/f6.", least=0, example=0.08
    )
    hub_gap: float | None = size(
        None,
        "Diametral, round the outer ring. Default: the loosest of H7/f7.",
        least=0,
        example=0.05,
    )
    screws: int | None = key(
        None,
        "1 is a central screw; more make a bolt circle. Default: to suit the force.",
        least=1,
        most=MOST_SCREWS,
        example=8,
    )
    screw_size: ScrewSize | None = key(None, "Default: to suit the force.", example="M10")
    screw_grade: Literal["8.8", "10.9", "12.9", "A2-70", "A4-80"] = key(
        "8.8", "Property class of the screws."
    )
    stress: Stress = key(Stress(), "The stress field in the shaft.")

    def stresses(self, r: ArrayLike, z: ArrayLike) -> Stresses:
        """The shaft's stresses in MPa at the slip torque, at radii and axial places in mm.

        ``r`` and ``z`` broadcast against each other, so a column and a row give a map.
        """
        from gonilo.job import job_of
        from gonilo.ring_spring.sizing import joint_of

        checked = job_of(self).design
        assert isinstance(checked, RingSpring)
        return joint_of(checked).stress.at(r, z)
