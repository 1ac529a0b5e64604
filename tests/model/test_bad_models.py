"""A damaged, inconsistent or oversized model gets an error that names the cause."""

import copy
import os
import struct

import numpy as np
import pytest
from gltf import Gltf, glb, whole_model
from model_reading import corners, read, read_all, refusal


def changed(g, path, value):
    g = copy.copy(g)
    g.update(copy.deepcopy(dict(g)))
    *steps, last = [int(step) if step.isdigit() else step for step in path.split("/")]
    holder = g
    for step in steps:
        holder = holder[step]
    if value is ...:
        del holder[last]
    else:
        holder[last] = value
    return g


FAULTS = [
    ("asset/version", "1.0", "this is glTF 1.0"),
    ("asset/minVersion", "2.1", "this is glTF 2.1"),
    ("asset", ..., "not a glTF model"),
    ("extensionsRequired", ["KHR_draco_mesh_compression", "KHR_texture_basisu"], "requires KHR_draco_mesh_compression and KHR_texture_basisu"),
    ("scene", 1, "scene is 1, out of range"),
    ("scenes/0/nodes", [0, 0], "scenes[0] lists nodes[0]"),
    ("scenes/0/nodes", [], "no triangles"),
    ("nodes/1/children", [0], "cycle"),
    ("nodes/1/children", [1], "cycle"),
    ("nodes/0/children", [1, 1], "nodes[1] is a child twice"),
    ("nodes/0/children", [2], "nodes[0].children[0] is 2, out of range"),
    ("nodes/0/mesh", -1, "nodes[0].mesh must be a whole number"),
    ("nodes/0/scale", [1, 2], "nodes[0].scale must have 3 numbers"),
    ("nodes/0/scale", [1e38] * 3, "position is not a number, or is out of range"),
    ("meshes/0/primitives/0/material", 1, "meshes[0].primitives[0].material is 1"),
    ("meshes/0/primitives/0/mode", 7, "mode must be one of"),
    ("meshes/0/primitives/0/attributes/POSITION", 99, "attributes.POSITION is 99"),
    ("meshes/0/primitives/0/attributes/POSITION", 1, "wrong type for POSITION"),
    ("accessors/2/componentType", 5122, "wrong type for indices"),
    ("accessors/0/count", 3, "index 3 is out of range: there are 3 vertices"),
    ("accessors/1/count", 3, "accessors[1] has 3 elements, and TEXCOORD_0 needs 4"),
    ("accessors/1/count", 5, "accessors[1]: it ends at byte 40"),
    ("accessors/1/count", 2**63, "count must be a whole number"),
    ("accessors/1/byteOffset", 4, "accessors[1]: it ends at byte 36"),
    ("accessors/1/type", ..., "accessors[1] has no type"),
    ("accessors/0/sparse/indices/byteOffset", 1, "do not increase"),
    ("accessors/0/sparse/indices/byteOffset", 2, "sparse index 9 is out of range"),
    ("accessors/0/sparse/count", 3, "accessors[0]: it ends at byte 36"),
    ("bufferViews/1/byteStride", 8, "its stride is 8"),
    ("bufferViews/1/byteStride", 13, "byteStride"),
    ("bufferViews/1/byteOffset", 2**31 - 1, "bufferViews[1] ends at byte"),
    ("bufferViews/1/buffer", 1, "bufferViews[1].buffer is 1"),
    ("buffers", [{"byteLength": 10**6}], "buffers[0]: it is cut off"),
    ("buffers", [{"byteLength": 4, "uri": "data:;base64,AA*A"}], "not valid base64"),
    ("buffers", [{"byteLength": 4, "uri": "gone.bin"}], "gone.bin: cannot read"),
    ("skins/0/joints", [0, 1], "a skin needs 2"),
    ("textures/0/source", 1, "textures[0].source is 1"),
    ("materials/0/alphaMode", "blend", "alphaMode must be one of"),
    ("materials/0/pbrMetallicRoughness/baseColorTexture/index", 1, "baseColorTexture.index is 1"),
    ("images/0", {}, "either a URI or a bufferView"),
    ("images/0", {"uri": "gone.png"}, "gone.png: cannot read"),
    ("images/0", {"uri": "https://example.invalid/a.png"}, "is a URL"),
    ("images/0", {"uri": "%5C%5Cexample.invalid/a.png"}, "is a URL"),
    ("images/0", {"uri": "/a.png"}, "not a path relative"),
    ("images/0", {"uri": "C:\\a.png"}, "not a path relative"),
    ("images/0", {"uri": "a%00.png"}, "not a file name"),
    ("images/0", {"uri": "."}, "it is a folder"),
]


def test_each_fault_is_named(tmp_path):
    g = whole_model()
    assert read(g.save(tmp_path / "whole.glb"))["triangles"] == 3
    paths = [changed(g, path, value).save(tmp_path / f"{i}.glb") for i, (path, value, _) in enumerate(FAULTS)]
    for fault, path, result in zip(FAULTS, paths, read_all(paths), strict=True):
        assert result.get("error", "").startswith(f"{path}: ") and fault[2] in result["error"], (fault, result.get("error"))


def places(value, path=""):
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield f"{path}{key}"
        yield from places(inner, f"{path}{key}/")


def test_no_wrong_value_anywhere_is_more_than_an_error(tmp_path):
    g = whole_model()
    random = np.random.default_rng(1)
    values = [..., None, 0, 1, 5, 2**31 - 1, -0.5, "", [], {}, [[]]]
    cases = [(place, values[i]) for place in places(g) for i in random.choice(len(values), 3, replace=False)]
    results = read_all([changed(g, *case).save(tmp_path / f"{i}.glb") for i, case in enumerate(cases)])
    assert len(results) == len(cases) > sum("error" in result for result in results) > len(cases) / 2


@pytest.mark.parametrize("name", ["a.glb", "a.gltf"])
def test_a_file_cut_off_anywhere(tmp_path, name):
    data = whole_model().save(tmp_path / name).read_bytes()
    paths = [tmp_path / f"{length}{name}" for length in range(4, len(data), 53)]
    for path in paths:
        path.write_bytes(data[: int(path.name.removesuffix(name))])
    assert all("cut off" in result["error"] for result in read_all(paths))


@pytest.mark.parametrize("data, cause", [
    (b"", "is empty"),
    (b"\x89PNG", "not a glTF model"),
    (b"version https://git-lfs.github.com/spec/v1", "git lfs pull"),
    (b'{"asset": oops}', "goes wrong at byte 11"),
    (b'{"a": 1e999}', "too large a number"),
    (struct.pack("<4sII", b"glTF", 1, 12), "version 1"),
    (glb('{"asset": {"version": "2.0"}, "buffers": [{"byteLength": 4}]}', b""), "no binary chunk"),
    (b'{"extras":' + b"[" * 10**5 + b"]" * 10**5 + b"}", "nested more than 200 deep"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_files_that_are_no_model(tmp_path, data, cause):
    (tmp_path / "a.glb").write_bytes(data)
    assert cause in refusal(tmp_path / "a.glb")


@pytest.mark.parametrize("value", [np.nan, np.inf])
@pytest.mark.parametrize("attribute, width, word", [("position", 3, "position"), ("TEXCOORD_0", 2, "texture coordinate"), ("COLOR_0", 4, "colour")])
def test_numbers_that_are_not_finite(tmp_path, value, attribute, width, word):
    g = Gltf()
    g.root(mesh=g.mesh(**{attribute: np.full((3, width), value)}))
    assert f"meshes[0]: a vertex's {word} is not a number" in refusal(g.save(tmp_path / "a.glb"))


def test_a_joint_out_of_range(tmp_path):
    g = Gltf()
    mesh = g.mesh(JOINTS_0=g.accessor([[1] * 4] * 3, "u1"), WEIGHTS_0=[[1, 0, 0, 0]] * 3)
    assert "joint 1 is out of range" in refusal(g.root(mesh=mesh, skin=g.add("skins", {"joints": [0]})).save(tmp_path / "a.glb"))


@pytest.mark.posix
def test_a_pipe_is_never_opened(tmp_path):
    os.mkfifo(tmp_path / "pipe.glb")
    assert "not a regular file" in refusal(tmp_path / "pipe.glb")
    for path, value in [("images/0", {"uri": "pipe.glb"}), ("buffers", [{"byteLength": 4, "uri": "pipe.glb"}])]:
        assert "not a regular file" in refusal(changed(whole_model(), path, value).save(tmp_path / "a.glb"))


def test_a_long_chain_of_nodes(tmp_path):
    g = Gltf()
    g["nodes"] = [{"children": [i + 1]} for i in range(10000)] + [{"mesh": g.mesh()}]
    g["nodes"][0]["translation"] = [0, 0, 2]
    g["scenes"][0]["nodes"] = [0]
    assert corners(read(g.save(tmp_path / "a.glb"))["parts"][0])[0].tolist() == [0, 0, 2]


def zeros(g, count):
    return g.add("accessors", {"componentType": 5126, "type": "VEC3", "count": count})


def test_a_small_file_that_asks_for_too_much(tmp_path):
    def refused(count, nodes=1, instances=0, **primitive):
        g = Gltf()
        g.view(bytes(4))
        mesh = g.mesh(zeros(g, count), **primitive)
        more = {"extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": zeros(g, instances)}}}} if instances else {}
        for _ in range(nodes):
            g.root(mesh=mesh, **more)
        return refusal(g.save(tmp_path / "a.glb"))

    assert "10000001 triangles, and the limit is 10000000" in refused(30_000_003)
    assert "100000000 triangles" in refused(3_000_000, nodes=100)
    assert "triangles" in refused(2**31 - 1, nodes=20, instances=2**31 - 1)
    assert "1000001 parts" in refused(3, instances=1_000_001, mode=0)
    assert "morph targets" in refused(3_000_000, targets=[{"POSITION": 0}] * 200)
    assert "2147483647 vertices" in refused(2**31 - 1, indices=[0, 1, 2])


def test_too_large_a_file_is_refused_unread(tmp_path):
    with open(tmp_path / "big.glb", "wb") as file:
        file.truncate(2**31)
    assert "too large" in refusal(tmp_path / "big.glb")
    assert "too large" in refusal(changed(whole_model(), "images/0", {"uri": "big.glb"}).save(tmp_path / "a.glb"))
    (tmp_path / "big.glb").unlink()
