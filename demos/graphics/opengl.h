// The OpenGL functions with which the program clears, copies and reads its framebuffers, and a context for them.
#pragma once

// Private, to spare the program a second loader, and a second way to make a context. A host has its own.
#include "gl/common/functions.h"
#include "offscreen/offscreen.h"
