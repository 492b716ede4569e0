"""From a design's sizes to its spring, with a refusal for each shape that cannot be."""

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.rubber_spring.couplings import BushCoupling, Coupling, TyreCoupling
from gonilo.geometry.rubber_spring.mounts import Block, Bush, Cord, Mount, Rail, RoundBlock
from gonilo.geometry.rubber_spring.parts import LONGEST
from gonilo.keys import keys_of
from gonilo.rubber_spring.design import SMALLEST, RubberSpring

THINNEST_WALL = 0.01
# Beyond these proportions rounding spoils the finite elements, long after any use has ended.
_FLATTEST_BUSH, _TALLEST_BLOCK, _THINNEST_TYRE = 1000, 50, 200
_SLACK = 1 - 1e-9


def spring_of(design: RubberSpring) -> Mount | Coupling:
    """The spring. A rail whose length is still to be found is given the longest."""
    match design.type:
        case "bush":
            return _bush(design)
        case "block":
            return _block(design)
        case "rail":
            thickness, height = _sizes(design, "thickness", "height")
            if design.length is None and not (design.machine and design.machine.isolation):
                raise DesignError("length", "is missing. Add it, or machine.isolation to find it.")
            return Rail(thickness, height, design.length or LONGEST)
        case "cord":
            diameter, length = _sizes(design, "diameter", "length")
            _at_least("length", length, 2 * diameter, 'is too short for a cord: try type = "block"')
            return Cord(diameter, length)
        case "bush-coupling":
            outer, bushes, pitch = _sizes(design, "outer_diameter", "bushes", "pitch_diameter")
            _at_least("outer_diameter", outer, 5, "has no room for a pin and its sleeve")
            return BushCoupling(_bush(design), int(bushes), pitch)
        case "tyre-coupling":
            return _tyre(design)


def _sizes(design: RubberSpring, *names: str) -> list[float]:
    for name in names:
        if getattr(design, name) is None:
            what = keys_of(RubberSpring)[name].help
            raise DesignError(name, f'is missing, and type = "{design.type}" needs it. {what}')
    return [getattr(design, name) for name in names]


def _at_least(name: str, value: float, least: float, cause: str) -> None:
    if value < least * _SLACK:
        raise DesignError(name, f"{value:g} mm {cause}. Make it at least {at_least(least)} mm.")


def _at_most(name: str, value: float, most: float, cause: str) -> None:
    if value * _SLACK > most:
        raise DesignError(name, f"{value:g} mm {cause}. Make it at most {at_most(most)} mm.")


def _bush(design: RubberSpring) -> Bush:
    bush = Bush(*_sizes(design, "inner_diameter", "outer_diameter", "length"))
    outer = bush.outer_diameter
    cause = f"leaves no rubber within the outer_diameter of {outer:g} mm"
    _at_most("inner_diameter", bush.inner_diameter, outer - 2 * THINNEST_WALL, cause)
    _at_least("length", bush.length, bush.wall / _FLATTEST_BUSH, "makes a membrane, not a bush")
    return bush


def _block(design: RubberSpring) -> Block | RoundBlock:
    if design.diameter is None:
        if design.width is None and design.length is None:
            raise DesignError("diameter", "is missing. Add it, or in its place width and length.")
        return Block(*_sizes(design, "width", "length", "height"))
    if sides := [name for name in ("width", "length") if getattr(design, name) is not None]:
        raise DesignError(
            "diameter",
            f"cannot be given together with {' and '.join(sides)}. "
            "Keep it for a round block, or remove it for a rectangular one.",
        )
    block = RoundBlock(*_sizes(design, "diameter", "height"))
    cause = 'is too slender for a block: try type = "cord"'
    _at_most("height", block.height, _TALLEST_BLOCK * block.diameter, cause)
    return block


def _tyre(design: RubberSpring) -> TyreCoupling:
    tyre = TyreCoupling(*_sizes(design, "outer_diameter", "flange_diameter", "width", "thickness"))
    cause = f"leaves no tyre on a flange_diameter of {tyre.flange_diameter:g} mm"
    _at_least("outer_diameter", tyre.outer_diameter, tyre.flange_diameter + 1, cause)
    rise = (tyre.outer_diameter - tyre.flange_diameter) / 2
    thickest = 0.9 * min(rise, tyre.width / 2)
    thinnest = max(SMALLEST, max(rise, tyre.width / 2) / _THINNEST_TYRE)
    if 1.01 * thinnest > thickest:
        raise DesignError(
            "width",
            f"is out of all proportion to a tyre that rises {rise:g} mm above its flanges. "
            f"Try {at_least(2 * rise, 2)} mm.",
        )
    _at_most("thickness", tyre.thickness, thickest, "leaves no hollow in the tyre")
    _at_least("thickness", tyre.thickness, thinnest, "is too thin for a tyre of this size")
    return tyre
