"""Screenshots of the probe card made with Pillow and NumPy, which share no code with Fringe."""

import struct
import zlib
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw

KERNELS = [Image.BILINEAR, Image.BICUBIC, Image.LANCZOS]
# Black, white, mid-gray, the corners of the colour cube, and the card's own colours.
BACKGROUNDS = [
    *[(v, v, v) for v in (0, 255, 128, 64, 192, 188)],
    *[(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0), (255, 0, 255), (0, 255, 255)],
    *[(200, 70, 60), (70, 170, 90), (60, 100, 200)],
]


def decode(code):
    return np.where(code <= 0.04045, code / 12.92, ((code + 0.055) / 1.055) ** 2.4)


def encode(light):
    return np.where(light <= 0.0031308, light * 12.92, 1.055 * np.maximum(light, 0) ** (1 / 2.4) - 0.055)


def convert(values, source, target):
    return values if source == target else decode(values) if target == "linear" else encode(values)


@dataclass
class Resampler:
    scale: float = 2.5
    kernel: int = Image.BILINEAR
    shift: tuple = (0.0, 0.0)  # fractions of a pixel
    background: tuple = (128, 128, 128)
    filter_space: str = "encoded"
    filter_alpha: str = "straight"
    blend_space: str = "encoded"

    def resize(self, plane):
        border = 8
        side = int((plane.shape[0] + border) * self.scale)
        left, top = (border / 2 + shift / self.scale for shift in self.shift)
        box = (left, top, left + side / self.scale, top + side / self.scale)
        padded = Image.fromarray(np.pad(plane, border).astype(np.float32))
        return np.asarray(padded.resize((side, side), self.kernel, box))

    def draw(self, card):
        texels = np.asarray(card, np.float32) / 255
        weight = texels[..., 3:] if self.filter_alpha == "premultiplied" else 1
        planes = np.dstack([convert(texels[..., :3], "encoded", self.filter_space) * weight, texels[..., 3]])
        pixels = np.dstack([self.resize(planes[..., channel]) for channel in range(4)])
        color, alpha = pixels[..., :3], pixels[..., 3:]
        if self.filter_alpha == "premultiplied":
            color = color / np.maximum(alpha, 1e-6)
        color = convert(color.clip(0, 1), self.filter_space, self.blend_space)
        behind = convert(np.float32(self.background) / 255, "encoded", self.blend_space)
        shown = convert(behind + (color - behind) * alpha.clip(0, 1), self.blend_space, "encoded")
        return Image.fromarray(np.uint8(shown * 255 + 0.5))


def random_resampler(random, largest=8):
    return Resampler(
        scale=0.5 * (2 * largest) ** random.random(),
        kernel=random.choice(KERNELS),
        shift=(random.random(), random.random()),
        background=random.choice(BACKGROUNDS),
        filter_space=random.choice(["encoded", "linear"]),
        filter_alpha=random.choice(["straight", "premultiplied"]),
        blend_space=random.choice(["encoded", "linear"]),
    )


def clutter(random, width, height):
    """Text, boxes, noise and bar codes of about the card's own pitch."""
    picture = Image.new("RGB", (width, height), "white")
    draw = ImageDraw.Draw(picture)
    for _ in range(width * height // 8000):
        x, y = random.randrange(width), random.randrange(height)
        draw.rectangle((x, y, x + random.randrange(200), y + random.randrange(90)), tuple(random.randbytes(3)))
        draw.text((y, x), "Will it blend? Illegal 1l1ll1 filters |I||I|||", "black")
        if random.random() < 0.1:
            picture.paste(Image.frombytes("L", (64, 64), random.randbytes(64 * 64)), (x, y))
        if random.random() < 0.2:
            unit = random.randrange(3, 9)
            for bar in range(24):
                width_of_bar = unit * random.choice([1, 1, 2, 3])
                draw.rectangle((x, y, x + width_of_bar - 1, y + 3 * unit), "white" if bar % 2 else "black")
                x += width_of_bar
    return picture


def among_clutter(random, picture, margin=150):
    """The screenshot, and where the picture is in it."""
    screen = clutter(random, picture.width + margin, picture.height + margin)
    place = (random.randrange(margin), random.randrange(margin))
    screen.paste(picture, place)
    return screen, place


def save(picture, path, quality=None):
    """As PNG, or as JPEG with 4:2:0 chroma. Returns the file."""
    if quality is None:
        picture.save(path.with_suffix(".png"), compress_level=0)
    else:
        picture.convert("RGB").save(path.with_suffix(".jpg"), quality=quality, subsampling=2)
    return path.with_suffix(".png" if quality is None else ".jpg")


def sixteen_bit_png(picture):
    """Pillow cannot write one in colour."""
    rows = (np.asarray(picture, np.uint16) * 257).astype(">u2")
    header = b"IHDR" + struct.pack(">IIBBBBB", *picture.size, 16, 2, 0, 0, 0)
    pixels = b"IDAT" + zlib.compress(b"".join(b"\0" + row.tobytes() for row in rows), 1)
    chunks = [struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in (header, pixels, b"IEND")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks)
