"""Applying a real depository's statuses and confirmations."""

from msgspec.structs import replace

from clearing.commands import ClearingCommand
from clearing.house import House
from clearing.securities.instructions import reject
from clearing.securities.iso15022 import Message, read_number
from clearing.securities.records import InboxFileRead, Instruction, Status, SwiftMessage

ANSWERS = ("545", "547", "548")

_MATCHING: dict[str, Status] = {"MTCH NMAT": "Unmatched", "MTCH MACH": "Matched"}
_CANCELLED_AS = str.maketrans("XY", "BS")


class ReceiveFile(ClearingCommand):
    digest: bytes
    messages: list[Message]


def receive(house: House, command: ReceiveFile) -> None:
    register, unknown = house.securities, []
    if register.last_file is not None and register.last_file.digest == command.digest:
        return
    for message in command.messages:
        related = message.value("GENL/LINK 20:RELA")
        instruction = register.open.get(related[0].translate(_CANCELLED_AS) + related[1:])
        if instruction is None or instruction.status == "Waiting" or not _fits(message, instruction):
            unknown.append(f"MT{message.type} {related}")
            continue
        heading = (register.last_message + 1, house.state.now_us, "Depository", message.type)
        house.emit(SwiftMessage(*heading, instruction.reference, message.text.replace("\n", "\r\n")))  # type: ignore[arg-type]
        (_advise if message.type == "548" else _confirm)(house, instruction, message)
    house.emit(InboxFileRead(command.digest, unknown))


def _fits(message: Message, instruction: Instruction) -> bool:
    return message.type in ("548", "545" if instruction.side == "Buy" else "547")


def _advise(house: House, instruction: Instruction, message: Message) -> None:
    codes = [f"{each.qualifier} {each.value}" for each in message.all("GENL/STAT 25")]
    reason = " ".join(
        each.value.replace("\n", " ") for each in message.fields if each.sequence.endswith("REAS")
    )
    matching = [_MATCHING[each] for each in codes if each in _MATCHING]
    if "CPRC CAND" in codes or "IPRC CAND" in codes:
        house.emit(replace(instruction, status="Cancelled", reason=reason))
    elif "IPRC REJT" in codes:
        reject(house, instruction, f"The depository rejected it. {reason}".strip())
    elif "CPRC DEND" in codes or "CPRC REJT" in codes:
        house.notify(
            "", "Alarm", f"The depository refuses to cancel {instruction.reference}. {reason}".strip()
        )
    elif matching and instruction.status != "Cancelling":
        house.emit(replace(instruction, status=matching[-1], reason=reason))


def _confirm(house: House, instruction: Instruction, message: Message) -> None:
    if (function := message.value("GENL 23")[:4]) != "NEWM":
        house.notify(
            "", "Alarm", f"A confirmation of {instruction.reference} is a {function}. See to it by hand."
        )
        return
    quantities = (each.value.partition("/")[2] for each in message.all("FIAC 36:ESTT") if each.tag == "36B")
    settled = instruction.settled + read_number(next(quantities, "0,"))
    if instruction.status == "Cancelling":
        house.notify(
            "", "Alarm", f"{instruction.reference} settled although its trade was cancelled or changed."
        )
    status = "Settled" if settled >= instruction.quantity else instruction.status
    house.emit(replace(instruction, settled=settled, status=status))
