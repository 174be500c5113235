"""Limits of size by ISO 286, for the tolerance classes that the drawings use."""

# In µm, up to each size in mm: the grades IT6 to IT11, and the fundamental deviations of f and k.
# Shigley, tables, from a public transcription. N9 and the rule for IT13 are recalled.
TABLE = {
    3: (6, 10, 14, 25, 40, 60, -6, 0),
    6: (8, 12, 18, 30, 48, 75, -10, 1),
    10: (9, 15, 22, 36, 58, 90, -13, 1),
    18: (11, 18, 27, 43, 70, 110, -16, 1),
    30: (13, 21, 33, 52, 84, 130, -20, 2),
    50: (16, 25, 39, 62, 100, 160, -25, 2),
    80: (19, 30, 46, 74, 120, 190, -30, 2),
    120: (22, 35, 54, 87, 140, 220, -36, 3),
    180: (25, 40, 63, 100, 160, 250, -43, 3),
    250: (29, 46, 72, 115, 185, 290, -50, 4),
    315: (32, 52, 81, 130, 210, 320, -56, 4),
    400: (36, 57, 89, 140, 230, 360, -62, 4),
}


def deviations(size: float, tolerance: str) -> tuple[float, float] | None:
    """The upper and the lower, in µm, of a size in mm and a class such as H7. None beyond the table."""
    if not (row := next((row for most, row in TABLE.items() if round(size, 6) <= most), None)):
        return None
    letter, grade = tolerance.rstrip("0123456789"), int(tolerance.lstrip("fhkHJNS"))
    width, (f, k) = row[grade - 6] if grade <= 11 else 10 * row[grade - 11], row[6:]
    upper = {"H": width, "JS": width / 2, "N": -4 * (size <= 3), "f": f, "h": 0, "k": k + width}[letter]
    return upper, upper - width
