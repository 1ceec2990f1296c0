"""References to clauses and papers, whose numbers and titles no language changes."""

import re
from functools import cache, lru_cache

from ifc_fire_exporters.messages import phrases, spoken

CITED = "cited|"


def cited(reference: str) -> str:
    """With the words that the phrases ``cited|word`` translate, such as Table and Annex."""
    return _cited(reference, spoken())


@lru_cache(maxsize=4096)
def _cited(reference: str, language: str) -> str:
    pattern = _known(language)
    if pattern is None:
        return reference
    return pattern.sub(lambda found: str(phrases(language)[CITED + found[0]]), reference)


@cache
def _known(language: str) -> re.Pattern[str] | None:
    known = [key.removeprefix(CITED) for key in phrases(language) if key.startswith(CITED)]
    either = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    return re.compile(rf"(?<!\w)(?:{either})(?!\w)") if known else None
