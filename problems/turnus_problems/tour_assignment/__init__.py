"""People for a given plan of shifts, over several weeks."""

from turnus_problems.tour_assignment.kernel import AssignmentState as AssignmentState
from turnus_problems.tour_assignment.problem import TourAssignment as TourAssignment
from turnus_problems.tours.kernel import PATTERN as PATTERN, SHIFT as SHIFT
