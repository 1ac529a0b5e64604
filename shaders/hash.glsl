// 0..1, from integers alone so that every driver gives the same pattern.
float hash(ivec2 cell, int seed) {
    uint h = uint(cell.x) * 0x9E3779B1u + uint(cell.y) * 0x85EBCA77u + uint(seed) * 0xC2B2AE3Du;
    h = (h ^ (h >> 16)) * 0x7FEB352Du;
    h = (h ^ (h >> 15)) * 0x846CA68Bu;
    return float(h >> 8) / 16777216.0;
}
