"""calc power-screw and calc nut."""

from dataclasses import replace
from typing import Annotated

from calcad.calc.core.calculator import Calculator, need
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Factor, Force, Friction, Length, Measure, Named, Number, OneOf, Speed, Stress, key
from calcad.calc.core.messages import message, prose
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import nut, power_screw, shaft
from calcad.calc.elements.nut import NUT, NUT_FLANGE
from calcad.calc.elements.power_screw import POWER_SCREW
from calcad.calc.stock.fasteners import Fastener, find_fastener
from calcad.calc.stock.materials import STEEL_MODULUS, Metal, allowable_stress, strength
from calcad.calc.stock.thread import FORMS, MAX_STARTS, Thread, find_thread, make_thread, record_thread
from calcad.calc.strength import column


class _Threaded(Calculator):
    thread: Annotated[Thread | None, Named(find_thread)] = key(None, 'A stock thread, such as "ACME 7/8-6" or "Tr24x5"')
    form: Annotated[str | None, OneOf(*FORMS)] = key(None, "Of a thread given by its sizes. Left out, acme")
    major_diameter: Length = key(None, "Outside diameter of the screw")
    pitch: Length = key(None, "From one thread to the next")
    starts: Annotated[int | None, Number(1, MAX_STARTS, whole=True)] = key(None, "Left out, 1")
    mean_diameter: Length = key(None, "Left out, the major diameter less half the pitch")
    root_diameter: Length = key(None, "Left out, the least that the standard allows")
    load: Force = key(None, "Axial load")
    speed: Speed = key(None, "Of the turning member")
    yield_strength: Stress = key(None, "Or give material")
    material: Metal = key(None, "From the materials catalog")
    safety_factor: Factor = key(2, "On yield")

    def _thread(self, sheet: Worksheet) -> Thread | None:
        self.one_of("yield_strength", "material")
        for name in ("form", "major_diameter", "pitch", "starts"):
            self.one_of("thread", name)
        thread = self.thread
        if not thread and (given := need(sheet, "the thread", major_diameter=self.major_diameter, pitch=self.pitch)):
            thread = make_thread(self.form or "acme", given[0], given[1], self.starts or 1)
        if thread and (self.mean_diameter or self.root_diameter):
            mean, root = self.mean_diameter or thread.mean, self.root_diameter or thread.root
            if not root < mean < thread.major:
                raise InputError("root_diameter, mean_diameter and major_diameter must rise in that order: correct one")
            thread = thread.with_root(root) if self.root_diameter else thread
            thread = replace(
                thread, mean=mean, source=message("{source}; diameters as given", source=prose(thread.source))
            )
        if thread:
            record_thread(sheet, thread)
        return thread


class PowerScrew(_Threaded, name="power-screw"):
    """Torque, efficiency, self-locking, stress at the thread's root, and buckling."""

    friction: Friction = key(0.12, "Between screw and nut")
    collar_friction: Friction = key(0, "At the thrust collar")
    collar_diameter: Annotated[Quantity | None, Measure("length", "0 mm", "10 m")] = key(
        None, "Mean diameter of the collar"
    )
    length: Length = key(None, "Under compression, for buckling")
    end_factor: Annotated[float, Number(0.1, 10)] = key(
        column.FIXED_FREE, "For design: 2.1 free as on a jack; 1 pinned; 0.8 fixed-pinned; 0.65 fixed"
    )
    nut_threads: Annotated[int | None, Number(1, 1000, whole=True)] = key(None, "For stripping of the screw's threads")

    def _check_strength(self, sheet: Worksheet, thread: Thread, load: Quantity, torque: Quantity) -> None:
        yielding, safety = strength(sheet, self.yield_strength, self.material, thread.major), self.safety_factor
        need(sheet, "the stress check", yield_strength_or_material=yielding)
        limit = sheet.step("allowable_stress", allowable_stress, yielding, safety) if yielding else None
        remedy = "Use a larger screw or a stronger material."
        power_screw.check_screw(sheet, thread, load, torque, limit, remedy, nut_threads=self.nut_threads)
        if yielding and need(sheet, "stripping", nut_threads=self.nut_threads) and self.nut_threads:
            power_screw.check_stripping(sheet, thread, load, self.nut_threads, yielding, safety)
        if need(sheet, "buckling", length=self.length) and self.length:
            if not self.material:
                sheet.note("For buckling the screw is taken as steel. If it is not, give material.")
            power_screw.check_buckling(
                sheet,
                thread,
                load=load,
                length=self.length,
                end_factor=self.end_factor,
                modulus=self.material.elastic_modulus if self.material else STEEL_MODULUS,
                yield_strength=yielding,
                safety=safety,
                remedy="Use a larger screw, or a shorter one.",
            )

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(POWER_SCREW)
        if self.collar_friction and self.collar_diameter is None:
            raise InputError("collar_diameter: missing. collar_friction has no effect without it, so give both.")
        if self.collar_diameter and "collar_friction" not in self.model_fields_set:
            sheet.note("The collar adds no torque: give collar_friction.")
        thread = self._thread(sheet)
        if not (need(sheet, "torque and stress", load=self.load) and thread and self.load):
            return
        collar = self.collar_diameter or 0 * MM
        torque = power_screw.screw_torque(sheet, thread, self.load, self.friction, self.collar_friction, collar)
        power_screw.check_self_locking(sheet, torque, advisory=True)
        self._check_strength(sheet, thread, self.load, torque.raising)
        if given := need(sheet, "power and sliding speed", speed=self.speed):
            sheet.step("power", shaft.power_from_torque, torque.raising, given[0])
            sheet.step("sliding_speed", power_screw.sliding_speed, given[0], thread.mean, torque.lead_angle)


class Nut(_Threaded, name="nut"):
    """Threads in engagement, thread shear, body and flange."""

    allowable_pressure: Annotated[Quantity, Measure("stress", "0.01 MPa", "1000 MPa")] = key(
        "20.68 MPa", "On the flanks"
    )
    threads: Annotated[int | None, Number(1, 1000, whole=True)] = key(None, "Left out, as many as the pressure needs")
    shear_strength: Stress = key(None, "Left out, 0.577 times the yield strength")
    bore: Length = key(None, "Inside of the ring that carries the load. Left out, the nut's major diameter")

    screws: Annotated[Fastener | None, Named(find_fastener)] = key(
        None, "In its flange. Given, the nut is proportioned as 'calcad part nut' makes it"
    )

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(NUT)
        thread, safety = self._thread(sheet), self.safety_factor
        if not (need(sheet, "the nut", load=self.load) and thread and self.load):
            return
        fewest = nut.guiding_threads(thread) if self.screws else 1
        count, pressure = nut.engage(sheet, thread, self.load, self.allowable_pressure, self.threads, fewest)
        yielding, tension, shear = strength(sheet, self.yield_strength, self.material, thread.major), None, None
        if need(sheet, "thread shear, body and flange", yield_strength_or_material=yielding) and yielding:
            tension = sheet.step("allowable_stress", allowable_stress, yielding, safety)
            shear = nut.allowed_shear(sheet, yielding, self.shear_strength, safety)
        elif self.shear_strength:
            shear = sheet.step("allowable_shear", allowable_stress, self.shear_strength, safety)
        nut.check_threads(sheet, thread, self.load, count, tension, shear)
        if self.material:
            nut.check_metal(sheet, self.material)
        if self.screws:
            sheet.covers(NUT_FLANGE)
        if tension and shear:
            least = nut.least_body(sheet, self.bore or thread.nut_major, self.load, tension, shear)
            if self.screws and need(sheet, "the nut's proportions", material=self.material) and self.material:
                nut.flanged_nut(sheet, thread, self.material, count, self.screws, least)
        if given := need(sheet, "the wear check", speed=self.speed):
            angle = power_screw.lead_angle(thread.lead, thread.mean)
            nut.check_wear(
                sheet, pressure, sheet.step("sliding_speed", power_screw.sliding_speed, given[0], thread.mean, angle)
            )
