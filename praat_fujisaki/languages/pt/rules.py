"""Portuguese function words as they are spoken."""

from __future__ import annotations

import re

from praat_fujisaki.languages import rules


class Rules(rules.Rules):
    def reduced_forms(self, spoken: set[str]) -> set[str]:
        """The article is [u], and in Brazil a glide comes before final s."""
        return {"u"} | {f"{key[:-1]}is" for key in spoken if re.fullmatch("[dn]?[au]s", key)}
