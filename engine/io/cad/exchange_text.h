// The text of STEP and IGES files, checked and tidied before Open CASCADE sees it.
#pragma once

#include <cstdint>
#include <string_view>

#include "io/common/reading.h"

namespace greville::io {

enum class Exchange : std::uint8_t { step, iges };

/// Defined only in a build with Open CASCADE. It has a plain name so that the program can look it up in a module.
extern "C" void greville_read_with_occt(Exchange format, std::string_view text, Reading& reading);

}  // namespace greville::io
