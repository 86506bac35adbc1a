#include "spline/plane/orientation.h"

#include <array>

namespace greville::plane {
namespace {

/// A sum without round-off, as terms that rise in size and share no bit.
class ExactSum {
 public:
  void add_product(double a, double b) {
    // Written as a fused operation, so that no compiler fuses it with the sums that follow.
    const double product = std::fma(a, b, 0.0);
    add(std::fma(a, b, -product));
    add(product);
  }

  [[nodiscard]] int sign() const { return count_ == 0 ? 0 : terms_[count_ - 1] > 0 ? 1 : -1; }

 private:
  void add(double value) {
    int kept = 0;
    for (int i = 0; i < count_; ++i) {
      const double sum = value + terms_[i];
      const double taken = sum - value;
      const double lost = (value - (sum - taken)) + (terms_[i] - taken);
      if (lost != 0) terms_[kept++] = lost;
      value = sum;
    }
    if (value != 0) terms_[kept++] = value;
    count_ = kept;
  }

  std::array<double, 12> terms_{};
  int count_ = 0;
};

}  // namespace

int exact_orientation(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c) {
  ExactSum area;
  for (const auto& [from, to] : {std::array{a, b}, {b, c}, {c, a}}) {
    area.add_product(from.x, to.y);
    area.add_product(-from.y, to.x);
  }
  return area.sign();
}

}  // namespace greville::plane
