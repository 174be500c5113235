"""Choosing between concepts by weighted pairwise comparison."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations

from calcad.calc.core.messages import all_of, message
from calcad.calc.core.units import ONE, show
from calcad.calc.core.worksheet import Worksheet

SOURCE = "each criterion's weight times the concept's pairwise scores, summed; after VDI 2222 (recalled)"

Pair = tuple[str, str]


@dataclass(frozen=True)
class Criterion:
    name: str
    weight: float
    group: str
    scores: Mapping[Pair, int]  # 1 where the first is better; each pair stands both ways round

    def points(self, concept: str) -> int:
        return sum(score for (first, _), score in self.scores.items() if first == concept)


def _score(concept: str, criteria: Sequence[Criterion]) -> float:
    return round(sum(each.weight * each.points(concept) for each in criteria), 9)


def _contradicts(criterion: Criterion, concepts: Sequence[str]) -> bool:
    """A better than B, B no worse than C, and yet C no worse than A."""
    score = criterion.scores
    return any(score[a, b] > 0 and score[b, c] >= 0 and score[c, a] >= 0 for a, b, c in permutations(concepts, 3))


def _upsets(winner: str, rival: str, criteria: Sequence[Criterion]) -> Iterator[tuple[float, str]]:
    """Each single weight that can bring the rival level, by how far it must move."""
    lead = _score(winner, criteria) - _score(rival, criteria)
    for each in criteria:
        if (gain := each.points(winner) - each.points(rival)) and (weight := each.weight - lead / gain) >= 0:
            yield (
                abs(lead / gain),
                message(
                    "{rival} draws level if '{criterion}' weighs {weight}, not {given:g}.",
                    rival=rival,
                    criterion=each.name,
                    weight=show(weight, 3),
                    given=each.weight,
                ),
            )


def _tolerance(winner: str, rival: str, criteria: Sequence[Criterion]) -> float:
    """The share by which all weights can move at once, each in the rival's favour, before it draws level."""
    swing = sum(each.weight * abs(each.points(winner) - each.points(rival)) for each in criteria)
    return (_score(winner, criteria) - _score(rival, criteria)) / swing


def compare(sheet: Worksheet, concepts: Sequence[str], criteria: Sequence[Criterion], change: float) -> str | None:
    """The winner, unless there is a tie."""
    scores = {concept: _score(concept, criteria) for concept in concepts}
    for concept, score in scores.items():
        sheet.take(f"score.{concept}", score * ONE, SOURCE)
    for group in dict.fromkeys(each.group for each in criteria if each.group):
        for concept in concepts:
            within = [each for each in criteria if each.group == group]
            sheet.take(f"subtotal.{group}.{concept}", _score(concept, within) * ONE, SOURCE)
    circular = [each.name for each in criteria if _contradicts(each, concepts)]
    remedy = message(
        "The scores contradict each other under: {criteria}. Rank the concepts there again.",
        criteria=", ".join(circular),
    )
    sheet.check("consistent", len(circular), 0, remedy if circular else "", advisory=True)
    winner, *level = (concept for concept in concepts if scores[concept] == max(scores.values()))
    remedy = message("{concepts} tie. Add a criterion that tells them apart.", concepts=all_of([winner, *level]))
    sheet.check("one_winner", len(level), 0, remedy if level else "", advisory=True)
    if level:
        return None
    rivals = [concept for concept in concepts if concept != winner]
    share, rival = min((_tolerance(winner, rival, criteria), rival) for rival in rivals)
    sheet.take(
        "weight_tolerance", share * ONE, "the lead, over the sum of the weighted differences without their signs"
    )
    upsets = sorted(upset for rival in rivals for upset in _upsets(winner, rival, criteria))
    remedy = message(
        "{rival} overtakes {winner} if each weight moves by over {share:.0%}. Settle the weights, or develop both.",
        rival=rival,
        winner=winner,
        share=share,
    )
    sheet.check("winner_survives", change, share, remedy, advisory=True)
    if change <= share:
        verdict = message(
            "{winner} wins, and survives a change of {change:.0%} in every weight at once.",
            winner=winner,
            change=change,
        )
    else:
        verdict = message(
            "{winner} wins, and does not survive a change of {change:.0%} in every weight at once.",
            winner=winner,
            change=change,
        )
    sheet.note(verdict)
    sheet.note(
        message("By one weight alone: {upset}", upset=upsets[0][1])
        if upsets
        else "No one weight alone can change the winner."
    )
    return winner
