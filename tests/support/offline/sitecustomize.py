"""Stops a process from reaching any host but its own, and records each attempt.

The tests import it, and put its folder on the PYTHONPATH of the processes that they start.
"""

import os
import sys

LOG = "GE06_TEST_CONNECTIONS"

_WITH_ADDRESS = ("socket.connect", "socket.sendto", "socket.sendmsg")
_WITH_NAME = ("socket.getaddrinfo", "socket.gethostbyname")


def _number(host):
    """The address, if the host is written as one."""
    from ipaddress import ip_address

    try:
        return ip_address(host)
    except ValueError:
        return None


def is_loopback(host):
    address = _number(host)
    return address.is_loopback if address else host == "localhost"


def _watch(event, arguments):
    if event in _WITH_ADDRESS and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in _WITH_NAME and arguments[0] and not _number(os.fsdecode(arguments[0])):
        host = arguments[0]  # A number asks no name server, and is checked if it is connected to.
    else:
        return
    if not is_loopback(os.fsdecode(host)):
        with open(os.environ[LOG], "a", encoding="utf-8") as log:  # noqa: PTH123
            print(host, file=log)
        raise ConnectionRefusedError(f"a test may not reach {host}")


sys.addaudithook(_watch)
