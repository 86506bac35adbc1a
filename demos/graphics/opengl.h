// The OpenGL functions with which the program clears, copies and reads its framebuffers.
#pragma once

// Private, to spare the program a second loader. A host has its own.
#include "gl/common/functions.h"
