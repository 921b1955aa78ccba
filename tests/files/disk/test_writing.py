"""Permissions are tried in a child process, which gives up root if it has it."""

import errno
import os
import stat
import struct
import subprocess
import sys
from pathlib import Path

import pytest

from subsched.files.disk.writing import check_writable, write_file

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and links")
ROOT = os.name == "posix" and os.geteuid() == 0
AS_ROOT = pytest.mark.skipif(not ROOT, reason="only root can make a file for another user")
LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and extended attributes")
USER, OTHER = 54321, 54322
OUT = Path("out")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The user's own folder, holding the user's own file `out`."""
    monkeypatch.chdir(tmp_path)
    OUT.write_text("old text")
    if ROOT:
        for path in (tmp_path, OUT):
            os.chown(path, USER, USER)
    yield tmp_path
    tmp_path.chmod(0o700)
    assert not list(tmp_path.glob(".subsched-*"))


def as_user(action, *arguments):
    """Return the number of the error that an ordinary user gets, or 0."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    status = 255
    try:
        if ROOT:
            os.setgroups([])
            os.setgid(USER)
            os.setuid(USER)
        action(*arguments)
        status = 0
    except OSError as error:
        status = error.errno
    finally:
        os._exit(status)


def looks(path):
    found = path.stat()
    return found.st_uid, found.st_gid, found.st_mode, found.st_nlink


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755, 0o200])
def test_a_file_is_replaced_at_one_stroke_and_keeps_its_mode(mode):
    with OUT.open() as reader:
        OUT.chmod(mode)
        before = looks(OUT)
        assert as_user(write_file, OUT, "é\n") == 0
        assert (looks(OUT), reader.read()) == (before, "old text")
    OUT.chmod(0o600)
    assert OUT.read_bytes() == b"\xc3\xa9\n"


def test_a_new_file_gets_the_mode_that_the_umask_leaves():
    assert as_user(lambda: (os.umask(0o027), write_file(Path("new"), "x"))) == 0
    assert stat.S_IMODE(os.stat("new").st_mode) == 0o640


def test_a_read_only_file_is_refused():
    OUT.chmod(0o444)
    assert as_user(check_writable, OUT) == as_user(write_file, OUT, "new") == errno.EACCES
    assert OUT.read_text() == "old text"


@pytest.mark.parametrize("text", ["", "new", "new text", "a longer new text"])
def test_a_read_only_folder_bars_only_new_files(folder, text):
    folder.chmod(0o555)
    assert as_user(check_writable, OUT) == as_user(write_file, OUT, text) == 0
    assert OUT.read_text() == text
    new = Path("new")
    assert as_user(check_writable, new) == as_user(write_file, new, text) == errno.EACCES


@AS_ROOT
@pytest.mark.parametrize("folder_mode", [0o777, 0o1777, 0o555])
@pytest.mark.parametrize("owner", [(OTHER, OTHER), (OTHER, USER), (USER, OTHER)])
@pytest.mark.parametrize("mode", [0o644, 0o664, 0o666, 0o444])
def test_another_users_file_fares_as_with_a_shell(folder, folder_mode, owner, mode):
    twin = Path("twin")
    twin.write_text("old text")
    for path in (OUT, twin):
        os.chown(path, *owner)
        path.chmod(mode)
    os.chown(folder, 0, 0)
    folder.chmod(folder_mode)
    shell = subprocess.run(
        ["/bin/sh", "-c", "printf new > twin"], user=USER, group=USER, extra_groups=[]
    )
    assert as_user(write_file, OUT, "new") == (errno.EACCES if shell.returncode else 0)
    assert (looks(OUT), OUT.read_text()) == (looks(twin), twin.read_text())


@AS_ROOT
def test_root_replaces_a_users_file_without_taking_it_over():
    before = looks(OUT)
    with OUT.open() as reader:
        write_file(OUT, "new")
        assert (looks(OUT), OUT.read_text(), reader.read()) == (before, "new", "old text")


def test_hard_links_stay_one_file():
    os.link(OUT, "twin")
    write_file(OUT, "new")
    assert (Path("twin").read_text(), OUT.samefile("twin")) == ("new", True)


@pytest.mark.parametrize("name", ["out", "missing"])
def test_symbolic_links_stay_and_are_followed(name):
    os.mkdir("inner")
    os.symlink(f"../{name}", "inner/near")
    os.symlink("inner/near", "far")
    write_file(Path("far"), "new")
    assert (Path(name).read_text(), os.readlink("far")) == ("new", "inner/near")
    assert os.path.islink("inner/near")


def test_a_file_that_cannot_be_moved_over_is_overwritten(monkeypatch):
    def mounted(*_):
        raise OSError(errno.EBUSY, "as for a file that is mounted into a container")

    monkeypatch.setattr(os, "replace", mounted)
    write_file(OUT, "new")
    assert OUT.read_text() == "new"


@LINUX
@pytest.mark.parametrize("on_file", [True, False])
def test_access_lists_and_attributes_are_neither_lost_nor_gained(on_file):
    # Linux's form of: the owner and OTHER may read and write, and nobody else may.
    entries = [(1, 6, -1), (2, 6, OTHER), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
    access = struct.pack("<i", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    try:
        os.setxattr(OUT, "user.note", b"kept")
        place, kind = (OUT, "access") if on_file else (".", "default")
        os.setxattr(place, f"system.posix_acl_{kind}", access)
    except OSError:
        pytest.skip("this disk has no access lists")

    def state():
        return looks(OUT), {name: os.getxattr(OUT, name) for name in os.listxattr(OUT)}

    before = state()
    with OUT.open() as reader:
        assert as_user(write_file, OUT, "new") == 0
        assert (state(), OUT.read_text(), reader.read()) == (before, "new", "old text")


@pytest.mark.parametrize("how", ["replaced", "overwritten", "new"])
def test_running_out_of_room_changes_nothing(how):
    import resource

    def write_too_much():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        write_file(Path("new") if how == "new" else OUT, "x" * 1000)

    if how == "overwritten":
        os.link(OUT, "twin")
    assert as_user(write_too_much) == errno.EFBIG
    assert (OUT.read_text(), os.path.exists("new")) == ("old text", False)


def test_a_named_pipe_is_written_through():
    os.mkfifo("pipe")
    check_writable(Path("pipe"))  # it has no reader yet, so opening it would wait for ever
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_file(Path("pipe"), "new")
        assert (reader.read(), Path("pipe").is_fifo()) == (b"new", True)


def test_a_device_is_written_through():
    reader, terminal = os.openpty()
    write_file(Path(os.ttyname(terminal)), "new")
    assert os.read(reader, 9) == b"new"
    os.close(reader)
    os.close(terminal)


@pytest.mark.parametrize("mode", ["ab", "wb"])
@pytest.mark.parametrize(
    "streams",
    ["/dev/fd", *(pytest.param(f"/proc/{n}/fd", marks=LINUX) for n in ("self", "thread-self"))],
)
def test_an_open_stream_goes_on_from_where_it_is(streams, mode):
    with open("log", mode, buffering=0) as log:
        os.symlink(f"{streams}/{log.fileno()}", "link")
        log.write(b"1")
        write_file(Path("link"), "2")
        log.write(b"3")
    assert Path("log").read_text() == "123"


@LINUX
def test_a_stream_of_another_process_is_added_to():
    with OUT.open("a") as log, subprocess.Popen("cat", stdin=subprocess.PIPE, stdout=log) as child:
        write_file(Path(f"/proc/{child.pid}/fd/1"), ", new")
    assert OUT.read_text() == "old text, new"


def test_a_stream_that_is_open_for_reading_is_refused():
    with OUT.open() as reader, pytest.raises(OSError, match="not open for writing"):
        write_file(Path(f"/dev/fd/{reader.fileno()}"), "new")
    assert OUT.read_text() == "old text"


@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("loop", errno.ELOOP),
        ("loop/file", errno.ELOOP),
        ("missing/../file", errno.ENOENT),
        ("out/file", errno.ENOTDIR),
        ("x" * 300, errno.ENAMETOOLONG),
        ("/dev/fd/987", errno.EBADF),
    ],
    ids=lambda value: str(value)[:15],
)
def test_an_error_names_the_path_that_was_given(name, number):
    os.symlink("loop", "loop")
    for attempt in (check_writable, lambda path: write_file(path, "new")):
        with pytest.raises(OSError, match="cannot be written") as raised:
            attempt(Path(name))
        assert (raised.value.errno, raised.value.filename) == (number, name)
