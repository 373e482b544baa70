"""Multi-activity shift scheduling, as in the benchmark of Qu and Curtois."""

from turnus_problems.multi_activity.kernel import ActivityState as ActivityState
from turnus_problems.multi_activity.problem import MultiActivity as MultiActivity
from turnus_problems.multi_activity.row import (
    ACTIVITY as ACTIVITY,
    LENGTH as LENGTH,
    NONE as NONE,
    START as START,
    STINT as STINT,
    stint_count as stint_count,
)
