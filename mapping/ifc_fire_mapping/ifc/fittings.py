"""What kind of building service a product is, where it may sit in a ceiling or lining."""

from ifc_fire_mapping.ifc.element import Element
from ifc_fire_mapping.ifc.entities import Entity, text
from ifc_fire_mapping.text.covers import is_named

_SERVICE = "IfcDistributionElement"
_RUNS = ("IfcFlowSegment", "IfcFlowFitting")
_CONTROLS = "IfcDistributionControlElement"
_MOUNTED = ("IfcFireSuppressionTerminal", "IfcSanitaryTerminal", "IfcSpaceHeater")


def is_run(entity: Entity) -> bool:
    """A duct, pipe or cable tray, or a bend in one."""
    return any(map(entity.is_a, _RUNS))


def is_fitting(thing: Element) -> bool:
    """A service, or anything that is named as let in."""
    is_named_so = is_named("fitting", thing.name) or is_named("recessed", thing.name)
    return is_named_so or thing.entity.is_a(_SERVICE)


def describe_fitting(fitting: Element) -> None:
    """Adds its type and properties."""
    from ifcopenshell.util.element import get_psets, get_type

    try:
        kind, properties = get_type(fitting.entity), get_psets(fitting.entity)
    except (AttributeError, IndexError, RuntimeError, TypeError):
        return  # With faulty relations it is not shown to be rated.
    fitting.type_name, fitting.properties = text(kind, "Name"), properties
    if kind is not None and not is_run(fitting.entity):
        # IFC2X3 tells its terminals apart by their types alone.
        fitting.ifc_class = kind.is_a().removesuffix("Type")


def is_usually_mounted(fitting: Element) -> bool:
    """Sprinklers, basins and radiators; but also hose cabinets, cisterns and radiant panels."""
    return fitting.ifc_class in _MOUNTED or fitting.entity.is_a(_CONTROLS)
