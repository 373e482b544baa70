"""People for a given plan of shifts, over several weeks."""

from turnus_problems.tour_assignment.problem import TourAssignment as TourAssignment
