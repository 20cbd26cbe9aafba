"""True and false, as people and spreadsheets spell them."""

_TRUE = "true t yes y 1 1.0 x on ✓ ✔ ☑ wahr ja vrai oui verdadero verdadeiro vero sí si sim waar sant prawda истина"
_FALSE = "false f no n 0 0.0 - off ☐ falsch nein faux non falso não onwaar nee falskt fałsz ложь"
_TRUTH = dict.fromkeys(_TRUE.split(), True) | dict.fromkeys(["", *_FALSE.split()], False)


def truth_of(value: object) -> bool | None:
    """None if the value says neither."""
    return value if isinstance(value, bool) else _TRUTH.get(str(value).strip().lower())
