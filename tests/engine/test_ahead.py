import multiprocessing
import os

import pytest

from verify.run.ahead import ahead


def process_of(_):
    return os.getpid()


def dies_elsewhere(home):
    return home if os.getpid() == home else os._exit(1)


@pytest.mark.skipif(multiprocessing.get_all_start_methods()[0] != "fork", reason="it works ahead only by forking")
def test_only_a_listed_question_is_answered_elsewhere():
    with ahead([(process_of, 1)]) as ask:
        assert ask(process_of, 1) != ask(process_of, 2) == os.getpid()


def test_an_error_is_raised_where_the_question_is_asked():
    with ahead([(int, "x"), (int, "2")]) as ask:
        assert ask(int, "2") == 2
        with pytest.raises(ValueError, match="invalid literal"):
            ask(int, "x")


def test_a_process_that_dies_costs_only_time():
    with ahead([(dies_elsewhere, os.getpid())]) as ask:
        assert ask(dies_elsewhere, os.getpid()) == os.getpid()
