"""Rosters from a list of rules. The other roster problems, and a new kind of rule, build on this."""

from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.forms import DaySum, LineAutomaton
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import RosterState
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.problem import Roster
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked

__all__ = [
    "OFF",
    "Accounts",
    "Breach",
    "DaySum",
    "Edit",
    "Kind",
    "Limits",
    "LineAutomaton",
    "Roster",
    "RosterProgram",
    "RosterState",
    "Scope",
    "Worked",
]
