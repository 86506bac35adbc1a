// The keyboard's layout. GLFW numbers keys by their place on a US keyboard, whatever they type.
#pragma once

namespace greville::app {

/// The GLFW key of the letter or digit that the key at this place types, or of its function. A letter or digit that
/// no key types, as in a Cyrillic layout, stays at its US place. Any other character gives `GLFW_KEY_UNKNOWN`.
[[nodiscard]] int as_typed(int place);

/// Tells Dear ImGui where the layout has the letters of its shortcuts, such as Ctrl+C.
void map_text_field_keys();

}  // namespace greville::app
