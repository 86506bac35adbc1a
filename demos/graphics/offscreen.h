// Drawing without a window.
#pragma once

#include "graphics/opengl.h"

namespace greville::app {

using offscreen::describe_opengl;
using offscreen::Offscreen;
using offscreen::opengl_advice;

}  // namespace greville::app
