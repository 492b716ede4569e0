"""One drive of every type and way of stacking."""

from math import pi

from gonilo.geometry.linkage.drive import Drive, Ram
from gonilo.geometry.linkage.rams import RamWish, with_ram, without_ram
from gonilo.geometry.linkage.stages import Crank, FourBar, SlottedArm
from gonilo.geometry.linkage.synthesis import centric_optimum, lobe_optimum

ROCKER, DRAG = lobe_optimum(100, 250), lobe_optimum(100, 40)
LEVER, WHITWORTH = SlottedArm(100, 500, 250), SlottedArm(100, 140, 40)

DRIVES = {
    "crank-rocker": without_ram(ROCKER),
    "tight crank-rocker": without_ram(FourBar(40, 110, 72, 80)),
    "drag link": without_ram(DRAG),
    "slotted lever": without_ram(LEVER),
    "whitworth": without_ram(WHITWORTH),
    "scotch yoke": without_ram(Crank(50)),
    "slider-crank": Drive(Crank(50), (Ram(50, 200, 20),)),
    "short slider-crank": Drive(Crank(50), (Ram(50, 110, -20),)),
    "shaper": with_ram(ROCKER, 450, RamWish()),
    "shaper on the coupler's pin": with_ram(ROCKER, ROCKER.rocker, RamWish()),
    "slotter": with_ram(ROCKER, 300, RamWish(direction=pi / 2, arm_angle=-2.1)),
    "slotted shaper": with_ram(LEVER, 500, RamWish()),
    "press": with_ram(DRAG, 100, RamWish(offset=30, arm_angle=1.0)),
    "whitworth slotter": with_ram(WHITWORTH, 100, RamWish(link=180)),
    "twin ram": with_ram(centric_optimum(50, 200), 75, RamWish(arm_angle=pi / 2, twin=True)),
}
