"""search: first fit, then the steps of `auto` that search, whatever the graph's class."""

from edgecolor.solvers.auto.loop import Loop
from edgecolor.solvers.auto.steps import STEPS

PREPARING = ("first_fit", "overfull_components")
solve = Loop([step for step in STEPS if step.name in PREPARING or step.method == "search"]).solve
