// Files that are packed with gzip or zip, as .svgz and .stpZ are.
#pragma once

#include <string>
#include <string_view>

#include "io/common/reading.h"

namespace greville::io {

/// Lower than a plain file's limit, since a few hundred kilobytes can unpack to this much.
inline constexpr std::size_t max_unpacked_bytes = std::size_t{256} << 20U;

[[nodiscard]] bool is_packed(std::string_view bytes);

/// The one file inside. Fails the reading if there are several, or if it is damaged or past the limit.
[[nodiscard]] std::string unpacked(std::string_view bytes, const Reading& reading);

}  // namespace greville::io
