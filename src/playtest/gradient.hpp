#pragma once

#include <cmath>
#include <vector>

// Automatic differentiation in reverse mode: arithmetic is noted on a tape, which is then read backwards.

namespace crescendo::gradient {

/// A number, and where on its thread's tape it was worked out.
struct Taped {
    double value = 0;
    int place = 0;  ///< 0 for a constant.

    Taped() = default;
    Taped(double constant) : value(constant) {}  // NOLINT(google-explicit-constructor)
    Taped(double number, int at) : value(number), place(at) {}
};

class Tape {
public:
    static Tape& of_thread() {
        thread_local Tape tape;
        return tape;
    }

    /// Empties the tape. Places 1 to `inputs` are kept for the numbers that derivatives are wanted for.
    void restart(std::size_t inputs) {
        inputs_ = inputs;
        steps_.resize(inputs + 1);
    }

    /// Notes a result, and its derivative by each of the numbers that it was made from.
    Taped note(double value, const Taped& a, double by_a, const Taped& b = {}, double by_b = 0) {
        if ((a.place == 0 || by_a == 0) && (b.place == 0 || by_b == 0)) return value;
        steps_.push_back({a.place, b.place, by_a, by_b});
        return {value, static_cast<int>(steps_.size()) - 1};
    }

    /// The derivatives of `result` that are not 0, each after its input's index, which counts from 0.
    std::vector<std::pair<int, double>> gradient(const Taped& result) const {
        std::vector<double> slopes(steps_.size());
        slopes[result.place] = 1;
        for (std::size_t place = result.place; place > inputs_; --place) {
            const Step& step = steps_[place];
            slopes[step.a] += slopes[place] * step.by_a;
            slopes[step.b] += slopes[place] * step.by_b;
        }
        std::vector<std::pair<int, double>> found;
        for (std::size_t place = 1; place <= inputs_; ++place) {
            if (slopes[place] != 0) found.emplace_back(place - 1, slopes[place]);
        }
        return found;
    }

private:
    struct Step {
        int a = 0, b = 0;
        double by_a = 0, by_b = 0;
    };

    std::size_t inputs_ = 0;
    std::vector<Step> steps_;
};

inline Taped operator+(const Taped& a, const Taped& b) {
    return Tape::of_thread().note(a.value + b.value, a, 1, b, 1);
}

inline Taped operator-(const Taped& a, const Taped& b) {
    return Tape::of_thread().note(a.value - b.value, a, 1, b, -1);
}

inline Taped operator*(const Taped& a, const Taped& b) {
    return Tape::of_thread().note(a.value * b.value, a, b.value, b, a.value);
}

inline Taped operator/(const Taped& a, const Taped& b) {
    return Tape::of_thread().note(a.value / b.value, a, 1 / b.value, b, -a.value / (b.value * b.value));
}

inline Taped exp(const Taped& a) {
    const double power = std::exp(a.value);
    return Tape::of_thread().note(power, a, power);
}

inline Taped log(const Taped& a) {
    return Tape::of_thread().note(std::log(a.value), a, 1 / a.value);
}

inline Taped sqrt(const Taped& a) {
    const double root = std::sqrt(a.value);
    return Tape::of_thread().note(root, a, 0.5 / root);
}

}  // namespace crescendo::gradient
