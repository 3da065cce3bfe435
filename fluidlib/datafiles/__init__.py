"""Users' tables in. The names handed on here are for the rest of the course; users call the two `read_` functions."""

from ._flow_record import FlowRecord as FlowRecord
from ._flow_record import Question as Question
from ._flow_record import flow_record as flow_record
from ._flow_record import read_flow_record as read_flow_record
from ._gauges import GAUGES as GAUGES
from ._reader import Reading as Reading
from ._reader import opened as opened
from ._reader import read_pump_curve as read_pump_curve
from ._sheets import MOST_BYTES as MOST_BYTES
from ._sheets import Unclear as Unclear
from ._sheets import shown as shown
from ._units import USUAL as USUAL
from ._vocabulary import ROLES as ROLES
from ._vocabulary import WORDS as WORDS

__all__: list[str] = []
