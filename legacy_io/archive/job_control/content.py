"""Telling program source and utility statements from data, by what the cards say."""

import re
from collections.abc import Sequence

from ..card import SEQUENCE_START, Card
from .parts import Part, Role, first_text

_LEAST_FORTRAN_SHARE = 0.8  # the rest may be damaged, or a dialect's own statements

_STATEMENT_FIELD = re.compile(r"(?:[ 0-9]{5}[ 0]|[ 0-9]{0,5}\t)(.*)")
_COMMENT_OR_CONTINUATION = re.compile(r"[C*!]| {5}[^ 0]|\t[1-9]|\s*$", re.IGNORECASE)
# With the blanks taken out, as the compiler sees them.
_KEYWORD = re.compile(
    r"(READ|WRITE|FORMAT|IF|ELSEIF|OPEN|CLOSE|PARAMETER|EQUIVALENCE|ENCODE|DECODE|GOTO)\(|(PRINT|PUNCH|READ|GOTO)[0-9*]"
    r"|(END|ENDIF|ENDDO|ELSE|RETURN|STOP|PAUSE|CONTINUE)[0-9]*$|DO[0-9]+,?\w+=|BLOCKDATA|(COMMON|NAMELIST)[/A-Z]"
    r"|(PROGRAM|SUBROUTINE|FUNCTION|CALL|ENTRY|DIMENSION|DATA|IMPLICIT|EXTERNAL|REWIND|BACKSPACE|ENDFILE|SAVE)\w"
    r"|(REAL|INTEGER|LOGICAL|COMPLEX|CHARACTER|DOUBLEPRECISION)[*A-Z]"
)
_ASSIGNMENT = re.compile(r"[A-Z$][\w$]*(\(.*\))?=")
_OTHER_LANGUAGE = re.compile(
    r"[\w@#$]* +(CSECT\b|USING +[\w*]+,R?[0-9]{1,2}(,|\s|$))"
    r"|.*\b(ID|IDENTIFICATION) +DIVISION\.|.*\bOPTIONS *\( *MAIN\b",
    re.IGNORECASE,
)
_UTILITY = re.compile(
    r"\./ |[\x02 ](ESD|TXT|RLD|END|SYM)\b| *(ENTRY|INCLUDE|NAME|ALIAS|OVERLAY|INSERT|LIBRARY|ORDER|CHANGE|REPLACE|PHASE"
    r"|ACTION|SETSSI|SETCODE|COPY|SELECT|EXCLUDE|GENERATE|RECORD|MEMBER|SCRATCH|CATLG|UNCATLG|DELETE|DEFINE|REPRO|SET"
    r"|LISTCAT|LISTVTOC|LISTPDS|PRINT|PUNCH|SORT|MERGE|OPTION|ASSGN|IN|LIB|SEG)( +\S|$)",
    re.IGNORECASE,
)


def sort_out(cards: Sequence[Card], otherwise: Part) -> list[Part]:
    """The source or utility statements that these cards start with. The rest go into `otherwise`."""
    if not cards or all(card.is_blank for card in cards):
        return [Part(Role.BLANK, cards)]
    if first_text(cards).startswith("$"):  # another language's control cards, or NAMELIST
        return [otherwise._replace(cards=cards)]
    if _is_utility_input(cards):
        return [Part(Role.UTILITY, cards)]
    if any(_OTHER_LANGUAGE.match(card.text[:SEQUENCE_START]) for card in cards[:50]):
        return [Part(Role.SOURCE, cards)]
    if end := _end_of_fortran(cards):
        return [Part(Role.SOURCE, cards[:end]), *sort_out(cards[end:], otherwise)]
    return [otherwise._replace(cards=cards)]


def _is_utility_input(cards: Sequence[Card]) -> bool:
    continued = False
    for card in cards:
        text = card.text[:SEQUENCE_START].rstrip()
        if text and not continued and not _UTILITY.match(text):
            return False
        continued = text.endswith((",", " -")) or len(text) == SEQUENCE_START
    return True


def _end_of_fortran(cards: Sequence[Card]) -> int:
    """How many of the first cards are FORTRAN: all up to the last END, or all of a fragment that has none."""
    statements = keywords = assignments = end = 0

    def is_fortran() -> bool:
        return keywords > 0 and keywords + assignments >= _LEAST_FORTRAN_SHARE * statements

    for count, card in enumerate(cards, 1):
        text = card.text[:SEQUENCE_START]
        if _COMMENT_OR_CONTINUATION.match(text):
            continue
        field = _STATEMENT_FIELD.match(text)
        statement = "".join(field[1].upper().split()) if field else ""
        statements += 1
        if _KEYWORD.match(statement):
            keywords += 1
        elif _ASSIGNMENT.match(statement):
            assignments += 1
        if statement == "END" and is_fortran():
            end = count
    if end:
        return len(cards) if all(_COMMENT_OR_CONTINUATION.match(card.text) for card in cards[end:]) else end
    return len(cards) if is_fortran() and keywords > 1 else 0
