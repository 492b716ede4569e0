"""From whatever a design gives to the drive: every length found, every wish met or refused."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import degrees, isclose, pi, radians, sin, sqrt

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.linkage import synthesis
from gonilo.geometry.linkage.drive import Drive
from gonilo.geometry.linkage.rams import (
    RamWish,
    arm_for_stroke,
    square_arm_angle,
    turning_ram,
    with_ram,
    without_ram,
)
from gonilo.geometry.linkage.stages import Crank, FourBar, SlottedArm
from gonilo.geometry.linkage.uniform import uniform_ram
from gonilo.geometry.search import last_true
from gonilo.linkage.design import MAY_LACK_RAM, SLOTTED, TURNING, Linkage, Ram

LENGTHS = ("frame", "crank", "coupler", "rocker")

#: The shorter of crank and frame over the longer, as far as a search or a wish may take it.
_PROPORTIONS = (0.002, 0.97)
#: A slotted lever in lengths of its slot's far end; the default arm in rockers.
_LEVER, _ARM, _TWIN_ARM = 1.4, 1.5, 0.5

Bar = FourBar | SlottedArm


def _ram(design: Linkage) -> Ram | None:
    return design.ram if design.ram or design.type in MAY_LACK_RAM else Ram()


def _wish(design: Linkage, ram: Ram, stage: Bar) -> RamWish:
    direction = None if ram.direction is None else radians(ram.direction % 360)
    twin, bend = design.type == "twin-ram", radians(ram.arm_angle or 0)
    if ram.arm_angle is None and not stage.turns:
        if direction is not None and (twin or ram.offset is None):
            bend = square_arm_angle(stage, direction)
        elif twin:
            bend = pi / 2
    return RamWish(ram.link, ram.offset, direction, bend, twin)


def _usual_arm(design: Linkage, stage: Bar) -> float:
    if stage.turns:
        return stage.crank
    shares = {"crank-rocker": _ARM, "twin-ram": _TWIN_ARM}
    return stage.rocker * shares.get(design.type, 1.0)


def _driven(design: Linkage, stage: Bar) -> Drive:
    """The stage with the design's ram, if it has one."""
    ram = _ram(design)
    if ram is None:
        return without_ram(stage)
    wish = _wish(design, ram, stage)
    arm = ram.arm or (arm_for_stroke(stage, ram.stroke, wish) if ram.stroke else None)
    if arm and design.type == "slotted-lever" and not design.rocker:
        # The lever need only hold the slot and the link's pin.
        stage = replace(stage, rocker=max(stage.crank + stage.frame, 0 if wish.arm_angle else arm))
    return with_ram(stage, arm or _usual_arm(design, stage), wish)


def _check_order(design: Linkage, crank: float, frame: float) -> None:
    turning, slotted = design.type in TURNING, design.type in SLOTTED
    if (frame < crank) if turning else (crank < frame):
        return
    others = ("slotted-lever", "whitworth") if slotted else ("crank-rocker", "drag-link")
    key, other, limit = ("frame", "crank", crank) if turning else ("crank", "frame", frame)
    swap = f', or take type = "{others[not turning]}"' if crank != frame else ""
    raise DesignError(
        key,
        f"must be shorter than the {other} for the arm to {'turn' if turning else 'rock'}. "
        f"Make it about {at_most(0.4 * limit, 2)} mm{swap}.",
    )


def _family_member(design: Linkage, crank: float, frame: float) -> FourBar:
    """With one of coupler and rocker given, the other is the one that keeps the time ratio."""
    key, given = ("coupler", design.coupler) if design.coupler else ("rocker", design.rocker or 0)
    centric, difference = design.type == "twin-ram", abs(frame**2 - crank**2)
    if centric:
        low, high, square = crank, frame, crank**2 + frame**2 - given**2
    elif design.coupler:
        low, high, square = min(crank, frame), 1e9, given**2 + difference
    else:
        low, high, square = max(crank, frame), 1e9, given**2 - difference
    if not low < given < high:
        best = synthesis.centric_optimum if centric else synthesis.lobe_optimum
        raise DesignError(
            key,
            f"is too {'short' if given <= low else 'long'}: the crank cannot turn fully. "
            f"The best is {getattr(best(crank, frame), key):.5g} mm; leave it out to get that.",
        )
    return FourBar(crank, design.coupler or sqrt(square), design.rocker or sqrt(square), frame)


def _stage(design: Linkage, crank: float, frame: float, *, best: bool = False) -> Bar:
    """With the design's coupler and rocker, unless the ``best`` ones are asked for."""
    _check_order(design, crank, frame)
    coupler, rocker = (None, None) if best else (design.coupler, design.rocker)
    if design.type in SLOTTED:
        usual = (crank + frame) * (_LEVER if crank < frame else 1)
        return SlottedArm(crank, rocker or usual, frame)
    if coupler and rocker:
        return FourBar(crank, coupler, rocker, frame)
    if coupler or rocker:
        return _family_member(design, crank, frame)
    centric = design.type == "twin-ram"
    return (synthesis.centric_optimum if centric else synthesis.lobe_optimum)(crank, frame)


def _scale(design: Linkage, shape: dict[str, float], stroke: Callable[[], float]) -> float:
    """What turns a shape into the design: by its first given length, or else by its stroke."""
    for name in LENGTHS:
        if given := getattr(design, name):
            return float(given / shape[name])
    if design.ram and design.ram.stroke:
        return design.ram.stroke / stroke()
    key = "frame" if "frame" in shape and design.type not in TURNING else "crank"
    raise DesignError(key, "is missing. Give one length, or ram.stroke, to set the size.")


def _sized(design: Linkage, shape: Bar) -> Bar:
    def stroke() -> float:
        assert design.ram is not None
        wish = replace(_wish(design, design.ram, shape), link=None, offset=None)
        return with_ram(shape, _usual_arm(design, shape), wish).stroke

    scale = _scale(design, vars(shape), stroke)
    scaled = {name: length * scale for name, length in vars(shape).items()}
    exact = {n: getattr(design, n) for n in scaled if isclose(getattr(design, n) or 0, scaled[n])}
    return replace(shape, **(scaled | exact))


def _in_proportion(design: Linkage, proportion: float) -> Drive:
    crank, frame = (1.0, proportion) if design.type in TURNING else (proportion, 1.0)
    stage = _sized(design, _stage(design, crank, frame, best=True))
    if design.crank or design.frame:
        stage = _stage(design, stage.crank, stage.frame)
    return _driven(design, stage)


def _proportion(design: Linkage) -> float:
    """Of crank and frame, in the type's own family, for the time ratio or the swing."""
    low, high = _PROPORTIONS
    if design.time_ratio:
        proportion = synthesis.lobe_proportion(design.time_ratio)
        if low <= proportion <= high:
            return proportion
        other = ", or give swing too" if design.type == "crank-rocker" and proportion < low else ""
        limits = [synthesis.lobe_time_ratio(limit) for limit in _PROPORTIONS]
        raise DesignError(
            "time_ratio",
            f"is out of this type's reach. "
            f"Use {at_least(limits[0])} to {at_most(limits[1])}{other}.",
        )
    if design.swing:
        swing = radians(design.swing)
        centric = design.type == "twin-ram"
        if design.swing > 150:
            raise DesignError("swing", "is out of this type's reach. Make it at most 150°.")
        return synthesis.centric_proportion(swing) if centric else sin(swing / 2)
    key = "frame" if design.crank else "crank"
    motion = "swing" if design.type == "twin-ram" else "time_ratio"
    raise DesignError(key, f"is missing. Give crank and frame, or one of them with {motion}.")


def _tuned(drive: Callable[[float], Drive], time_ratio: float, even: float, uneven: float) -> Drive:
    """The drive with a time ratio, of those that return faster from ``even`` to ``uneven``."""

    def too_little(value: float) -> bool:
        try:
            return drive(value).time_ratio < time_ratio
        except DesignError:
            return False

    return drive(last_true(too_little, even, uneven, 40))


def _with_arm(design: Linkage) -> Drive:
    free = design.type == "crank-rocker" and design.time_ratio and design.swing
    if design.crank and design.frame and (not free or (design.coupler and design.rocker)):
        return _driven(design, _stage(design, design.crank, design.frame))
    if free and design.time_ratio and design.swing:
        shape = synthesis.best_crank_rocker(design.time_ratio, radians(design.swing))
        return _driven(design, _sized(design, shape))
    drive, wanted = _in_proportion(design, _proportion(design)), design.time_ratio
    if wanted and drive.stage.turns and not isclose(drive.time_ratio, wanted, rel_tol=1e-7):
        # A guide that is turned or offset changes the time ratio, so the frame must make up for it.
        return _tuned(partial(_in_proportion, design), wanted, *_PROPORTIONS)
    return drive


def _slider_crank(design: Linkage) -> Drive:
    stroke = design.ram.stroke if design.ram else None
    open_offset = design.time_ratio and design.offset is None
    if design.time_ratio and open_offset and not (design.coupler and (design.crank or stroke)):
        unit = synthesis.best_slider_crank(design.time_ratio)
        shape = {"crank": 1.0, "coupler": unit.link}
        crank = _scale(design, shape, lambda: Drive(Crank(1.0), (unit,)).stroke)
        wish = RamWish(design.coupler or unit.link * crank, unit.offset * crank, 0.0)
        return with_ram(Crank(crank), crank, wish)
    if not (design.crank or stroke):
        raise DesignError("crank", "is missing. Give it, or ram.stroke.")

    def at(coupler: float | None, offset: float | None) -> Drive:
        placed = RamWish(coupler, offset, 0.0)
        crank = design.crank or arm_for_stroke(Crank(1.0), stroke or 0, placed)
        return with_ram(Crank(crank), crank, placed)

    if design.time_ratio and open_offset:
        far = design.coupler or 0
        return _tuned(lambda offset: at(design.coupler, offset), design.time_ratio, 0, far)
    if design.time_ratio and design.offset and not design.coupler:
        long = 100 * (design.crank or stroke or 0)
        return _tuned(lambda coupler: at(coupler, design.offset), design.time_ratio, long, 0)
    return at(design.coupler, design.offset)


def _uniform_ram(design: Linkage) -> Drive:
    ram = design.ram or Ram()
    wish = RamWish(ram.link, ram.offset, radians((ram.direction or 0) % 360))
    arm = ram.arm or (arm_for_stroke(Crank(1.0), ram.stroke, wish) if ram.stroke else design.crank)
    if arm is None:
        raise DesignError("crank", "is missing. Give it, or ram.stroke.")
    crank = design.crank or arm
    if design.frame:
        _check_order(design, crank, design.frame)
    placed = turning_ram(arm, replace(wish, arm_angle=radians(ram.arm_angle or 0)))
    given = design.coupler, design.rocker, design.frame
    return uniform_ram(crank, given, placed, ram.direction is not None)


def lengths_of(drive: Drive) -> dict[str, float]:
    """Those of crank, coupler, rocker and frame that the drive has."""
    lengths = dict(vars(drive.stage))
    return (
        lengths | {"coupler": drive.rams[0].link} if len(lengths) == 1 and drive.rams else lengths
    )


def _check_wishes(design: Linkage, drive: Drive) -> None:
    """More may be given than is needed, but then it must agree."""
    reached = lengths_of(drive) | {"time_ratio": drive.time_ratio, "swing": degrees(drive.swing)}
    wishes = [(name, getattr(design, name), value) for name, value in reached.items()]
    if design.ram and design.ram.stroke:
        wishes.append(("ram.stroke", design.ram.stroke, drive.stroke))
    for key, wish, value in wishes:
        if wish and not isclose(wish, value, rel_tol=1e-4):
            fixing = "one of those that fix it"
            if key == "time_ratio" and design.ram and design.type in TURNING:
                aimed = design.ram.direction is not None and not (design.crank and design.frame)
                fixing = "ram.direction, on which it depends" if aimed else fixing
            raise DesignError(
                key,
                f"{wish:g} cannot be met: the other keys make it {value:.6g}. "
                f"Leave out this key, or {fixing}.",
            )


def drive_of(design: Linkage) -> Drive:
    if design.ram and design.torque:
        raise DesignError("torque", "is for a rocker without a ram. Give ram.force instead.")
    if design.type == "scotch-yoke":
        drive = Drive(Crank(_scale(design, {"crank": 1.0}, lambda: 2.0)))
    elif design.type == "slider-crank":
        drive = _slider_crank(design)
    else:
        drive = _uniform_ram(design) if design.type == "uniform-ram" else _with_arm(design)
    _check_wishes(design, drive)
    return drive
