// Loads files on a thread of its own, so that the window goes on.
#pragma once

#include <greville/io.h>

#include <atomic>
#include <future>

#include "commands/inputs.h"

namespace greville::app {

class Importer {
 public:
  struct Result {
    std::vector<std::filesystem::path> files;
    Opened opened;
    Box box;
    LoadReport report;
  };

  /// The options' layout and names are for their own files alone.
  explicit Importer(const Options& options) : options_(options) {}
  Importer(const Importer&) = delete;
  Importer& operator=(const Importer&) = delete;
  /// Waits until a running import has noticed that it is cancelled.
  ~Importer() { cancel(); }

  /// Cancels the import before, and follows it.
  void start(std::vector<std::filesystem::path> files);
  void cancel();
  [[nodiscard]] bool is_busy() const { return running_.valid() || !waiting_.empty(); }

  /// The scene, once, when it is loaded. Throws what loading threw.
  [[nodiscard]] std::optional<Result> poll(Milliseconds wait);

  /// While it is loading: a Dear ImGui window around this point, with its progress and a button to cancel.
  void show(glm::vec2 center);

 private:
  const Options& options_;
  std::vector<std::filesystem::path> waiting_;
  std::string name_;
  std::atomic<double> share_ = 0;
  std::atomic<bool> cancelled_ = false;
  /// Last, as its thread uses the members above.
  std::future<Result> running_;
};

}  // namespace greville::app
