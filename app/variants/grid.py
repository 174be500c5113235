"""The variants of a sweep: every combination of its lists, ranges and tables."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calcad.assemblies.model.machine import Machine
from calcad.calc.core.errors import InputError, did_you_mean, quoted
from calcad.calc.core.inputs import Measure, Number, Reader
from calcad.calc.core.typed import number_and_unit, read_quantity
from calcad.calc.core.units import unit_text
from calcad.design_file import dotted_key

RANGE = re.compile(r"(?P<first>[^;]+?)\s*(?:\.\.|…)\s*(?P<last>[^:;]+?)\s*(?::\s*(?P<count>.*))?")

Readers = Mapping[str, Reader | None]


@dataclass(frozen=True)
class Point:
    """The keys that a variant changes. With a `fault`, it cannot be tried."""

    changes: dict[str, object]
    notes: dict[str, str] = field(default_factory=dict)
    fault: str = ""
    origin: str = ""


@dataclass(frozen=True)
class Axis:
    keys: tuple[str, ...]
    points: Sequence[Point]
    note_columns: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()  # a sentence for each row that is no variant


def readers_of(machine: Machine) -> Readers:
    """The keys that can be varied."""
    fields = {**machine.spec.model_fields, **{f"choose.{k}": info for k, info in machine.pins.model_fields.items()}}
    readers = {key: next((r for r in info.metadata if isinstance(r, Reader)), None) for key, info in fields.items()}
    return {**readers, "name": None}


def too_many(count: float, limit: int) -> InputError:
    return InputError(
        f"that is {count:,.0f} variants, over the limit of {limit:,}. Take fewer steps, or raise --limit."
    )


def _split(text: str, reader: Reader | None) -> tuple[float, str] | None:
    """A designation such as "7/8-6" is no number, whatever it looks like."""
    return number_and_unit(text) if reader is None or isinstance(reader, Measure | Number) else None


def _range(match: re.Match[str], reader: Reader | None, limit: int) -> list[object]:
    if "..." in match[0]:
        raise InputError("a range has two dots, and a number its leading zero, as 0.5..0.9m:3")
    ends = [_split(match[end], reader) for end in ("first", "last")]
    if not (ends[0] and ends[1]):
        raise InputError("a range runs between two numbers, as 400mm..900mm:6. List other values, as A,B,C.")
    if not re.fullmatch(r"[0-9]{1,30}", match["count"] or "") or int(match["count"]) < 2:
        raise InputError("end a range with how many values it has, 2 or more, as 400mm..900mm:6")
    if (count := int(match["count"])) > limit:
        raise too_many(count, limit)
    (first, first_unit), (last, unit) = ends[0], ends[1]
    if isinstance(reader, Measure):
        texts = f"{match['first']} {'' if first_unit else unit}", f"{match['last']} {'' if unit else first_unit}"
        read = [read_quantity(text, reader.kind, signed=True) for text in texts]
        if first_unit and unit and first_unit != unit:
            first, last, unit = read[0].magnitude, read[1].magnitude, unit_text(read[0])
    elif first_unit and first_unit != unit:
        raise InputError("give both ends in one unit")
    numbers = (f"{first + (last - first) * step / (count - 1):.10g}" for step in range(count))
    return [f"{unambiguous(number)} {unit or first_unit}".strip() for number in numbers]


def unambiguous(number: str) -> str:
    """With a fourth decimal where 1.125 could be taken for thousands."""
    return f"{number}0" if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", number) else number


def _unquoted(item: str) -> str:
    return item[1:-1] if len(item) > 1 and item[0] == item[-1] and item[0] in "\"'" else item


def _list(text: str, reader: Reader | None) -> list[object]:
    """A unit on the last value alone is that of all. Semicolons leave commas free to be decimal marks."""
    separator = ";" if ";" in text else ","
    items = [_unquoted(item.strip()) for item in text.strip().removesuffix(separator).split(separator)]
    if not all(items):
        raise InputError("a value is missing between two separators. Write A,B,C.")
    if not isinstance(reader, Measure | Number):
        return list(items)
    splits = [number_and_unit(item) for item in items]
    numbers, units = ([split[n] for split in splits if split] for n in (0, 1))
    odd = ", " in text or len(set(numbers)) < len(numbers) or any(re.match(r"0\d", item) for item in items)
    if odd and separator == "," and re.search(r"\d,\d", text):
        raise InputError("a comma parts the values. With decimal commas or thousands, write 1,05 tf;2 tf")
    if any(units[:-1]) and not all(units):
        raise InputError("some values have no unit. Give each its own; with decimal commas, write 1,5 tf;2 tf")
    return [f"{item} {units[-1]}".strip() if s and not s[1] else item for item, s in zip(items, splits, strict=True)]


def _readable(reader: Reader | None, values: Iterable[object]) -> None:
    """One bad value costs one variant. With none that is good, there is nothing to sweep."""
    first = None
    for value in values:
        try:
            if reader and value is not None and str(value).casefold() != "auto":
                reader.read(value)
            return
        except InputError as error:
            first = first or error
    raise first or InputError("there are no values. Give some, as A,B,C.")


def varied(typed: str, values: str | Iterable[object], readers: Readers, limit: int) -> Axis:
    key = dotted_key(typed)
    if key not in readers:
        hint = f" It is a choice: write choose.{key}." if f"choose.{key}" in readers else did_you_mean(key, readers)
        raise InputError(f"cannot vary {quoted(typed)}.{hint or ' Valid: ' + ', '.join(readers) + '.'}")
    try:
        if not isinstance(values, str):
            listed = list(itertools.islice(values, limit + 1))
        elif match := RANGE.fullmatch(values.strip()):
            listed = _range(match, readers[key], limit)
        else:
            listed = _list(values, readers[key])
        _readable(readers[key], listed)
    except TypeError:
        raise InputError(f"{key}: give a list of values, or text such as '400mm..900mm:6'") from None
    except InputError as error:
        raise InputError(f"{key}: {error}") from None
    return Axis(
        (key,),
        [
            Point({key: getattr(value, "tolist", lambda v=value: v)() if not hasattr(value, "units") else value})
            for value in listed
        ],
    )


class Grid:
    """The last axis changes fastest. Its points are made as they are needed."""

    def __init__(self, axes: Sequence[Axis], limit: int) -> None:
        self._axes = axes
        self.keys = [key for axis in axes for key in axis.keys]
        self.note_columns = list(dict.fromkeys(column for axis in axes for column in axis.note_columns))
        self.size = math.prod(len(axis.points) for axis in axes)
        if not axes:
            raise InputError("there is nothing to sweep. Give --vary KEY=A,B,C, --vary KEY=A..B:N or --table FILE.")
        for key in (key for key in self.keys if self.keys.count(key) > 1):
            raise InputError(f"{key} is varied twice. Keep one; to run several tables, sweep each on its own.")
        if self.size > limit:
            raise too_many(self.size, limit)

    def __iter__(self) -> Iterator[Point]:
        for points in itertools.product(*(axis.points for axis in self._axes)):
            yield Point(
                {key: value for point in points for key, value in point.changes.items()},
                {column: text for point in points for column, text in point.notes.items()},
                " ".join(point.fault for point in points if point.fault),
                "; ".join(point.origin for point in points if point.origin),
            )
