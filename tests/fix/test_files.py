"""Where `fringe fix` writes, and that nothing is lost when it cannot."""

import ctypes
import json
import os
import resource
import signal

import pytest
from PIL import Image
from pictures import disc, files_in, is_bled, save


def without_root_privileges():
    drop_capability, override_permissions, override_reading = 24, 1, 2
    for capability in (override_permissions, override_reading):
        ctypes.CDLL(None).prctl(drop_capability, capability, 0, 0, 0)


def with_room_for_100_bytes():
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


def statuses(done):
    return {file["path"]: file["status"] for file in json.loads(done.stdout)["files"]}


@pytest.fixture
def leaf(tmp_path):
    """leaf.png, which must be as it was when the test ends."""
    path = save(tmp_path / "leaf.png")
    original = path.read_bytes()
    yield path
    assert path.read_bytes() == original


def test_a_folder_keeps_its_structure_and_goes_on_past_a_bad_file(fringe, tmp_path):
    for name in ["a.png", "deep/er/B.TGA", "deep/c.tiff", "z.png", ".git/x.png", "._a.png"]:
        save(tmp_path / "in" / name)
    (tmp_path / "in" / "bad.png").write_bytes((tmp_path / "in" / "a.png").read_bytes()[:60])
    (tmp_path / "in" / "notes.txt").write_text("no image")
    done = fringe("fix", "in", "-o", "out", status=2)
    assert files_in(tmp_path / "out") == ["a.png", "deep/c.png", "deep/er/B.TGA", "z.png"]
    assert all(is_bled(tmp_path / "out" / name) for name in files_in(tmp_path / "out"))
    assert "fringe: in/bad.png: " in done.stderr and "[5/5]" in done.stderr
    assert done.stdout.endswith("6 files: 4 written, 0 unchanged, 1 failed, 1 skipped\n")


def test_an_output_folder_inside_the_input_is_not_read_back(fringe, tmp_path, leaf):
    for _ in range(2):
        fringe("fix", ".", "-o", "out")
    assert files_in(tmp_path) == ["leaf.png", "out/leaf.png"]


@pytest.mark.posix
def test_link_loops_are_entered_once_and_do_not_lead_upwards(fringe, tmp_path, leaf):
    save(tmp_path / "in" / "sub" / "a.png")
    save(tmp_path / "elsewhere" / "b.png")
    links = {"alias": "sub", "sub/back": "..", "up": "..", "self": "self", "far": "../elsewhere"}
    for name, target in links.items():
        (tmp_path / "in" / name).symlink_to(target)
    fringe("fix", "in", "-o", "out")
    assert files_in(tmp_path / "out") == ["far/b.png", "sub/a.png"]


@pytest.mark.posix
def test_odd_names_are_only_names(fringe, tmp_path):
    names = ["a b.png", "%s%n{}.png", "##.png", "it's \"x\".png", "é.PNG", "-x.png", "n\nl.png"]
    names += ["x" * 251 + ".png", os.fsdecode(b"\xff.png")]
    for name in names:
        save(tmp_path / "in" / name)
    fringe("fix", "in", "-o", "out")
    assert files_in(tmp_path / "out") == sorted(names)
    assert list(statuses(fringe("fix", "in", "--in-place", "--json")).values()) == ["written"] * len(names)


def test_two_inputs_never_land_on_one_output(fringe, tmp_path):
    save(tmp_path / "a" / "leaf.png")
    save(tmp_path / "a" / "leaf.tiff")
    save(tmp_path / "b" / "leaf.png", disc(9))
    done = fringe("fix", "a", "b", "a/leaf.png", "-o", "out", status=2)
    assert "b/leaf.png: not written: out/leaf.png is already the output of a/leaf.png" in done.stderr
    assert files_in(tmp_path / "out") == ["leaf.png", "leaf.tiff.png"]
    assert Image.open(tmp_path / "out" / "leaf.png").width == 24


@pytest.mark.parametrize(
    "output",
    ["leaf.png", ".", "new/../leaf.png", "soft.png", "hard.png", "here/leaf.png", "new/../here/soft.png"],
)
def test_an_output_never_replaces_the_input(fringe, tmp_path, leaf, output):
    (tmp_path / "soft.png").symlink_to("leaf.png")
    (tmp_path / "here").symlink_to(".")
    os.link(leaf, tmp_path / "hard.png")
    assert "--in-place" in fringe("fix", "leaf.png", "-o", output, status=2).stderr


def test_an_output_never_replaces_another_input(fringe, tmp_path, leaf):
    save(tmp_path / "sub" / "leaf.png", disc(9))
    fringe("fix", "sub/leaf.png", "leaf.png", "-o", ".", status=2)
    save(tmp_path / "color.png")
    fringe("fix", "color.png", "--alpha", "leaf.png", "-o", "leaf.png", status=2)
    fringe("fix", "leaf.png", "--alpha", "leaf.png", "--in-place", status=2)


@pytest.mark.posix
def test_in_place_keeps_permissions_and_links_and_leaves_sound_files_alone(fringe, tmp_path):
    real = save(tmp_path / "store" / "real.png")
    real.chmod(0o640)
    (tmp_path / "link.png").symlink_to("store/real.png")
    save(tmp_path / "photo.jpg", disc()[..., :3])
    done = fringe("fix", ".", "--in-place", "--json")
    assert statuses(done) == {"./link.png": "written", "./photo.jpg": "unchanged"}
    assert (tmp_path / "link.png").is_symlink() and is_bled(real) and real.stat().st_mode & 0o777 == 0o640
    inode = real.stat().st_ino
    assert statuses(fringe("fix", "link.png", "--in-place", "--json")) == {"link.png": "unchanged"}
    assert real.stat().st_ino == inode


def test_in_place_goes_by_content_and_refuses_what_it_would_damage(fringe, tmp_path):
    misnamed = save(tmp_path / "really-tga.png", format="tga")
    tiff = save(tmp_path / "really-tiff.png", format="tiff")
    film = save(tmp_path / "film.png", save_all=True, append_images=[Image.fromarray(disc() // 2)])
    originals = tiff.read_bytes(), film.read_bytes()
    errors = fringe("fix", ".", "--in-place", status=2).stderr
    assert "really-tiff.png: not replaced: it is TIFF" in errors
    assert "film.png: not replaced: it is animated" in errors
    assert (tiff.read_bytes(), film.read_bytes()) == originals
    assert Image.open(misnamed).format == "TGA" and is_bled(misnamed)


@pytest.mark.parametrize("where, name", [(["--in-place"], "leaf.png"), (["-o", "out.png"], "out.png")])
@pytest.mark.posix
def test_no_room_or_a_kill_in_mid_write_leaves_no_partial_output(fringe, tmp_path, leaf, where, name):
    # A write past the limit fails if SIGXFSZ is ignored, as Python leaves it, and otherwise kills.
    cramped = {"preexec_fn": with_room_for_100_bytes}
    done = fringe("fix", "leaf.png", *where, status=2, restore_signals=False, **cramped)
    assert f"{name}: cannot write: File too large" in done.stderr and files_in(tmp_path) == ["leaf.png"]
    fringe("fix", "leaf.png", *where, status=-signal.SIGXFSZ, **cramped)
    draft, *others = files_in(tmp_path)
    assert draft.startswith(".fringe-") and others == ["leaf.png"]


@pytest.mark.posix
def test_what_may_not_be_written_or_listed_is_named(fringe, tmp_path, leaf):
    inside = save(tmp_path / "locked" / "a.png")
    (tmp_path / "secret").mkdir(mode=0)
    (tmp_path / "locked").chmod(0o555)
    leaf.chmod(0o444)
    errors = fringe("fix", ".", "--in-place", status=2, preexec_fn=without_root_privileges).stderr
    for failure in ["leaf.png: cannot write", "a.png: cannot write", "secret: cannot list"]:
        assert f"{failure}: Permission denied" in errors
    assert inside.read_bytes() == leaf.read_bytes() and files_in(tmp_path / "locked") == ["a.png"]
    (tmp_path / "secret").chmod(0o700)
    (tmp_path / "locked").chmod(0o700)


@pytest.mark.posix
def test_a_pipe_is_written_to_but_neither_replaced_nor_read(fringe, tmp_path, leaf):
    os.mkfifo(tmp_path / "pipe.png")
    assert "not a regular file" in fringe("fix", "pipe.png", "-o", "out.png", status=2, timeout=20).stderr
    with open(os.open(tmp_path / "pipe.png", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        fringe("fix", "leaf.png", "-o", "pipe.png")
        assert pipe.read().startswith(b"\x89PNG") and (tmp_path / "pipe.png").is_fifo()


@pytest.mark.parametrize(
    "words, message",
    [
        ("leaf.png", "either -o"),
        ("leaf.png --in-place -o x.png", "either -o"),
        ("leaf.png --in-place --format tga", "--format needs -o"),
        ("missing.png -o new/x.png", "missing.png: cannot read: No such file"),
        ("leaf.png -o x.jpg", "must end in .png"),
        ("leaf.png -o x.jpg --format png", "does not go with"),
        ("leaf.png -o leaf.png/x.png", "cannot make its folder"),
        (". -o x.png", "must be a folder"),
        ("leaf.png -o x.png --mips coverage", "only to DDS"),
        ("leaf.png -o x.dds --mips driver", "no driver"),
        ("leaf.png -o x.dds --cutoff 0.3", "needs --mips coverage"),
        ("leaf.png -o x.dds --mips coverage --cutoff 2", "from 0 to 1"),
        ("leaf.png -o x.png --grid 4", "COLUMNSxROWS"),
        ("leaf.png -o x.png --bleed-neighbors 2", "needs --bleed-method grow"),
        ("leaf.png -o x.png --bleed-method smoth", "did you mean 'smooth'"),
        ("leaf.png -o x.png --unmatte-space linear", "needs --unmatte"),
    ],
)
def test_a_wrong_command_says_why_and_writes_nothing(fringe, tmp_path, leaf, words, message):
    assert message in fringe("fix", *words.split(), status=2).stderr
    assert os.listdir(tmp_path) == ["leaf.png"]
