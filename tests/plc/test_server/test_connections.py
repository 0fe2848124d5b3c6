"""No client's connection or message gets in the way of another's."""

import socket
import struct
from contextlib import ExitStack

import pytest

from ..cases import PAPER
from .clients import ILLEGAL_ADDRESS, ILLEGAL_FUNCTION, ILLEGAL_VALUE, SUCCESS

READ_PLAN = struct.pack(">BHH", 4, 4, 1)


def frame(request, protocol=0):
    return struct.pack(">HHHB", 1, protocol, len(request) + 1, 1) + request


def reply(raw):
    """Without its header; empty if the connection has ended."""
    header = raw.recv(7, socket.MSG_WAITALL)
    return header and raw.recv(header[5] - 1, socket.MSG_WAITALL)


@pytest.fixture
def dial(port):
    with ExitStack() as stack:
        yield lambda: stack.enter_context(socket.create_connection(("127.0.0.1", port), timeout=30))


def test_a_slow_writer_holds_nobody_up_and_is_answered(plc, dial):
    slow = dial()
    slow.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    for byte in frame(READ_PLAN):
        plc.solve(PAPER)
        slow.sendall(bytes([byte]))
    assert reply(slow) == struct.pack(">BBH", 4, 2, 13)


def test_a_client_that_reads_no_reply_holds_nobody_up(plc, dial):
    deaf = dial()
    with pytest.raises(ConnectionError):
        for _ in range(10_000):
            deaf.sendall(frame(struct.pack(">BHH", 4, 0, 125)) * 1000)
    plc.solve(PAPER)


def test_messages_may_follow_each_other_without_a_pause(plc, dial):
    raw = dial()
    raw.sendall(frame(struct.pack(">BHH", 4, 0, 126)) + frame(READ_PLAN) * 2)
    assert [reply(raw) for _ in range(3)] == [b"\x84\3", b"\4\2\0\1", b"\4\2\0\1"]


def test_connections_that_never_speak_evict_nobody_who_has(connect, dial):
    clients = [connect() for _ in range(32)]
    for client in clients:
        client.describe(PAPER)
    slow = dial()
    slow.sendall(frame(READ_PLAN)[:3])
    silent = [dial() for _ in range(100)]
    assert reply(silent[-32]) == b""  # The last 31 have the seats that are left.
    for client in clients:
        assert client.ask() == SUCCESS
    slow.sendall(frame(READ_PLAN)[3:])
    assert reply(slow) == struct.pack(">BBH", 4, 2, 32)


def test_idle_clients_make_room_before_one_in_mid_request(plc, dial):
    plc.describe(PAPER)
    idle = []
    for _ in range(40):
        idle.append(dial())
        idle[-1].sendall(frame(READ_PLAN))
        assert reply(idle[-1]) == b"\4\2\0\1"
    assert reply(idle[0]) == b""
    assert plc.ask() == SUCCESS


def test_abandoned_requests_make_room(connect):
    for _ in range(40):
        connect().describe(PAPER)
    connect().solve(PAPER)


@pytest.mark.parametrize("unit", [0, 1, 255])
def test_any_unit_is_answered(connect, unit):
    connect(unit=unit).solve(PAPER)


def test_another_function_gets_an_exception_and_keeps_its_request(plc):
    plc.describe(PAPER)
    for answer in [
        plc.read_device_information(),  # 43
        plc.diag_query_data(b"ab"),  # 8
        plc.report_device_id(),
        plc.read_fifo_queue(),
        plc.write_coil(0, True),
        plc.mask_write_register(address=0, or_mask=2),
        plc.readwrite_registers(read_count=1, values=[2]),
    ]:
        assert answer.exception_code == ILLEGAL_FUNCTION
    assert plc.ask() == SUCCESS


def test_bad_counts_and_addresses_get_exceptions(plc, dial):
    status, raw = plc.get(0, 628), dial()
    for request, exception in [
        (struct.pack(">BHHBH", 16, 1, 100, 2, 7), ILLEGAL_VALUE),  # Fewer values than it counts.
        (struct.pack(">BHHB", 16, 0, 0, 0), ILLEGAL_VALUE),
        (struct.pack(">BHH", 4, 0, 126), ILLEGAL_VALUE),
        (struct.pack(">BHH", 3, 0, 0), ILLEGAL_VALUE),
        (struct.pack(">BHHBHH", 16, 627, 2, 4, 1, 2), ILLEGAL_ADDRESS),
        (struct.pack(">BHHBHH", 16, 699, 2, 4, 1, 2), ILLEGAL_ADDRESS),
        (struct.pack(">BHHBHH", 16, 1999, 2, 4, 1, 2), ILLEGAL_ADDRESS),
        *[(struct.pack(">BHH", 4, at, 1), ILLEGAL_ADDRESS) for at in (628, 1460, 2628, 10_000)],
        *[(struct.pack(">BHH", 6, at, 1), ILLEGAL_ADDRESS) for at in (628, 10_000, 65_535)],
    ]:
        raw.sendall(frame(request))
        assert reply(raw) == bytes([request[0] | 0x80, exception])
    assert plc.get(0, 628) == status


def test_a_malformed_message_ends_its_connection(plc, dial):
    status = plc.get(0, 628)
    for message, answer in [
        (frame(struct.pack(">BHHH", 6, 0, 2, 0)), b"\x86\1"),  # Longer than its function.
        (frame(struct.pack(">BH", 6, 0)), b"\x86\1"),
        (frame(struct.pack(">BHHB", 16, 0, 1, 2)), b"\x90\1"),
        (frame(READ_PLAN, protocol=1), b"\x84\1"),
        (frame(b"\x84\1"), b""),
        (struct.pack(">HHHBB", 1, 0, 1, 1, 4), b""),
        (struct.pack(">HHHBB", 1, 0, 255, 1, 4), b""),
    ]:
        raw = dial()
        raw.sendall(message)
        assert [reply(raw), reply(raw)] == [answer, b""]
    assert plc.get(0, 628) == status
