"""The cross sizes of the members: in proportion to the lengths, unless they are given."""

from contextlib import suppress
from dataclasses import dataclass, replace
from math import floor, log10

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.linkage.drive import Drive
from gonilo.geometry.linkage.stages import Crank, FourBar, SlottedArm
from gonilo.geometry.search import last_true
from gonilo.geometry.standards.screws import Screw, screws

#: The longest member in pin diameters. Beyond it the parts are wires.
SLENDEREST = 5000

#: Round keys in each joint of an arm and its shaft.
DOWELS = 3

_THINNEST_PIN, _THICKEST_PIN = 0.02, 1000.0
_SERIES = (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)


def stock_sizes(limit: float) -> list[float]:
    """Common sizes of bar and plate up to a limit, from the largest down.

    >>> stock_sizes(23)[:4]
    [20.0, 16.0, 12.0, 10.0]
    """
    top = floor(log10(limit) + 1e-9)
    sizes = [float(f"{step}e{power}") for power in range(top - 4, top + 1) for step in _SERIES]
    return [size for size in reversed(sizes) if size <= limit * (1 + 1e-9)]


def screw_within(diameter: float) -> Screw | None:
    """The largest screw up to a diameter, if the standard has one so small."""
    return next((s for s in reversed(screws().values()) if s.diameter <= diameter), None)


@dataclass(frozen=True)
class Sizes:
    """In mm. ``width`` is that of a link between its eyes."""

    pin: float
    shaft: float
    width: float
    thickness: float

    @property
    def eye(self) -> float:
        return max(self.width, 2 * self.pin)

    @property
    def dowel(self) -> float:
        """Of the round keys that lock an arm to its shaft. One flat key in a link is too short."""
        return stock_sizes(self.shaft / 5)[0]

    @property
    def hub(self) -> float:
        return max(self.eye, 2 * self.shaft)

    @property
    def plate(self) -> float:
        """The thickness of the frame, which is also the length of its bearings."""
        return 2 * self.thickness

    @property
    def gap(self) -> float:
        """Between two layers: room for a pin's head."""
        return 0.3 * self.pin

    @property
    def wall(self) -> float:
        """The least metal between two holes."""
        return 0.3 * self.pin

    @property
    def bed_width(self) -> float:
        """Across a ram and its two guides."""
        return 6 * self.pin

    def slot_reach(self, travel: float) -> float:
        """From the middle of a slot to its end, for a block that travels this far each way."""
        return travel + 1.3 * self.pin

    @property
    def shortest_arm(self) -> float:
        """From a shaft to a pin in the same member."""
        return (self.shaft + self.dowel + self.pin) / 2 + self.wall


@dataclass(frozen=True)
class SizeWish:
    """What is given of the sizes."""

    pin: float | None = None
    shaft: float | None = None
    width: float | None = None
    thickness: float | None = None

    def around(self, pin: float) -> Sizes:
        return Sizes(
            pin,
            self.shaft or stock_sizes(1.7 * pin)[0],
            self.width or stock_sizes(1.6 * pin)[0],
            self.thickness or stock_sizes(0.85 * pin)[0],
        )


def _spans(drive: Drive, sizes: Sizes) -> list[tuple[str, float, float]]:
    """Each key that must leave room for holes, with the room that it leaves and that needed."""
    stage, bare = drive.stage, isinstance(drive.stage, Crank)
    link = 1.8 * sizes.pin
    spans = [("crank", stage.crank, max(sizes.shortest_arm, link))]
    if isinstance(stage, FourBar):
        spans += [("coupler", stage.coupler, link), ("rocker", stage.rocker, sizes.shortest_arm)]
    if isinstance(stage, SlottedArm):
        beside = max((sizes.shaft + sizes.dowel) / 2 + sizes.wall, 0.65 * sizes.shaft)
        spans.append(("frame", abs(stage.frame - stage.crank), beside + sizes.slot_reach(0)))
    for ram in drive.rams[:1]:
        spans.append(("coupler" if bare else "ram.link", ram.link, link))
        spans.append(("crank" if bare else "ram.arm", ram.arm, sizes.shortest_arm))
    if len(drive.rams) == 2:
        spans.append(("ram.offset", abs(drive.rams[0].offset), sizes.bed_width / 2 + sizes.wall))
    return spans


def _tight(drive: Drive, sizes: Sizes) -> str | None:
    return next((key for key, room, need in _spans(drive, sizes) if room < need), None)


def _longest(drive: Drive) -> float:
    lengths = [*vars(drive.stage).values(), *(max(r.arm, r.link) for r in drive.rams)]
    return float(max(lengths))


def _check_proportions(sizes: Sizes, longest: float) -> None:
    pin = sizes.pin
    for key, size, low, high in (
        ("pin_diameter", pin, max(longest / SLENDEREST, _THINNEST_PIN), longest),
        ("shaft_diameter", sizes.shaft, pin / 2, 5 * pin),
        ("width", sizes.width, pin / 4, 20 * pin),
        ("thickness", sizes.thickness, pin / 20, 10 * pin),
    ):
        if not low * (1 - 1e-9) <= size <= high * (1 + 1e-9):
            other = f"a member {longest:.4g} mm long" if key[0] == "p" else f"pins of {pin:g} mm"
            bound = f"least {at_least(low)}" if size < low else f"most {at_most(high)}"
            raise DesignError(
                f"members.{key}", f"is out of proportion to {other}. Make it at {bound} mm."
            )


def _no_room(drive: Drive, wish: SizeWish, pin: float, least: float) -> DesignError:
    tight = _tight(drive, wish.around(pin))
    where = {"frame": "between the slot and the pivot", "ram.offset": "between the two rams"}
    cause = f"leaves no room {where.get(tight or '', f'for the holes in the {tight}')}"
    cause = cause.replace("ram.", "ram's ")
    if wish.pin and not _tight(drive, wish.around(least)):
        limit = last_true(lambda size: not _tight(drive, wish.around(size)), least, pin)
        return DesignError("members.pin_diameter", f"{cause}. Make it at most {at_most(limit)} mm.")
    if wish.shaft and not _tight(drive, replace(wish, shaft=None).around(least)):
        return DesignError("members.shaft_diameter", f"{cause}. Make it smaller, or leave it out.")
    return DesignError(
        tight or "crank",
        f"{cause}, even with pins of {least:.3g} mm, the thinnest that suit the other lengths. "
        "Make it larger beside them.",
    )


def choose_sizes(drive: Drive, wish: SizeWish) -> Sizes:
    """The given sizes, and for the others stock sizes that suit the lengths."""
    longest = _longest(drive)
    least = max(longest / SLENDEREST, _THINNEST_PIN)
    usual = max(drive.stage.crank / 5, longest / 25)
    usual = min(usual, (wish.width or 2 * usual) / 1.5, wish.shaft or usual, _THICKEST_PIN)
    usual = min(usual, 8 * (wish.thickness or usual))
    pins = [wish.pin] if wish.pin else [p for p in stock_sizes(max(usual, 2 * least)) if p >= least]
    for pin in pins:
        if not _tight(drive, sizes := wish.around(pin)):
            _check_proportions(sizes, longest)
            return sizes
    raise _no_room(drive, wish, pins[-1], least)


def larger_sizes(drive: Drive, wish: SizeWish, usual: Sizes) -> list[Sizes]:
    """The sizes with thicker stock pins for which there is still room, from the thinnest."""
    pins = [] if wish.pin else [p for p in stock_sizes(3 * usual.pin) if p > usual.pin]
    found = []
    for pin in reversed(pins):
        with suppress(DesignError):
            found.append(choose_sizes(drive, replace(wish, pin=pin)))
    return [sizes for sizes in found if sizes.pin <= min(sizes.shaft, sizes.width)]
