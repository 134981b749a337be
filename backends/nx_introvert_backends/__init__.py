"""The NetworkX backends of nx-introvert. Reach them through NetworkX, not by import.

``import networkx`` loads `info`, and any dispatched call may load a backend, so these modules
import nothing heavy until one of their functions runs.
"""
