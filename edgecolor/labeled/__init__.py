"""Graphs and colorings with their labels, and the ways between labels and indices."""

from edgecolor.labeled.coloring import Coloring
from edgecolor.labeled.graph import LabeledGraph, Labels, label_of, sided_label
