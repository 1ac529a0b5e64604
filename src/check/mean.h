#pragma once

namespace fringe {

// The mean of what was added; 0 for nothing.
struct Mean {
    double sum = 0;
    double weight = 0;

    void add(double value, double by = 1) { merge({value * by, by}); }
    void merge(const Mean& other) {
        sum += other.sum;
        weight += other.weight;
    }
    operator double() const { return weight > 0 ? sum / weight : 0; }
};

}  // namespace fringe
