// The limit on the work of applying styles, which can grow as the rules times the elements.
#pragma once

#include <fmt/format.h>

#include "io/common/reading.h"

namespace greville::io::svg {

class StyleBudget {
 public:
  explicit StyleBudget(const Reading& reading) : reading_(reading) {}

  /// A step compares one name, or reads two bytes of a rule.
  void spend(std::size_t steps) {
    check_room(steps);
    spent_ += steps;
  }

  /// Fails the reading unless this many more are within the limit.
  void check_room(std::size_t steps) const {
    constexpr std::size_t most = 100'000'000;
    if (spent_ + steps > most)
      reading_.fail(fmt::format("its styles take more than the limit of {} steps to apply", most));
  }

 private:
  const Reading& reading_;
  std::size_t spent_ = 0;
};

}  // namespace greville::io::svg
