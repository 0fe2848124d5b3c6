"""Modbus clients that know only what docs/guide/modbus.md says."""

import re
import time

from pymodbus.client import ModbusTcpClient

from install.tools import run

from ..cases import PAPER, cost, tight

INT32 = ModbusTcpClient.DATATYPE.INT32
ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE, BUSY = 1, 2, 3, 6
DOWN, NO_MACHINE, NO_INDEX = 2**31 - 1, 65535, 65535
SUCCESS = (0, NO_INDEX)
REPLACE, CANCEL, AWAITED, CANCELLED = 700, 701, 12, 102
ENDLESS = {"case": tight(1, jobs=96, longest=10**8), "work": 65535}


def pairs(*times):
    return [half for time in times for half in ModbusTcpClient.convert_to_registers(time, INT32)]


def times(registers):
    halves = zip(registers[::2], registers[1::2], strict=True)
    return [ModbusTcpClient.convert_from_registers(list(pair), INT32) for pair in halves]


def line_blocks(now, old_starts=(), first=(), breaks=()):
    return {
        702: [len(first), len(breaks), *pairs(now)],
        800: pairs(*old_starts),
        1100: list(first),
        1300: [value for *span, machine in breaks for value in (*pairs(*span), machine)],
    }


def messages(case, work=1, gap=0, initial=None, **line):
    """A request, as the address and the values of each write."""
    durations, starts, due = case
    blocks = {
        1: [len(durations), len(starts), work, 3 if line else int(bool(initial)), *pairs(due, gap)],
        100: pairs(*starts),
        200: pairs(*durations),
        500: initial or [],
        **(line_blocks(**line) if line else {}),
    }
    return [
        (address + k, values[k : k + 123])
        for address, values in blocks.items()
        for k in range(0, len(values), 123)
    ]


class Client:
    """Uses the registers from `base` on: 0, or a mailbox."""

    base = 0

    def get(self, address, count):
        starts = range(address, address + count, 125)
        return [value for k in starts for value in self.read(k, min(125, address + count - k))]

    def put(self, address, values):
        assert self.write(address, values) == 0

    def describe(self, case, **options):
        for message in messages(case, **options):
            self.put(*message)

    def start(self):
        number = self.get(0, 1)[0] % 65535 + 1
        self.put(0, [number])
        return number

    def submit(self, case, **options):
        if not self.base:
            self.describe(case, **options)
            return self.start()
        number = self.start()
        self.describe(case, **options)
        self.put(0, [number])
        return number

    def wait(self, number):
        """Returns the error and its index."""
        deadline = time.monotonic() + 120
        while (status := self.get(1, 3))[0] != number:
            assert time.monotonic() < deadline
            time.sleep(0.002)
        return tuple(status[1:])

    def ask(self):
        return self.wait(self.start())

    def answer(self, number, case):
        """Checks that the plan is one for this case."""
        assert self.wait(number) == SUCCESS
        jobs = len(case[0])
        assert self.get(4, 2) == [number, jobs]
        machine, (tardiness, bound) = self.get(500, jobs), times(self.get(8, 4))
        assert cost(case, machine, times(self.get(200, 2 * jobs))) == tardiness >= bound
        return machine, tardiness, bound

    def solve(self, case, **options):
        return self.answer(self.submit(case, **options), case)

    def refusal(self, case, address, values, **options):
        """The error and index for a request with these values. Checks that it does no harm."""
        plan = self.plan()
        self.describe(case, **options)
        self.put(address, values)
        error = self.ask()
        assert self.plan() == plan
        self.solve(PAPER)
        return error

    def plan(self):
        return self.get(4, 624) + self.get(800, 256)


class Plc(Client, ModbusTcpClient):
    """Keeps one connection."""

    def __init__(self, port, base=0, unit=1, source="127.0.0.1"):
        super().__init__("127.0.0.1", port=port, timeout=30, retries=0, source_address=(source, 0))
        self.base, self.unit = base, unit

    def read(self, address, count):
        reply = self.read_input_registers(self.base + address, count=count, device_id=self.unit)
        return reply.registers

    def write(self, address, values):
        """Returns the exception, or 0."""
        reply = self.write_registers(self.base + address, values, device_id=self.unit)
        return reply.exception_code


class Mbpoll(Client):
    """Opens a connection for each message."""

    def __init__(self, port, base):
        self.command, self.base = ["mbpoll", "-0", "-1", "-o", 10, "-p", port], base

    def read(self, address, count):
        where = ["-t", "3:hex", "-r", self.base + address, "-c", count]
        found = re.findall(r"\]:\s+0x(\w+)", run(*self.command, *where, "127.0.0.1"))
        return [int(value, 16) for value in found]

    def put(self, address, values):
        run(*self.command, "-r", self.base + address, "127.0.0.1", *values)
