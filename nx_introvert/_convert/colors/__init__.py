"""Colours and their lists."""
