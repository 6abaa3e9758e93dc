"""The families of functions, and the named regions in which errors are measured."""

from importlib import import_module
from pathlib import Path

from tools.reference.family import Family

FAMILIES: dict[str, Family] = {
    path.parent.name: import_module(f"tools.reference.{path.parent.name}.inputs").FAMILY
    for path in sorted(Path(__file__).parent.glob("*/inputs.py"))
}
REGIONS = tuple(region for family in FAMILIES.values() for region in family.regions)
FUNCTIONS = tuple(dict.fromkeys(name for r in REGIONS for name in r.functions))
FAMILY_OF = {name: key for key, family in FAMILIES.items() for name in family.bounds}
