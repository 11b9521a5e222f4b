"""Pillow reading PCX files from memory: to `rgba`, or only as far as `indices`. native.ts gives the command line."""

import io
import sys
import time
from pathlib import Path

from PIL import Image

mode, output, *paths = sys.argv[1:]
files = [Path(path).read_bytes() for path in paths]


def decode(data):
    image = Image.open(io.BytesIO(data), formats=["PCX"])
    image.load()
    return image.convert("RGBA") if mode == "rgba" else image


def mean_seconds(seconds):
    began, passes = time.perf_counter(), 0
    while passes == 0 or time.perf_counter() - began < seconds:
        for data in files:
            decode(data)
        passes += 1
    return (time.perf_counter() - began) / passes


Path(output).write_bytes(b"".join(decode(data).tobytes() for data in files))
for line in sys.stdin:
    print(mean_seconds(float(line)), flush=True)
