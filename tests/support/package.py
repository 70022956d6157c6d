"""The Python package as the build left it, for this process and those that it starts."""

import importlib
import os
import sys
from pathlib import Path

from support.program import BINARY, ROOT

FOLDER = str(Path(BINARY).parent / "python")
sys.path.insert(0, FOLDER)
os.environ["PYTHONPATH"] = os.pathsep.join([FOLDER, str(ROOT / "tests")])
os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

venuesim = importlib.import_module("venuesim")
