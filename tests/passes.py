"""Boarding passes, and what a scanner makes of them on other keyboards."""

GERMAN = str.maketrans("YZ/->^", "ZY-ß:&")
FRENCH = str.maketrans("AQZWM/1234567890->^", "QAWZ?!&é\"'(-è_çà)/6")


def leg(locator, seat, flight="XX 0201", day=354, route="LISAMS", rest=""):
    return f"{locator:7}{route}{flight:8}{day:03}Y{seat:0>4}0025 1{len(rest):02X}{rest}"


def barcode(name, *legs):
    return f"M{len(legs)}{name[:20]:20}E{''.join(legs)}"
