"""The libraries in the zips of `make dist-all`, as far as Linux can tell."""

import hashlib
import struct
import zipfile

import lief
import pytest

from reprise.native import abi
from scripts.dist import FULL, PLAIN
from scripts.dist_all import all_zip_path

FILES = ("libreprise.so", "reprise.dll", "libreprise.dylib")
CODE_DIRECTORY, SHA_256 = 0xFADE0C02, 2

editions = pytest.mark.parametrize("edition", [FULL, PLAIN], ids=["full", "plain"])


def contents(edition, file):
    with zipfile.ZipFile(all_zip_path(edition)) as archive:
        return archive.read(f"reprise/{file}")


def binaries(edition, file, folder):
    (folder / file).write_bytes(contents(edition, f"native/{file}"))
    return lief.MachO.parse(folder / file) if "dylib" in file else [lief.parse(folder / file)]


@editions
@pytest.mark.parametrize("file", FILES)
def test_each_library_exports_the_functions_of_its_edition(edition, file, tmp_path):
    wanted = abi.FUNCTIONS.keys() - (set() if edition.has_model else abi.OPTIONAL) | {"abi_version"}
    found = binaries(edition, file, tmp_path)
    for binary in found:
        names = {each.name.lstrip("_") for each in binary.exported_functions}
        assert {it.removeprefix("reprise_") for it in names if it.startswith("reprise_")} == wanted
    assert (b"safetensors" in contents(edition, f"native/{file}")) == edition.has_model
    assert (b"rten-gemm" in contents(edition, "NOTICES.txt")) == edition.has_model


@editions
def test_the_windows_library_needs_only_what_windows_has(edition, tmp_path):
    (binary,) = binaries(edition, "reprise.dll", tmp_path)
    own = ("api-ms-win-", "kernel32", "ntdll", "bcryptprimitives", "advapi32", "userenv", "ws2_32")
    assert [it for it in binary.libraries if not it.lower().startswith(own)] == []


@editions
def test_the_mac_library_has_both_processors_and_a_true_signature(edition, tmp_path):
    fat, file = (
        binaries(edition, "libreprise.dylib", tmp_path),
        contents(edition, "native/libreprise.dylib"),
    )
    slices = {binary.header.cpu_type.name: binary for binary in fat}
    assert slices.keys() == {"ARM64", "X86_64"}
    for binary in slices.values():
        assert all(
            it.name.startswith("/usr/lib/") or "reprise" in it.name for it in binary.libraries
        )
    # Apple's processors run no code whose pages differ from their hashes.
    arm = slices["ARM64"]
    code, start = file[arm.fat_offset :], arm.code_signature.data_offset
    directory = code[start + struct.unpack_from(">I", code, start + 16)[0] :]
    magic, _, _, _, hashes, _, _, count, end, size, kind, _, bits = struct.unpack_from(
        ">9I4B", directory
    )
    assert (magic, kind, end) == (CODE_DIRECTORY, SHA_256, start)
    pages = (code[at : min(at + 2**bits, end)] for at in range(0, end, 2**bits))
    assert (
        b"".join(hashlib.sha256(it).digest() for it in pages)
        == directory[hashes : hashes + count * size]
    )
