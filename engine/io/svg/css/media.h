// Media queries, for a colour screen with a light theme. Source: Media Queries Level 4.
#pragma once

#include <glm/ext/vector_double2.hpp>
#include <optional>
#include <string_view>

namespace greville::io::svg {

/// `page` is the size of the document in pixels. None for a list whose answer hangs on what is not understood.
[[nodiscard]] std::optional<bool> media_match(std::string_view queries, glm::dvec2 page);

}  // namespace greville::io::svg
