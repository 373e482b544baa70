from .artifacts.findings import Verification as Verification
from .checking.report import CheckReport as CheckReport
from .commands.ablate import ablate as ablate
from .commands.as_pymoo import as_pymoo as as_pymoo
from .commands.check import check as check
from .commands.evaluate import evaluate as evaluate
from .commands.listing import listing
from .commands.new import new as new
from .commands.opening import load_study as load_study
from .commands.pack import pack as pack
from .commands.redraw import redraw as redraw
from .commands.reproduce import Reproduction as Reproduction, reproduce as reproduce
from .commands.solve import solve as solve
from .commands.staffing import Staffing as Staffing, staffing as staffing
from .commands.study import study as study
from .commands.tune import tune as tune
from .commands.verify import verify as verify
from .contracts.evaluation import Evaluation as Evaluation, Violation as Violation
from .contracts.operator import Operator as Operator, operator as operator
from .contracts.parameter import Preset as Preset, parameter as parameter
from .contracts.problem import (
    Instance as Instance,
    Kernel as Kernel,
    Objective as Objective,
    Problem as Problem,
    Rule as Rule,
    Space as Space,
)
from .contracts.rule import ListedRule as ListedRule, Rules as Rules, rule as rule
from .errors import (
    InputError as InputError,
    PluginError as PluginError,
    TurnusError as TurnusError,
    TurnusWarning as TurnusWarning,
)
from .files.demand import Demand as Demand
from .files.schedule import (
    Schedule as Schedule,
    Shift as Shift,
    read_schedule as read_schedule,
    write_schedule as write_schedule,
)
from .loading.known import Known as Known, known_of as known_of
from .loading.tasks import load as load
from .program.model import Program as Program, Subprogram as Subprogram
from .reproduction.claim import Claim as Claim
from .reproduction.lab import Lab as Lab
from .reproduction.paper import Paper as Paper
from .results.folder import load_run as load_run
from .results.result import Result as Result
from .search.algorithm import Algorithm as Algorithm
from .search.run import Run as Run
from .studies.report import Study as Study
from .tuning.report import Tuning as Tuning

list = listing
__version__: str
