"""Curves, surfaces, forces and stresses as arrays. No files and no CAD kernel."""
