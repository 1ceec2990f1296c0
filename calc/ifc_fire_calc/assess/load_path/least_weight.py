"""An element under the least that the modelled parts can weigh, with all its holds lasting."""

from ifc_fire_calc.assess.load_path.placing import Placed, Subject
from ifc_fire_calc.records.copying import replace
from ifc_fire_calc.records.load_path import Station, TakenDown
from ifc_fire_calc.records.messages import distinct


def under_least_weight(placed: Placed, subject: Subject) -> tuple[Subject, ...]:
    """One for each reading, of which at least one is real. None if any is without forces."""
    if placed.taken is None or placed.index is None:
        return ()
    readings = distinct(
        tuple(
            Station(x.bar, x.at_m, x.forces.times(sign) if x.either_way else x.forces)
            for x in stations
        )
        for stations in placed.taken.least()
        for sign in (1, -1)
    )
    path, found = replace(placed.taken.path, assumptions=()), []
    for stations in readings:
        taken = TakenDown(path=path, stations=stations, has_loads=True)
        system = Placed(placed.subject, placed.graph, placed.index, taken).in_system().system
        if not system.taken_down:
            return ()
        found.append(replace(subject, system=system))
    return tuple(found)
