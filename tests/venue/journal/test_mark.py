from contextlib import closing

from venue.journal.mark import Mark, read_mark


def test_the_mark_reads_as_each_number_that_is_noted(tmp_path):
    journal, numbers, found = tmp_path / "journal.sqlite", [*range(8, 112), 113, 25, 26, 10**18, 7], []

    with closing(Mark(journal, 7)) as mark:
        for number in numbers:
            mark.note(number)
            found.append(read_mark(journal))

    assert found == numbers
