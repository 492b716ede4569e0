"""Ring-spring connections of a shaft and a hub."""

from gonilo.kinds import Kind
from gonilo.ring_spring.design import RingSpring
from gonilo.ring_spring.plan import plan
from gonilo.ring_spring.results import RESULTS

KIND = Kind(
    title="Ring-spring connection",
    model=RingSpring,
    plan=plan,
    results=RESULTS,
    examples={"ring-spring": {"shaft_diameter": 40, "torque": 400, "allowed_pressure": 200}},
)

__all__ = ["KIND", "RingSpring"]
