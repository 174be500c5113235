"""The words and figures of a drawing."""

from dataclasses import dataclass, field

from calcad.output.drawing.mating import TO_SUIT, Round
from calcad.output.language import Language
from calcad.parts.detailing import size


@dataclass
class Wording:
    """It remembers the fits that it has written, for the sheet's table of their limits."""

    language: Language
    fits: dict[str, tuple[float, str]] = field(default_factory=dict)

    def say(self, text: str) -> str:
        return self.language.say(text)

    def size(self, millimetres: float) -> str:
        return size(millimetres).replace(".", self.language.mark).replace("-", "−")

    def fitted(self, millimetres: float, fit: str, sign: str = "") -> str:
        if fit in ("", TO_SUIT):
            return f"{sign}{self.size(millimetres)}" + (f" ({self.say(fit)})" if fit else "")
        # A limit is a matter of microns, so its size is not rounded to hundredths.
        text = f"{sign}{round(millimetres, 3):g} {fit}".replace(".", self.language.mark)
        self.fits[text] = millimetres, fit
        return text

    def round(self, each: Round) -> str:
        return each.thread.replace(".", self.language.mark) or self.fitted(each.diameter, each.fit, "Ø")


def counted(count: int, text: str) -> str:
    return f"{count}× {text}" if count > 1 else text
