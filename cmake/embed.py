"""Write a file's bytes as a C array: embed.py INPUT OUTPUT.c SYMBOL."""

import sys
from pathlib import Path


def c_array(data: bytes, symbol: str) -> str:
    rows = (",".join(map(str, data[start : start + 64])) + "," for start in range(0, len(data), 64))
    body = "\n".join(rows)
    return (
        "#include <stddef.h>\n"
        f"const unsigned char {symbol}[] = {{\n{body}0}};\n"
        f"const size_t {symbol}_size = {len(data)};\n"
    )


if __name__ == "__main__":
    source, output, name = sys.argv[1:]
    Path(output).write_text(c_array(Path(source).read_bytes(), name))
