#pragma once

#include <hwy/targets.h>

#include "support/catch.h"

namespace greville::test {

/// Runs the check once for each instruction set that the kernels are built for and this processor has.
template <class Check>
void on_each_instruction_set(const Check& check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    INFO(hwy::TargetName(target));
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace greville::test
