"""Seeded random designs: one module a subject, each with ``random_design(rng)``."""

SUBJECTS = ("worm", "cutters", "wheel", "ring_spring", "linkage", "rubber_spring")
