"""The staff scheduling benchmark of Curtois and Qu."""

from turnus_problems.nurse_rostering.kernel import NurseState as NurseState
from turnus_problems.nurse_rostering.problem import NurseRostering as NurseRostering
from turnus_problems.roster.grid import OFF as OFF
