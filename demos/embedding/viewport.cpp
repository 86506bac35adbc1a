// A host with a camera, a depth buffer and a shaded cube of its own, which greville's ring and helix pass through.
// A click tints the object under the pointer, and prints where it was hit.
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLCOREARB
#include <GLFW/glfw3.h>
#include <greville/renderer.h>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <iostream>

namespace {

using greville::Color;

// The cube's corners come from the vertex's number, as one strip of 14.
constexpr const char* cube_vertex = R"(#version 330 core
uniform mat4 to_clip;
out vec3 position;
void main() {
  position = vec3((ivec3(0x287a, 0x02af, 0x31e3) >> gl_VertexID) & 1) * 2.0 - 1.0;
  gl_Position = to_clip * vec4(position, 1);
})";
constexpr const char* cube_fragment = R"(#version 330 core
in vec3 position;
out vec4 color;
void main() {
  vec3 normal = normalize(cross(dFdx(position), dFdy(position)));
  color = vec4(vec3(0.35, 0.5, 0.45) * (0.75 + 0.45 * dot(normal, vec3(0.4, 0.2, 0.9))), 1);
})";

GLuint make_cube() {
  const GLuint program = glCreateProgram();
  for (const auto& [kind, text] : {std::pair{GL_VERTEX_SHADER, cube_vertex}, {GL_FRAGMENT_SHADER, cube_fragment}}) {
    const GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glLinkProgram(program);
  GLuint no_attributes = 0;
  glGenVertexArrays(1, &no_attributes);
  glBindVertexArray(no_attributes);
  return program;
}

/// Close to a torus: a closed bicubic on an eight by eight net.
greville::Part ring() {
  constexpr int count = 8 + 3;
  std::vector<double> knots(count + 4);
  for (std::size_t i = 0; i < knots.size(); ++i) knots[i] = static_cast<double>(i);
  std::vector<glm::dvec3> points;
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      const glm::dvec2 angles = glm::radians(45.0) * glm::dvec2{i % 8, j % 8};
      const double radius = 1.4 + 0.3 * std::cos(angles.y);
      points.emplace_back(radius * std::cos(angles.x), radius * std::sin(angles.x), 0.3 * std::sin(angles.y));
    }
  }
  return {.name = "ring", .scene = {.surfaces = {{{3, 3, knots, knots, points}}}}};
}

greville::Part helix() {
  std::vector<double> knots{0, 1, 2, 3};
  std::vector<glm::dvec3> points;
  for (int i = 0; i < 48; ++i) {
    points.emplace_back(1.45 * std::cos(i), 1.45 * std::sin(i), (i - 23.5) / 14);
    knots.push_back(i + 4);
  }
  return {.name = "helix", .scene = {.curves = {{{3, knots, points}}}}};
}

void pick_under_pointer(GLFWwindow* window, glm::dvec2 size, greville::Refiner& refiner) {
  glm::dvec2 pointer;
  glm::ivec2 window_size;
  glfwGetCursorPos(window, &pointer.x, &pointer.y);
  glfwGetWindowSize(window, &window_size.x, &window_size.y);
  const std::optional<greville::Hit> hit =
      refiner.pick((pointer / glm::dvec2{window_size} - 0.5) * glm::dvec2{size.x, -size.y});
  greville::Model& model = refiner.model();
  for (const greville::ObjectId object : model.children()) {
    const bool is_hit = hit && hit->object == object;
    model.set_color(object, is_hit ? std::optional{Color::from_hex(0xFFB000)} : std::nullopt);
    if (is_hit)
      std::cout << model.object(object).name << " at " << hit->point.x << ' ' << hit->point.y << ' ' << hit->point.z
                << '\n'
                << std::flush;
  }
}

void show(GLFWwindow* window) {
  greville::Model model;
  const greville::ObjectId turning = model.add_object({.name = "ring", .part = model.add_part(ring())});
  model.add_object({.name = "helix", .part = model.add_part(helix()), .line_width_px = 3});
  greville::Refiner refiner{std::move(model)};
  greville::Renderer renderer{glfwGetProcAddress};
  const GLuint cube = make_cube();
  glfwSetInputMode(window, GLFW_STICKY_MOUSE_BUTTONS, GLFW_TRUE);
  glEnable(GL_DEPTH_TEST);
  glClearColor(0.07F, 0.08F, 0.11F, 1);

  for (; glfwWindowShouldClose(window) == GLFW_FALSE; glfwWaitEventsTimeout(1.0 / 60)) {
    glm::ivec2 size;
    glfwGetFramebufferSize(window, &size.x, &size.y);
    if (size.x == 0 || size.y == 0) continue;
    const glm::dmat4 camera = glm::lookAt(glm::dvec3{5.5, -3.5, 3}, {0, 0, 0}, {0, 0, 1});
    const glm::dmat4 projection = glm::perspective(glm::radians(35.0), 1.0 * size.x / size.y, 0.1, 100.0);

    glViewport(0, 0, size.x, size.y);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUseProgram(cube);
    const glm::mat4 to_clip{projection * camera};
    glUniformMatrix4fv(glGetUniformLocation(cube, "to_clip"), 1, GL_FALSE, &to_clip[0].x);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 14);

    refiner.set_transform(turning, glm::rotate(glm::dmat4{1}, 0.4 * glfwGetTime(), {1, 0, 0}));
    const greville::View view = greville::View::from_matrices(size, camera, projection);
    renderer.draw(refiner.refine(view), view, {.depth = greville::Depth::host});
    glfwSwapBuffers(window);
    if (glfwGetMouseButton(window, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS) pick_under_pointer(window, size, refiner);
  }
}

}  // namespace

int main() {
  glfwSetErrorCallback([](int, const char* cause) { std::cerr << cause << '\n'; });
  if (glfwInit() == GLFW_FALSE) return 1;
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_SAMPLES, 4);
  GLFWwindow* window = glfwCreateWindow(800, 600, "greville in a host's viewport", nullptr, nullptr);
  if (window == nullptr) return 1;
  glfwMakeContextCurrent(window);
  try {
    show(window);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  glfwTerminate();
}
