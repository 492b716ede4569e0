"""What a ring-spring design gives: results, checks, five parts, their assembly and the plots."""

from gonilo.exporters import ring_spring as export
from gonilo.exporters.sheet import Sheet, Table
from gonilo.geometry.placements import Placement, shift
from gonilo.geometry.ring_spring.layout import Layout
from gonilo.job import Job
from gonilo.ring_spring import results
from gonilo.ring_spring.checks import check_all, is_listed
from gonilo.ring_spring.design import GREATEST_PRESSURE, RingSpring
from gonilo.ring_spring.sizing import fitted_gaps, given_force, joint_of, needed_torque

_ASSEMBLY_DATA = ("slip_torque", "rated_torque", "holding_force", "total_force")


def plan(design: RingSpring, job: Job) -> None:
    joint = joint_of(design)
    layout = Layout(joint)
    job.use(_values_used(design, layout))
    job.give(results.force_results(design, joint))
    job.give(results.part_results(layout))
    job.give(results.stress_results(design, joint))
    job.defer(lambda: check_all(design, layout, job))
    _plan_parts(layout, job)
    job.assemble(lambda _: _placements(layout), lambda: _assembly_sheet(design, layout, job))
    _plan_figures(design, layout, job)


def _values_used(design: RingSpring, layout: Layout) -> dict[str, object]:
    joint, rings = layout.joint, layout.rings
    return {
        "hub_bore": rings.hub_bore,
        "pair_width": rings.pair_width,
        "ring_width": rings.ring_width,
        "pairs": joint.stack.pairs,
        "allowed_pressure": min(joint.allowed_pressure, GREATEST_PRESSURE),
        "hub_diameter": joint.hub_diameter,
        "shaft_gap": joint.stack.shaft_gap,
        "hub_gap": joint.stack.hub_gap,
        "screws": layout.screws.count,
        "screw_size": layout.screws.screw.name,
        "stress.edge_ramp": joint.members.edge_ramp,
        **({} if given_force(design) else {"clamp_force": joint.clamp_force}),
    }


def _plan_parts(layout: Layout, job: Job) -> None:
    at_shaft, at_hub = _matching_notes(layout)
    job.part(
        "inner_ring",
        lambda: export.solids.ring(layout, outer=False),
        lambda: export.ring_sheets.ring_sheet(layout, at_shaft, outer=False),
        colour=(0.85, 0.65, 0.25),
    )
    job.part(
        "outer_ring",
        lambda: export.solids.ring(layout, outer=True),
        lambda: export.ring_sheets.ring_sheet(layout, at_hub, outer=True),
        colour=(0.75, 0.33, 0.22),
    )
    job.part(
        "clamp",
        lambda: export.solids.clamp(layout),
        lambda: export.part_sheets.clamp_sheet(layout),
        colour=(0.30, 0.45, 0.65),
    )
    job.part(
        "shaft",
        lambda: export.solids.shaft(layout),
        lambda: export.part_sheets.shaft_sheet(layout, at_shaft),
    )
    job.part(
        "hub",
        lambda: export.solids.hub(layout),
        lambda: export.part_sheets.hub_sheet(layout, at_hub),
        colour=(0.50, 0.60, 0.52),
        main=True,
    )


def _matching_notes(layout: Layout) -> tuple[list[str], list[str]]:
    """The clamp force counts on a gap closer than the fits ensure only if the drawings say so."""
    stack = layout.joint.stack

    def note(parts: str, gap: float, loosest: float) -> list[str]:
        text = (
            f"Match {parts} to a diametral gap of at most {gap:g}, within or in place of the fit."
        )
        return [text] if gap < loosest else []

    at_shaft, at_hub = fitted_gaps(layout.rings)
    return (
        note("shaft and inner rings", stack.shaft_gap, at_shaft),
        note("hub and outer rings", stack.hub_gap, at_hub),
    )


def _placements(layout: Layout) -> list[Placement]:
    rings = [
        Placement(f"{part}_{number}", part, shift(z=z))
        for part in ("inner_ring", "outer_ring")
        for number, z in enumerate(layout.ring_places(outer=part == "outer_ring"), start=1)
    ]
    return [*rings, *(Placement(part, part) for part in ("clamp", "shaft", "hub"))]


def _assembly_sheet(design: RingSpring, layout: Layout, job: Job) -> Sheet:
    failed = ", ".join(check.name for check in job.checks if not check.passed)
    warning = [f"NOT FIT FOR USE AS IT IS. Failed checks: {failed}. See report.html."]
    series = design.series if is_listed(design, layout.joint) else ""
    data = Table("Connection", job.rows(*_ASSEMBLY_DATA))
    return export.assembly_sheet.assembly_sheet(
        layout, series, design.drawing.material, data, warning if failed else []
    )


def _plan_figures(design: RingSpring, layout: Layout, job: Job) -> None:
    joint = layout.joint
    job.figure(
        "Each pair's share of the slip torque, counted from the clamp.",
        lambda: export.plots.shares_plot(joint),
    )
    job.figure(
        "Slip torque against the friction on the rings, with the screws tightened as designed.",
        lambda: export.plots.friction_plot(joint, needed_torque(design)),
    )
    job.figure(
        "Von Mises stress in the shaft at slip. The bars are the rings' pressures, with edges "
        f"ramped over {joint.members.edge_ramp:g} mm, and the torque leaves to the right.",
        lambda: export.plots.stress_map(joint),
    )
    job.figure(
        f"The stresses along the radius at the worst section, z = {joint.peak.z:z.2f} mm.",
        lambda: export.plots.section_plot(joint),
    )
