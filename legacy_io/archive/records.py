"""Files without line ends, as they leave IBM and VAX machines: fixed records, or records with length words."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

CARD_LENGTHS = (80,)
PRINT_LENGTHS = (133, 132, 121, 120, 137, 134, 151, 81, 80)  # with and without carriage control

_LONGEST_RECORD = 512
_LEAST_RECORDS = 2
_PADDING = b"\0\x1a\xff"


def _ibm_records(data: bytes, longest: int) -> Iterator[bytes]:
    """Each starts with a descriptor word: its length, word included, in two bytes, and two zeros."""
    at = 0
    while at < len(data):
        length = int.from_bytes(data[at : at + 2], "big")
        if not length and not data[at:].strip(_PADDING):
            return
        if not 4 <= length <= longest or data[at + 2 : at + 4] != b"\0\0" or at + length > len(data):
            raise ValueError
        yield data[at + 4 : at + length]
        at += length


def _ibm_blocks(data: bytes) -> Iterator[bytes]:
    """The records of IBM's blocks, each of which has a descriptor word of its own."""
    for block in _ibm_records(data, 32_760):
        yield from _ibm_records(block, _LONGEST_RECORD)


def _vax_records(data: bytes) -> Iterator[bytes]:
    """The records of RMS, each after its length (low byte first) and padded to even. -1 ends a block."""
    at = 0
    end = len(data.rstrip(_PADDING))
    while at < end:
        length = int.from_bytes(data[at : at + 2], "little")
        if length == 0xFFFF:
            at = (at // 512 + 1) * 512
            continue
        if length > _LONGEST_RECORD or at + 2 + length > len(data):
            raise ValueError
        yield data[at + 2 : at + 2 + length]
        at += 2 + length + length % 2


def variable_records(data: bytes) -> list[bytes] | None:
    """The file's variable records, or None unless their length words account for all of it."""
    if b"\0" not in data[:4]:
        return None
    for reader in (_ibm_blocks(data), _ibm_records(data, _LONGEST_RECORD), _vax_records(data)):
        try:
            records = list(reader)
        except ValueError:
            continue
        if len(records) >= _LEAST_RECORDS and not any(b"\0" in record for record in records):
            return records
    return None


def are_padded(records: Sequence[str]) -> bool:
    """Whether most end in blanks, or in blanks and a sequence number. The pieces of one long line do not."""
    padded = sum(each.endswith("  ") or (each[-12:-8].isspace() and each[-8:].isalnum()) for each in records)
    return 2 * padded >= len(records)


def split_a_word(records: Sequence[str]) -> bool:
    return any(before[-1] != " " and after[0] != " " for before, after in pairwise(records))


def fixed_length(text: str, lengths: Sequence[int]) -> int | None:
    """The record length that divides the text. Of several, the one whose records most often end in padding."""

    def padded_share(length: int) -> float:
        ends = range(length, min(len(text), 400 * length) + 1, length)
        return sum(text[end - 1] == " " for end in ends) / len(ends) + sum(
            text[end - length] in " 01+-" for end in ends
        ) / len(ends)

    return max(
        (length for length in lengths if len(text) > length and not len(text) % length), key=padded_share, default=None
    )
