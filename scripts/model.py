"""Downloads the learned model for the tests and the benchmarks, once, and prints where it is."""

import hashlib
import os
import urllib.request
from pathlib import Path

from .dist import ROOT

REVISION = "ed25f3a31f01632728cabb09d1542f84ab7b0056"
ADDRESS = f"https://huggingface.co/facebook/dinov2-small/resolve/{REVISION}/model.safetensors"
SHA256 = "ae1e99fcefd534ed978cdeb8326f08030c96e28b7a81ffcbc98a857c84d14be1"


def model_path() -> Path:
    path = ROOT / "target/models/model.safetensors"
    if not path.exists():
        with urllib.request.urlopen(ADDRESS, timeout=300) as reply:
            contents = reply.read()
        if hashlib.sha256(contents).hexdigest() != SHA256:
            raise SystemExit(f"{ADDRESS} is not the model that Reprise knows")
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{os.getpid()}")
        draft.write_bytes(contents)
        draft.replace(path)
    return path


if __name__ == "__main__":
    print(model_path())
