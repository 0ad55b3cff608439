"""What the second implementations of the stages share. Bits are strings of 0 and 1."""

from typing import Any, Callable


def bits_of(data: bytes) -> str:
    """The most significant bit of each byte comes first."""
    return "".join(f"{byte:08b}" for byte in data)


class Case:
    """A stage returns the bits of its output, and sets `state` if it carries any on."""

    def __init__(self, item: dict[str, Any]) -> None:
        self.data = bytes.fromhex(item["input"])
        self.bits = bits_of(self.data)[: item["input_bits"]]
        self.parameters: dict[str, int] = item.get("parameters", {})
        self.state: dict[str, int] = {}
        self.output = bits_of(bytes.fromhex(item["output"]))[: item["output_bits"]]


Stage = Callable[[Case], str]


def remainder(bits: str, polynomial: int, start: int = 0) -> str:
    """A CRC, highest term first. The polynomial includes its highest term."""
    width = polynomial.bit_length() - 1
    register = start
    for bit in bits:
        register = register << 1 ^ int(bit) << width
        if register >> width:
            register ^= polynomial
    return f"{register:0{width}b}"
