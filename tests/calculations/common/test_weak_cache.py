import weakref

from calculations.common.weak_cache import weakly_cached


class Thing:
    pass


def test_an_answer_is_kept_for_as_long_as_its_subject():
    answer, first, second = weakly_cached(lambda subject: Thing()), Thing(), Thing()
    kept = weakref.ref(answer(first))
    assert answer(first) is kept() is not answer(second)
    del first
    assert kept() is None
