"""What a row's name says about its being a summary of other rows."""

import re
from dataclasses import dataclass

_WORDS = {
    "sum": (
        "total totals subtotal subtotals totaal totale totalt totales totaux gesamt gesamtsumme insgesamt summe"
        " zwischensumme razem celkem yhteensä összesen toplam итого всего 合計 合计 总计 總計 小計 小计 합계 σ ∑",
        "sum sums suma summa somme somma soma som all overall everyone everybody combined altogether aggregate summary",
    ),
    "mean": (
        "average averages avg durchschnitt mittelwert moyenne promedio gemiddelde среднее 平均",
        "mean media média",
    ),
    "median": ("median", ""),
    "max": ("maximum", "max highest"),
    "min": ("minimum", "min lowest"),
    "other": ("stdev stddev std variance", "count sd"),
}
_FILLERS = {
    *("grand", "sub", "sous", "general", "général", "weighted", "running", "net", "dev", "the", "of", "per"),
    *("team", "row", "agent", "agents", "person", "head", "cost", "value"),
}
_WORD = re.compile(r"[^\W\d_]+|∑")
_SURE, _POSSIBLE = (
    {word: statistic for statistic, lists in _WORDS.items() for word in lists[kind].split()} for kind in (0, 1)
)
_KNOWN = _POSSIBLE | _SURE


@dataclass(frozen=True)
class Named:
    """`is_sure` marks a name that no agent is likely to have: Total, but neither Max nor Total Recall."""

    statistic: str
    is_sure: bool


def statistic_named(name: str) -> Named | None:
    words = _WORD.findall(name.lower())
    if _KNOWN.keys().isdisjoint(words):
        return None
    sure = [word for word in words if word in _SURE]
    is_alone = all(word in _KNOWN or word in _FILLERS for word in words)
    if sure:
        return Named(_SURE[sure[0]], is_alone)
    known = next(word for word in words if word in _KNOWN)
    is_telling = is_alone or _KNOWN[known] == "sum" or known == "mean"
    return Named(_KNOWN[known], is_sure=False) if is_telling else None
