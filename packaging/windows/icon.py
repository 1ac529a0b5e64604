"""icon.py PNG ICO: writes the icon at the sizes that Windows shows."""

import sys

from PIL import Image

SIDES = (16, 20, 24, 32, 40, 48, 64, 256)

if __name__ == "__main__":
    Image.open(sys.argv[1]).save(sys.argv[2], sizes=[(side, side) for side in SIDES])
