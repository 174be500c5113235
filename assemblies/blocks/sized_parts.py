"""The parts that each section of a belt drive's worksheet sizes, as `Layout.sized_parts` lists them."""

from calcad.assemblies.model.layout import Layout

# {0} is the prefix of the drive's made parts.
DRIVE = {
    "drive": "motor-[0-9]* stepper* {0}*pulley",
    "motor": "motor-[0-9]* stepper*",
    "motor_key": "key*@{0}motor-pulley",
    "motor_bolts": "hex-bolt*@motor-[0-9]*",
    "belt": "{0}v-belt* {0}timing-belt* {0}motor-pulley",
    "second_belt": "{0}second-*belt* {0}countershaft-small-pulley",
}


def name_drive_parts(layout: Layout, scope: str) -> None:
    for section, parts in DRIVE.items():
        layout.sized_parts[scope + section] = parts.format(scope.replace("_", "-"))
