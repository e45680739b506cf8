"""Records as the journal stores them. Those that hold orders are written by engine.rows, for speed."""

from itertools import pairwise
from typing import Final

from librt.strings import BytesWriter
from msgspec import msgpack

from engine.events import Event, OpenOrders
from engine.executions import Execution
from engine.packing import pack_array, packed_text
from engine.rows import pack_execution, pack_order
from venue.journal.records import encode

_OPEN_ORDERS: Final = packed_text(str(OpenOrders.__struct_config__.tag))
_ORDER_RECORDS_TOGETHER: Final = 4
_encode_natively: Final = msgpack.Encoder().encode


def packed(records: list[Event]) -> bytes:
    """Encodes records one after another, as part of a MessagePack array."""
    out = BytesWriter()
    for record in records:
        if isinstance(record, Execution):
            pack_execution(out, record)
        elif type(record) is OpenOrders:
            pack_array(out, 2)
            out.write(_OPEN_ORDERS)
            pack_array(out, len(record.orders))
            for order in record.orders:
                pack_order(out, order)
        else:
            out.write(_encoded(record))
    return out.getvalue()


def _encoded(record: Event) -> bytes:
    """Encodes a record. Few hold an order or a very large number, so the quickest way is tried first."""
    try:
        return _encode_natively(record)
    except (OverflowError, TypeError):
        return encode(record)


def packed_in_pieces(records: list[Event]) -> list[bytes]:
    """Encodes records in a few large pieces, as the writing thread must retake the GIL after each."""
    cuts = [at for at, record in enumerate(records) if type(record) is OpenOrders][::_ORDER_RECORDS_TOGETHER]
    return [packed(records[start:end]) for start, end in pairwise([0, *cuts, len(records)])]


def as_array(count: int, pieces: list[bytes]) -> bytes:
    """Makes an array of `count` records that have been encoded in pieces."""
    head = _SHORT_HEADS[count] if count < len(_SHORT_HEADS) else array_head(count)
    return head + pieces[0] if len(pieces) == 1 else b"".join([head, *pieces])


def array_head(count: int) -> bytes:
    head = BytesWriter()
    pack_array(head, count)
    return head.getvalue()


_SHORT_HEADS: Final = [array_head(count) for count in range(16)]
