// The panel's building blocks: a label on the left, its control on the right, and an explanation on hovering.
#pragma once

#include <greville/scene.h>

#include <string>
#include <string_view>

namespace greville::ui {

/// Wrapped, and never taken as a format.
void text(std::string_view words, Color color);
void heading(const char* title);
/// Explains the last item while the pointer rests on it.
void explain(std::string_view explanation);
/// Puts the label, and leaves the rest of the line to the next item.
void label(const char* words);
void figure(const char* name, const std::string& value, Color color, std::string_view explanation);

/// Logarithmic. `format` holds the unit.
bool slider(const char* name, double& value, double least, double most, const char* format,
            std::string_view explanation);
bool checkbox(const char* name, bool& value, std::string_view explanation);

/// With commas between the thousands.
[[nodiscard]] std::string grouped(std::size_t count);

}  // namespace greville::ui
