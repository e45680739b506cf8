import pytest

from venue.files import write_atomically


def test_content_and_mode_are_replaced_while_a_reader_keeps_the_old_file(tmp_path):
    path = tmp_path / "file"
    write_atomically(path, b"old")
    assert path.stat().st_mode & 0o777 == 0o644

    with path.open("rb") as reader:
        write_atomically(path, b"new", 0o600)
        assert reader.read() == b"old"

    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (b"new", 0o600)
    assert list(tmp_path.iterdir()) == [path]


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    path = tmp_path / "folder"
    path.mkdir()

    with pytest.raises(IsADirectoryError):
        write_atomically(path, b"new")

    assert list(tmp_path.iterdir()) == [path]
