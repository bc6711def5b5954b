import weakref

from calculations.remembering import remembered


class Thing:
    pass


def test_an_answer_is_kept_for_as_long_as_its_subject():
    answer, first, second = remembered(lambda subject: Thing()), Thing(), Thing()
    kept = weakref.ref(answer(first))
    assert answer(first) is kept() is not answer(second)
    del first
    assert kept() is None
