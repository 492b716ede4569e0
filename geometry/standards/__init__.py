"""Sizes and limits from standards."""
