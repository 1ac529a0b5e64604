// In radians from -z. Straight up or down any will do, but atan is undefined there.
float longitude_of(vec3 ray) {
    return length(ray.xz) > 0.0 ? atan(ray.x, -ray.z) : 0.0;
}
