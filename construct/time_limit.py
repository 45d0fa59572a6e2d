"""Stopping a request that takes too long, or that no one is waiting for. The long loops look here as they go."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_SHOULD_STOP: ContextVar[Callable[[], bool] | None] = ContextVar("should stop", default=None)


class OutOfTime(BaseException):
    """Not an Exception, so that nothing which tries one thing after another goes on to the next."""


def never() -> bool:
    """For work that cannot be abandoned."""
    return False


@contextmanager
def time_limit(seconds: float, is_abandoned: Callable[[], bool] = never) -> Iterator[None]:
    """Allow so much of this thread's own processor time, so that a busy server does not cut short a modest request.

    The time is also up as soon as `is_abandoned` says so.
    """
    deadline = time.thread_time() + seconds
    token = _SHOULD_STOP.set(lambda: is_abandoned() or time.thread_time() > deadline)
    try:
        stop_if_out_of_time()
        yield
    finally:
        _SHOULD_STOP.reset(token)


def stop_if_out_of_time() -> None:
    """Raise OutOfTime if the time is up. Outside `time_limit` it never is."""
    if (should_stop := _SHOULD_STOP.get()) and should_stop():
        raise OutOfTime
