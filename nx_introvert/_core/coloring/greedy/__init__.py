"""Greedy steps."""
