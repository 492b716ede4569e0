"""Seeded random designs: one module a subject, each with ``random_design(rng)``."""
