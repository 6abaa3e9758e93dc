"""The families of functions, and the named regions in which errors are measured."""

from importlib import import_module

from tools.reference.family import Family

FAMILIES: dict[str, Family] = {
    name: import_module(f"tools.reference.{name}.inputs").FAMILY
    for name in ("central", "derivatives", "distributions", "noncentral")
}
REGIONS = tuple(region for family in FAMILIES.values() for region in family.regions)
FUNCTIONS = tuple(dict.fromkeys(name for r in REGIONS for name in r.functions))
FAMILY_OF = {name: key for key, family in FAMILIES.items() for name in family.bounds}
