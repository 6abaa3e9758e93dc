"""Where the noncentral functions are measured, and what they must meet there."""

from tools.reference.family import Family

FAMILY = Family((), {}, {}, (), {}, lambda size: {})
