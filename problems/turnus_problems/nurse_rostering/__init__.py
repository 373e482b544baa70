"""The staff scheduling benchmark of Curtois and Qu."""

from turnus_problems.nurse_rostering.problem import NurseRostering as NurseRostering
