#include <grp.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <csignal>

#include "io/common/file.h"
#include "support/checks.h"
#include "support/folder.h"
#include "support/syncs.h"

namespace greville::test {
namespace {

namespace fs = std::filesystem;

/// Runs `save` in a child process whose files cannot grow past 1000 bytes. It exits with 1 after a `FileError`.
int status_with_little_room(void (*on_full)(int), const std::function<void()>& save) {
  const pid_t child = fork();
  if (child == 0) {
    const rlimit room{1000, 1000};
    setrlimit(RLIMIT_FSIZE, &room);
    std::signal(SIGXFSZ, on_full);
    try {
      save();
    } catch (const FileError&) {
      _exit(1);
    }
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

std::size_t file_count(const Folder& folder) {
  return std::distance(fs::directory_iterator{folder / ""}, {});
}

}  // namespace

TEST_CASE_METHOD(Folder, "a kill in the middle of saving leaves the old file whole", "[io]") {
  const fs::path path = write("a.json", "old");
  const int status =
      status_with_little_room([](int) { raise(SIGKILL); }, [&] { io::write_file(path, std::string(5000, 'x')); });
  CHECK(WTERMSIG(status) == SIGKILL);
  CHECK(read("a.json") == "old");
}

TEST_CASE_METHOD(Folder, "a full disk changes neither of two files that belong together", "[io]") {
  const std::string large(5000, 'x');
  const std::array paths{write("a", "old a"), write("b", "old b")};
  const std::array<std::string, 2> contents{"new a", large};
  CHECK(WEXITSTATUS(status_with_little_room(SIG_IGN, [&] { io::write_files(paths, contents); })) == 1);
  CHECK(read("a") + read("b") == "old aold b");
  CHECK(file_count(*this) == 2);
}

TEST_CASE_METHOD(Folder, "saving follows links and keeps permissions", "[io]") {
  constexpr fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
  fs::create_symlink("real", *this / "link");
  io::write_file(*this / "link", "first");
  fs::permissions(*this / "real", own);
  io::write_file(*this / "link", "second");
  CHECK(fs::is_symlink(*this / "link"));
  CHECK(read("real") == "second");
  CHECK(fs::status(*this / "real").permissions() == own);
  CHECK(file_count(*this) == 2);
  fs::create_symlink("loop", *this / "loop");
  CHECK_THROWS_WITH(io::write_file(*this / "loop", ""), Contains("loop: cannot write it"));
  CHECK_THROWS_WITH(io::write_file(*this / "", ""), Contains("cannot write it"));
}

TEST_CASE_METHOD(Folder, "a file that is read-only is not replaced", "[io]") {
  fs::permissions(*this / "", fs::perms::all);
  fs::permissions(write("a", "old"), fs::perms::owner_read | fs::perms::others_read);
  const int status = status_with_little_room(SIG_IGN, [&] {
    // Nothing is read-only to the superuser.
    constexpr uid_t nobody = 65534;
    if (geteuid() != 0 || seteuid(nobody) == 0) io::write_file(*this / "a", "new");
  });
  CHECK(WEXITSTATUS(status) == 1);
  CHECK(read("a") == "old");
}

TEST_CASE_METHOD(Folder, "saving keeps a file's other names", "[io]") {
  fs::create_hard_link(write("a", "old text"), *this / "b");
  for (const std::string text : {"a longer text", "short", ""}) {
    io::write_file(*this / "a", text);
    CHECK(read("b") == text);
  }
  write("a", "old");
  CHECK(WEXITSTATUS(status_with_little_room(SIG_IGN, [&] { io::write_file(*this / "a", std::string(5000, 'x')); })) ==
        1);
  CHECK(read("b") == "old");
  CHECK(file_count(*this) == 2);
  CHECK_THROWS_WITH(io::write_files(std::array{*this / "a", *this / "b"}, std::array<std::string, 2>{}),
                    Contains("same file"));
}

TEST_CASE_METHOD(Folder, "saving keeps extended attributes", "[io]") {
  const fs::path path = write("a", "old");
  if (setxattr(path.c_str(), "user.origin", "lathe", 5, 0) != 0) {
    WARN("not tried: the temporary folder has no extended attributes");
    return;
  }
  io::write_file(path, "new");
  std::string value(5, ' ');
  CHECK(getxattr(path.c_str(), "user.origin", value.data(), value.size()) == 5);
  CHECK(value == "lathe");
}

TEST_CASE_METHOD(Folder, "saving keeps the owner and the group, whoever saves", "[io]") {
  if (geteuid() != 0) {
    WARN("not tried: only the superuser can act as other users");
    return;
  }
  constexpr uid_t owner = 4001;
  constexpr gid_t team = 4100;
  const uid_t saver = GENERATE(0U, 4002U);
  const fs::path path = write("a", "old");
  fs::permissions(*this / "", fs::perms::all);
  REQUIRE(chown(path.c_str(), owner, team) == 0);
  REQUIRE(chmod(path.c_str(), 0660) == 0);
  CHECK(status_with_little_room(SIG_IGN, [&] {
          if (setgroups(1, &team) == 0 && setgid(saver) == 0 && setuid(saver) == 0) io::write_file(path, "newer");
        }) == 0);
  struct stat status {};
  REQUIRE(stat(path.c_str(), &status) == 0);
  CHECK(std::array{status.st_uid, status.st_gid, status.st_mode & 0777U} == std::array{owner, team, 0660U});
  CHECK(read("a") == "newer");
  CHECK(file_count(*this) == 1);
}

TEST_CASE_METHOD(Folder, "a saved file reaches the disk, and then its name", "[io]") {
  const std::vector<fs::path> synced = synced_by([&] { io::write_file(*this / "a", "new"); });
  REQUIRE(synced.size() == 2);
  CHECK(synced[0].filename().string().starts_with(".greville-"));
  CHECK(fs::equivalent(synced[1], *this / ""));
}

}  // namespace greville::test
