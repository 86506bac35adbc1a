#include "support/live_window.h"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <thread>
#include <utility>

#include "support/drop.h"
#include "support/program.h"

namespace greville::test {
namespace {

bool eventually(const std::function<bool()>& holds) {
  using namespace std::chrono_literals;
  for (const auto end = std::chrono::steady_clock::now() + 30s; std::chrono::steady_clock::now() < end;) {
    if (holds()) return true;
    std::this_thread::sleep_for(10ms);
  }
  return false;
}

std::string in_folder(const Folder& folder, const std::string& command) {
  return fmt::format("cd '{}' && exec {}", (folder / "").string(), command);
}

}  // namespace

glm::ivec2 place_in_window(const View& view, const glm::dvec3& point) {
  const glm::dvec2 position = view.project(point).value_or(glm::dvec2{0});
  return live_picture_corner + live_picture_size / 2 + glm::ivec2{std::lround(position.x), std::lround(-position.y)};
}

Process::Process(const std::string& command) {
  std::array<std::string, 3> words{"sh", "-c", command};
  const std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  if (posix_spawnp(&id_, "sh", nullptr, nullptr, arguments.data(), environ) != 0)
    throw std::runtime_error{"cannot start " + command};
}

Process::~Process() {
  if (id_ == 0) return;
  kill(id_, SIGTERM);
  waitpid(id_, nullptr, 0);
}

int Process::wait() {
  int status = 0;
  if (!eventually([&] { return waitpid(id_, &status, WNOHANG) == id_; })) return -1;
  id_ = 0;
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

LiveWindow::LiveWindow(const Folder& folder, const std::string& arguments, const std::string& resources,
                       const std::string& variables)
    : folder_(folder),
      server_(
          in_folder(folder, "Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 1400x1000x24 >display 2>server.log")) {
  if (!eventually([&] { return folder.read("display").ends_with('\n'); })) {
    throw std::runtime_error{"Xvfb did not start: " + folder.read("server.log")};
  }
  display_ = fmt::format("DISPLAY=:{}", std::stoi(folder.read("display")));
  if (!resources.empty() &&
      folder.shell(fmt::format("{} xprop -root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER '{}'", display_, resources))
              .code != 0) {
    throw std::runtime_error{"xprop failed"};
  }
  viewer_ = std::make_unique<Process>(in_folder(
      folder,
      fmt::format("env {} {} XDG_CONFIG_HOME=\"$PWD/config\" '{}' --size 1200x900 --stats stats {} 2>viewer.log",
                  display_, variables, program_path(), arguments)));
  await([](const nlohmann::json&) { return true; });
}

void LiveWindow::set_layout(const std::string& layout) {
  const Outcome outcome = folder_.shell(fmt::format("{} setxkbmap {}", display_, layout));
  if (outcome.code != 0) throw std::runtime_error{"setxkbmap failed: " + outcome.errors};
}

void LiveWindow::send(const std::string& commands) {
  const Outcome outcome = folder_.shell(fmt::format("{} xdotool {}", display_, commands));
  if (outcome.code != 0) throw std::runtime_error{"xdotool failed: " + outcome.errors};
}

void LiveWindow::send_and_settle(const std::string& commands) {
  send(commands);
  // A frame that was under way has not seen the input. A key that does nothing wakes the viewer for some more.
  const int before = latest()["frame"];
  send("key F9");
  await([&](const nlohmann::json& stats) { return stats["frame"] >= before + 3; });
}

void LiveWindow::click(int x, int y) {
  send_and_settle(fmt::format("mousemove {} {}", x, y));
  send_and_settle("mousedown 1");
  send_and_settle("mouseup 1");
}

void LiveWindow::answer(const std::string& name) {
  send_and_settle("type " + name);
  press("Return");
}

bool LiveWindow::is_titled(const std::string& title) const {
  return eventually(
      [&] { return folder_.shell(display_ + " xdotool search --name greville getwindowname").out == title + '\n'; });
}

void LiveWindow::drop(const std::string& name) {
  drop_file(display_.substr(display_.find(':')), (folder_ / name).string());
}

nlohmann::json LiveWindow::await(const std::function<bool(const nlohmann::json&)>& condition) {
  nlohmann::json stats;
  if (eventually([&] { return !(stats = latest()).empty() && condition(stats); })) return stats;
  throw std::runtime_error{fmt::format("the viewer stayed at {}: {}", stats.dump(), folder_.read("viewer.log"))};
}

int LiveWindow::await_other_than(int vertices) {
  return await([&](const nlohmann::json& stats) { return stats["vertices"] != vertices; })["vertices"];
}

Outcome LiveWindow::quit() {
  send("key ctrl+q");
  return wait();
}

Outcome LiveWindow::wait() {
  const int code = viewer_->wait();
  return {code, "", folder_.read("viewer.log")};
}

nlohmann::json LiveWindow::latest() const {
  std::string text = folder_.read("stats");
  const std::size_t end = text.rfind('\n');
  if (end == std::string::npos) return nlohmann::json::object();
  text.resize(end);
  return nlohmann::json::parse(text.substr(text.rfind('\n') + 1));
}

}  // namespace greville::test
