"""The sheet of one made part."""

from collections.abc import Iterator, Sequence

from calcad.calc.core.messages import message
from calcad.calc.stock.limits import deviations
from calcad.checks.geometry.mesh import Mesh
from calcad.output.drawing.mating import TO_SUIT, Round, unmarked
from calcad.output.drawing.plan import Plan, Table
from calcad.output.drawing.prismatic import plan_prismatic
from calcad.output.drawing.sheet import Heading, Sheet, Title, fit_sheet
from calcad.output.drawing.subject import Subject
from calcad.output.drawing.turned import plan_turned
from calcad.output.drawing.wording import Wording
from calcad.output.language import Language
from calcad.parts.part import Part
from calcad.result import PartRecord

GENERAL = "General tolerances: ISO 2768-m. Remove burrs."
FITTED = "Faces with a fit: Ra 1.6."
SUITED = "Make what is marked so to suit the tube or sheet that it meets."
BLIND = "The depth of a tapped hole is that of its full thread."
UNMARKED = "Not every tapped hole is marked. See the stock's line."


def _notes(subject: Subject, plan: Plan) -> Iterator[str]:
    say, detailing, rounds = subject.words.say, subject.part.detailing, subject.rounds
    yield from map(say, (*detailing.notes, *(form.words for form in detailing.forms)))
    yield from plan.notes
    if drills := {each.thread: each.drill for each in sorted(rounds, key=lambda each: each.drill) if each.thread}:
        sizes = (f"{thread} Ø{subject.words.size(drill)}" for thread, drill in drills.items())
        listed = say(message("Tap drills: {sizes}.", sizes=subject.words.language.separator.join(sizes)))
        yield f"{listed} {say(BLIND)}"
    if unmarked(subject.part, rounds):
        yield say(UNMARKED)
    if any(each.fit == TO_SUIT for each in rounds):
        yield say(SUITED)
    if plan.undefined:
        yield say(
            message(
                "Faces that this sheet does not define: {count}. Take them from the STEP file.", count=plan.undefined
            )
        )
    yield say(GENERAL) + f" {say(FITTED)}" * bool(subject.words.fits)


def _limits(words: Wording) -> Iterator[list[str]]:
    for text, (size, fit) in sorted(words.fits.items(), key=lambda each: each[1]):
        if found := deviations(size, fit):
            figures = (f"{limit / 1000:+.{3 + bool(limit % 1)}f}" if limit else "0" for limit in found)
            yield [text, *(figure.replace(".", words.language.mark).replace("-", "−") for figure in figures)]


def plan_part(part: Part, mesh: Mesh, rounds: Sequence[Round], language: Language) -> Plan:
    """`mesh` is of its plain outline."""
    subject = Subject(part, mesh, rounds, Wording(language)).in_the_lathe()
    plan = plan_turned(subject) if subject.is_turned else None
    if plan is None or plan.undefined:  # a turned part with a slit or a window may do better as a block
        block = Subject(part, mesh, rounds, Wording(language))
        other = plan_prismatic(block)
        subject, plan = (subject, plan) if plan and plan.undefined <= other.undefined else (block, other)
    plan.notes = list(_notes(subject, plan))
    if rows := list(_limits(subject.words)):
        plan.tables.append(Table(["ISO 286", language.say("upper"), language.say("lower")], rows))
    return plan


def part_sheet(plan: Plan, item: int, record: PartRecord, heading: Heading) -> Sheet:
    language = heading.language
    mass = language.figures(f"{float(f'{record.mass_kg:.3g}'):.12g}")
    stock, said = language.say(record.designation), language.name(record.name)
    name = record.name if language.code == "en" or said == record.name.replace("-", " ") else f"{record.name} ({said})"
    material = f"{record.material}, {language.say(record.condition)}" if record.condition else record.material
    return fit_sheet(plan, heading, Title(name, str(item), str(record.quantity), material, stock, mass))
