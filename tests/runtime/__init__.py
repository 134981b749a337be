"""Kernels, their cache, and interrupts."""
