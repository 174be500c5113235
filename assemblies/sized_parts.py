"""The parts that each section of a belt drive's worksheet sizes, as `Machine.sizes` lists them."""

BELTS = {
    "drive": "motor-[0-9]* stepper* *pulley",
    "motor": "motor-[0-9]* stepper*",
    "motor_key": "key*@motor-pulley",
    "motor_bolts": "hex-bolt*@motor-[0-9]*",
    "belt": "v-belt* timing-belt* motor-pulley",
    "second_belt": "second-*belt* countershaft-small-pulley",
    "guard": "guard*",
}
TRANSMISSION = {
    **BELTS,
    "countershaft": "countershaft key*@countershaft pillow-block*@countershaft",
    "output_shaft": "output-shaft *key*@output-shaft pillow-block*@output-shaft",
    "slide_bolts": "hex-bolt*@rail-left",
    "second_guard": "second-guard*",
    "frame": "rail-* frame-* brace-*",
    "rail": "rail-*",
}
