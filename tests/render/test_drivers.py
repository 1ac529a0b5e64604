"""`fringe doctor`, and drawing on a real driver that has been given a fault."""

import json

import numpy as np
import pytest
from PIL import Image
from support.gl_faults import faulty

FLAT = ("--scene", "flat", "--background", "checker", "--size", "40x32", "--zoom", 0.7, "--rotate", 20)
OLD_DRIVER = {
    "MESA_GL_VERSION_OVERRIDE": "3.3",
    "MESA_GLSL_VERSION_OVERRIDE": "330",
    "MESA_EXTENSION_OVERRIDE": "-GL_ARB_texture_view -GL_EXT_texture_compression_s3tc",
}


@pytest.fixture
def noise(tmp_path):
    Image.fromarray(np.random.default_rng(1).integers(0, 256, (32, 32, 4), np.uint8)).save(tmp_path / "noise.png")
    return "noise.png"


def doctor(fringe, env=None, status=0):
    return json.loads(fringe("doctor", "--json", env=env, status=status).stdout)


def names(report, result):
    return {check["name"] for check in report["checks"] if check["result"] == result}


def panes(*specs):
    return [word for spec in specs for word in ("--pane", spec)]


def test_a_sound_driver_gives_the_worked_values(fringe):
    report = doctor(fringe, faulty("strict-attributes"))  # which only refuses what GL leaves undefined
    assert not names(report, "fails") and not names(report, "unavailable") and report["workarounds"] == []
    worked = {
        "blend": [128, 127, 50, 255],
        "srgb-framebuffer": [188, 187, 71, 255],
        "filter": [128, 128, 0, 255],
        "hidden-color": [128, 64, 128, 255],
        "premultiplied": [128, 1, 0, 255],
        "linear": [188, 0, 188, 255],
        "mismatch": [191, 191, 191, 255],
        "wrong-order": [220, 220, 220, 255],
        "layer": [192, 192, 192, 255],
        "transparent": [255, 0, 0, 128],
        "srgb-msaa": [188, 188, 188, 255],
    }
    assert worked.items() <= {check["name"]: check["expected"] for check in report["checks"]}.items()
    assert report["context"] == "egl" and report["version"] == fringe("--version").stdout.split()[1]
    assert "Mesa" in report["gl_version"] and "Linux" in report["system"] and 4 in report["limits"]["msaa"]
    assert {"glfw", "imgui", "fmt"} <= report["built_with"].keys()


def test_every_check_can_fail(fringe):
    assert not names(doctor(fringe, faulty("no-drawing"), status=1), "holds")


@pytest.mark.parametrize(
    ("fault", "failing"),
    [
        ("no-srgb-framebuffer", "srgb-framebuffer srgb-backdrop linear wrong-order srgb-layer srgb-msaa"),
        ("no-srgb-texture no-float-blending", "srgb-texture wrong-order srgb-mips reference weighted peeling"),
        ("no-depth-test no-lod-bias no-multisample-shader", "depth-write prepass peeling lod-bias msaa srgb-msaa coverage"),
    ],
)
def test_a_fault_fails_the_checks_of_what_it_spoils_and_no_others(fringe, fault, failing):
    report = doctor(fringe, faulty(fault), status=1)
    assert names(report, "fails") == set(failing.split())


def test_the_report_in_words_has_the_driver_and_the_failure(fringe):
    lines = fringe("doctor", env=faulty("no-coverage"), status=1).stdout.splitlines()
    assert {"Fringe", "System", "Renderer", "Vendor", "OpenGL", "GLSL", "Limits"} <= {line[:12].strip() for line in lines}
    (failure,) = [line.split()[:5] for line in lines if "FAILS" in line]
    assert failure == ["coverage", "FAILS", "128,128,128", "255,255,255", "32"]
    assert " 1 fail," in lines[-1]


def test_with_no_driver_the_system_is_still_described(fringe):
    done = fringe("doctor", env={"MESA_GL_VERSION_OVERRIDE": "2.1"}, status=2)
    assert "System" in done.stdout and "OpenGL 3.3" in done.stderr


def test_known_faults_are_worked_round_with_the_same_pixels(fringe, noise, tmp_path):
    srgb_mips = "srgb-texture=on,srgb-framebuffer=on,mips=driver"
    specs = ("best", "linear,layer=on", "linear,msaa=4,cutout=coverage,blend=off", "srgb-framebuffer=on", srgb_mips)

    def draw(env):
        done = fringe("render", noise, *FLAT, *panes(*specs), "--bare", "-o", "out.png", env=env)
        assert "warning" not in done.stderr
        return np.array(np.hsplit(np.asarray(Image.open(tmp_path / "out.png")).astype(int), len(specs)))

    sound = draw({})
    for env, workarounds in [
        (faulty("view-ignores-format blit-never-converts"), ["srgb-view"]),
        (faulty("blit-always-converts encoded-mips"), ["srgb-blit", "srgb-mips"]),
        (faulty("blit-always-converts") | OLD_DRIVER, ["srgb-view", "srgb-blit"]),
    ]:
        report = doctor(fringe, env)
        assert [workaround["name"] for workaround in report["workarounds"]] == workarounds
        assert names(report, "unavailable") == ({"bc1", "bc3"} if report["gl_version"].startswith("3.3") else set())
        differences = np.abs(draw(env) - sound).max(axis=(1, 2, 3)).tolist()
        # Levels that are averaged in 16 bits round otherwise than those averaged in 8.
        assert differences[:-1] == [0] * 4 and differences[-1] <= (2 if "srgb-mips" in workarounds else 0), env


def test_mips_of_compressed_blocks_of_an_odd_size_are_worked_round_too(fringe, tmp_path):
    Image.fromarray(np.tile(np.uint8([0, 255]), (12, 10))).save(tmp_path / "stripes.png")
    pane = ("--pane", "linear,storage=bc3,mips=driver")
    fringe("render", "stripes.png", *FLAT[:4], "--size", "1x1", "--zoom", 0.25, *pane, "--bare", "-o", "out.png", env=faulty("encoded-mips"))
    # Five bits a channel are up to 4 code values out.
    assert np.abs(np.asarray(Image.open(tmp_path / "out.png").convert("RGB")).astype(int) - 188).max() <= 5


def test_render_and_explain_warn_of_the_panes_that_a_fault_bears_on(fringe, noise):
    done = fringe("render", noise, *FLAT, *panes("naive", "best"), "--json", "-o", "o.png", env=faulty("no-srgb-framebuffer"))
    naive, best = (pane["driver_fault"] for pane in json.loads(done.stdout)["panes"])
    assert naive is None and "draws the pane wrongly" in best and "188,187,71" in best
    assert done.stderr == f"warning: best: {best}\n"

    done = fringe("explain", noise, *FLAT, "--pane", "naive", "--json", env=faulty("no-float-blending"))
    reason = json.loads(done.stdout)["driver_fault"]
    assert "draws the reference wrongly" in reason and reason in done.stderr
