# Run as a script: writes the bytes of INPUT to the header OUTPUT, as the string view greville::embedded::NAME.
file(READ "${INPUT}" digits HEX)
string(LENGTH "${digits}" length)
math(EXPR size "${length} / 2")
string(REGEX REPLACE "(................................................................)" "\\1\"\n\"" lines "${digits}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "\\\\x\\1" escaped "${lines}")
file(WRITE "${OUTPUT}" "#pragma once
#include <string_view>
namespace greville::embedded {
inline constexpr std::string_view ${NAME}{\"${escaped}\", ${size}};
}
")
