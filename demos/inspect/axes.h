// The directions of x, y and z, in a corner of the picture.
#pragma once

#include "graphics/lettering.h"

namespace greville::app {

/// With a line of words beside them, in this ink.
void draw_axes(const View& view, const Corners& picture, const std::string& words, Color ink);

}  // namespace greville::app
