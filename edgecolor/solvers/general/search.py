"""search: first fit, then the steps of `auto` that search, whatever the graph's class."""

from edgecolor.solvers.auto.loop import Loop
from edgecolor.solvers.auto.steps import STEPS

solve = Loop([step for step in STEPS if step.name == "first_fit" or step.method == "search"]).solve
