#include "viewer/keyboard.h"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <utility>

namespace greville::app {
namespace {

/// GLFW's key for a letter or digit is its ASCII code, in upper case.
int character_at(int place) {
  const char* name = glfwGetKeyName(place, 0);
  if (name == nullptr) return GLFW_KEY_UNKNOWN;
  if (name[0] >= 'a' && name[0] <= 'z') return name[0] - 'a' + GLFW_KEY_A;
  const bool is_plain = (name[0] >= 'A' && name[0] <= 'Z') || (name[0] >= '0' && name[0] <= '9');
  return is_plain ? name[0] : GLFW_KEY_UNKNOWN;
}

int place_of(int character) {
  for (int place = GLFW_KEY_APOSTROPHE; place <= GLFW_KEY_WORLD_2; ++place) {
    if (character_at(place) == character) return place;
  }
  return character;
}

}  // namespace

int as_typed(int place) {
  if (place >= GLFW_KEY_KP_0 && place <= GLFW_KEY_KP_9) return place - GLFW_KEY_KP_0 + GLFW_KEY_0;
  if (place == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
  if (place < GLFW_KEY_APOSTROPHE || place > GLFW_KEY_WORLD_2) return place;
  if (const int character = character_at(place); character != GLFW_KEY_UNKNOWN) return character;
  return place_of(place) == place ? place : GLFW_KEY_UNKNOWN;
}

void map_text_field_keys() {
// Later versions follow the layout by themselves.
#if IMGUI_VERSION_NUM < 18700
  for (const auto& [key, letter] : {std::pair{ImGuiKey_A, GLFW_KEY_A},
                                    {ImGuiKey_C, GLFW_KEY_C},
                                    {ImGuiKey_V, GLFW_KEY_V},
                                    {ImGuiKey_X, GLFW_KEY_X},
                                    {ImGuiKey_Y, GLFW_KEY_Y},
                                    {ImGuiKey_Z, GLFW_KEY_Z}}) {
    ImGui::GetIO().KeyMap[key] = place_of(letter);
  }
#endif
}

}  // namespace greville::app
