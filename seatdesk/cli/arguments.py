"""The command line's grammar."""

import argparse
import math
from collections.abc import Sequence
from pathlib import Path

from seatdesk.charts.choices import PAPERS, SHEETS
from seatdesk.languages import languages
from seatdesk.translation import N_, gettext
from seatdesk.version import __version__

_JOBS = {
    "allocate": N_("seat everyone who is not locked or in a paid seat"),
    "reseat": N_("move a seated list to another aircraft"),
    "check": N_("measure a seating as it stands, moving nobody"),
    "convert": N_("turn any list or seat map into Seatdesk's own form"),
    "layouts": N_("list the built-in layouts and your own"),
    "self-test": N_("check that this workstation can seat, re-seat and print"),
}


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """The options; `command` is empty where the window is wanted."""
    if arguments and arguments[0] in _JOBS:
        parser = _job_parser(arguments[0])
        options = parser.parse_args(arguments[1:])
        options.command = arguments[0]
        if options.command == "reseat" and options.to is None and options.curtain is None:
            parser.error(gettext("give the new aircraft with --to, or the curtain's new row with --curtain"))
        return options
    parser = argparse.ArgumentParser(
        prog="seatdesk",
        usage="seatdesk [FILE ...]\n       seatdesk COMMAND ...",
        description=gettext("Seats every party together. With no command, opens the window."),
        epilog="\n".join(
            [
                gettext("commands (each takes --help):"),
                *(f"  {name:10} {gettext(text)}" for name, text in _JOBS.items()),
            ]
        ),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help=gettext("a flight or a passenger list to open")
    )
    _add_common(parser)
    options = parser.parse_args(arguments)
    options.command = ""
    return options


def language_asked(arguments: Sequence[str]) -> tuple[str | None, list[str]]:
    """That, and the other arguments. It is needed before the grammar is built, whose help is in it too."""
    parser = argparse.ArgumentParser(prog="seatdesk", add_help=False, allow_abbrev=False)
    parser.add_argument("--language")
    options, others = parser.parse_known_args(arguments)
    return options.language, others


def _add_common(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--version", action="version", version=f"seatdesk {__version__}")
    parser.add_argument(
        "--language",
        metavar="CODE",
        help=gettext("the language of texts and sheets: one of {codes}").format(codes=", ".join(languages())),
    )


def _job_parser(command: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=f"seatdesk {command}", description=gettext(_JOBS[command]), allow_abbrev=False
    )
    add = parser.add_argument
    add("--json", action="store_true", help=gettext("print one JSON object in place of the summary"))
    _add_common(parser)
    if command == "layouts":
        add("words", nargs="*", metavar="WORD", help=gettext("list only those with this in their name"))
        add(
            "--for",
            dest="list",
            metavar="LIST",
            help=gettext("a flight or a list: show what a swap to each aircraft would come to"),
        )
        add("--from", dest="layout", metavar="OLD", help=gettext("the old aircraft: a layout's name or file"))
    if command in ("layouts", "self-test"):
        return parser
    add(
        "files",
        nargs="+",
        metavar="LIST",
        help=gettext("a .seatdesk flight, or one or more passenger lists for the flight"),
    )
    if command == "reseat":
        add("--from", dest="layout", metavar="OLD", help=gettext("the old aircraft: a layout's name or file"))
        add("--to", metavar="NEW", help=gettext("the new aircraft; leave it out to move only the curtain"))
        add(
            "--leave-behind",
            action="append",
            default=[],
            metavar="ID",
            help=gettext("a party or passenger id to leave off"),
        )
        add(
            "--prefer",
            default="passes",
            type=str.lower,
            choices=("passes", "rows"),
            help=gettext(
                "keep seat numbers (the default), or the distance from the front if no passes are out"
            ),
        )
    else:
        add("--layout", help=gettext("the aircraft: a name from `seatdesk layouts`, or a file"))
    if command == "allocate":
        add(
            "--close",
            action="store_true",
            help=gettext("make no-shows of those not boarded, and give their seats to standby passengers"),
        )
    if command != "convert":
        add(
            "--changes",
            type=Path,
            metavar="FILE",
            help=gettext("write the change and re-keying list, as .csv or .xlsx"),
        )
    add(
        "--out",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        required=command == "convert",
        help=gettext(
            ".csv, .xlsx, .pdf, .svg, .png, .pnl, .adl, .som, .psm, .seatdesk, or .toml for the layout; repeatable"
        ),
    )
    add("--number", default="", help=gettext("the flight's number, such as XX201, for sheets and messages"))
    add("--date", default="", help=gettext("its date, such as 2026-12-20"))
    add("--route", default="", help=gettext("its route, such as LIS-AMS"))
    add("--station", default="", help=gettext("with stops, the one that this departure is from"))
    add(
        "--som",
        action="append",
        default=[],
        metavar="FILE",
        help=gettext("the last station's SOM or PRL, for the seats of through passengers"),
    )
    add(
        "--arrival",
        action="append",
        default=[],
        metavar="[STATION=]HH:MM",
        help=gettext("when it lands, to time a message's onward flights; 06:10+1 is the next day"),
    )
    add(
        "--message",
        action="append",
        default=[],
        metavar="FILE",
        help=gettext("a message that a saved flight came from, to write a .pnl or .adl; repeatable"),
    )
    add(
        "--zone-cap",
        action="append",
        default=[],
        type=_zone_cap,
        metavar="ZONE=PEOPLE",
        help=gettext("at most so many people in a balance zone, such as 0A=20; repeatable"),
    )
    add(
        "--curtain",
        type=_row,
        metavar="ROW",
        help=gettext("the last Business row, or 0 for none; for reseat, on the new aircraft"),
    )
    add("--policy", metavar="FILE", help=gettext("a policy file"))
    add("--time-limit", type=_seconds, metavar="SECONDS", help=gettext("keep the best plan found by then"))
    add(
        "--verbose",
        action="store_true",
        help=gettext("show what each step of the solve took, on standard error"),
    )
    add("--keep-seats", action="store_true", help=gettext("seat only those without a seat"))
    add(
        "--move-few",
        action="store_true",
        help=gettext(
            "the same, moving the fewest holders that seats everyone and puts each child beside an adult"
        ),
    )
    add(
        "--adl",
        action="append",
        default=[],
        metavar="FILE",
        help=gettext("amend the list first, keeping others' seats; repeatable"),
    )
    add(
        "--column",
        action="append",
        default=[],
        type=_column,
        metavar="HEADER=FIELD",
        help=gettext("say what a column holds"),
    )
    add(
        "--reverse",
        action="append",
        default=[],
        metavar="KEY",
        help=gettext("reverse a guess, by the key that the reading's summary gives it; repeatable"),
    )
    add(
        "--word",
        action="append",
        default=[],
        type=_word,
        metavar="WORD=MEANING",
        help=gettext(
            "say what an unexplained word means: nothing, child, need, cancelled or a service code; repeatable"
        ),
    )
    add(
        "--no-bearing",
        action="append",
        default=[],
        metavar="HEADER",
        help=gettext("nothing unexplained in this column puts anyone in doubt; repeatable"),
    )
    add(
        "--no-header",
        action="store_true",
        help=gettext("the table has no header row; name its columns by number"),
    )
    add("--sheet", default="", metavar="NAME", help=gettext("the sheet of a workbook to read"))
    add(
        "--flight",
        default="",
        metavar="NUMBER",
        help=gettext("the flight to read, where a file holds several"),
    )
    add(
        "--encoding",
        default="",
        metavar="NAME",
        help=gettext("the list's text encoding, where the guess is wrong"),
    )
    add(
        "--sheets",
        type=lambda text: text.replace(",", " ").split(),
        metavar="A,B",
        help=gettext("what to print: all, or any of {sheets}").format(sheets=", ".join(SHEETS)),
    )
    add("--paper", default="a4", type=str.lower, choices=PAPERS, help=gettext("the paper size (default: a4)"))
    return parser


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not seconds >= 0:
        raise argparse.ArgumentTypeError(gettext("'{text}' is not a number of seconds").format(text=text))
    return seconds


def _row(text: str) -> int:
    if not (text.strip().isdecimal() and len(text) < 10):
        raise argparse.ArgumentTypeError(gettext("'{text}' is not a row number").format(text=text))
    return int(text)


def _zone_cap(text: str) -> tuple[str, int]:
    zone, _, people = text.rpartition("=")
    if not (zone and people.strip().isdecimal()):
        raise argparse.ArgumentTypeError(gettext("'{text}' must be like 0A=20").format(text=text))
    return zone, int(people)


def _word(text: str) -> tuple[str, str]:
    word, equals, meaning = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(gettext("'{text}' must be like 6B=child").format(text=text))
    return word, meaning.strip()


def _column(text: str) -> tuple[str, str]:
    header, equals, field = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(gettext("'{text}' must be like Booking=party").format(text=text))
    return header, field.strip().lower().replace("-", "_").replace(" ", "_")
