"""Worms, their cutters and their wheels."""
