// Where edits are saved, and the questions that keep them, and other files, from being lost.
#pragma once

#include <deque>

#include "editor/history.h"
#include "files/chooser.h"
#include "viewer/notice.h"

namespace greville::app {

class Saver {
 public:
  /// `sources` are the files that the scene came from.
  Saver(History& history, Notice& notice, std::vector<Source> sources)
      : history_(history), notice_(notice), sources_(std::move(sources)) {}

  /// Where it was last saved, or over its source, or else it asks for a name. It asks too if anything would be lost.
  void save();
  void ask_for_name();
  /// Returns whether all is saved. If not, it asks.
  bool ask_to_leave();
  /// Whether the answer was to save or to discard.
  [[nodiscard]] bool may_leave() const { return may_leave_; }

  /// Those of the latest save.
  [[nodiscard]] const std::vector<std::filesystem::path>& saved_files() const { return saved_files_; }
  [[nodiscard]] int save_count() const { return save_count_; }

  [[nodiscard]] bool is_asking() const { return question_ != Question::none; }
  /// Gives the question its first answer.
  void confirm();
  void cancel();
  /// The question, as a modal Dear ImGui window.
  void show();

 private:
  /// `replace` follows a typed name, and `conflict` a save that the user gave no name for.
  enum class Question : std::uint8_t { none, leave, name, replace, conflict };

  /// A file that holds an earlier state of this scene.
  struct Written {
    std::filesystem::path path;
    std::size_t hash;
    /// What the user has agreed that it lacks of its source.
    std::string loss;
  };

  [[nodiscard]] const Source* source_at(const std::filesystem::path& path) const;
  /// Where `save` writes.
  [[nodiscard]] std::optional<std::filesystem::path> destination() const;
  [[nodiscard]] Saving saving_as(const std::filesystem::path& path) const;
  /// What to ask before writing it. Empty if nothing would be lost.
  [[nodiscard]] std::string danger_of(const Saving& saving) const;
  void write(const Saving& saving);
  /// Without `confirmed`, it asks first if anything would be lost.
  void write_as_named(bool confirmed);
  void show_question();

  History& history_;
  Notice& notice_;
  std::vector<Source> sources_;
  std::vector<std::filesystem::path> saved_files_;
  /// The latest first.
  std::deque<Written> written_;
  Question question_ = Question::none;
  Chooser chooser_;
  std::filesystem::path named_;
  int save_count_ = 0;
  /// What would be lost.
  std::string detail_;
  /// Whether the next save that succeeds lets the scene go.
  bool is_leaving_ = false;
  bool may_leave_ = false;
};

}  // namespace greville::app
