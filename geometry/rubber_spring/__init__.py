"""Rubber springs: stiffness from elasticity, isolation, and the outlines of the parts."""
