#include <csignal>
#include <exception>
#include <new>

#include "commands/command_line.h"
#include "commands/messages.h"

int main(int argc, char** argv) {
  using namespace greville::app;
#ifdef SIGXFSZ
  // A quota then fails the write, which is reported and cleaned up, in place of ending the program.
  std::signal(SIGXFSZ, SIG_IGN);
#endif
  try {
    return run_command_line(argc, argv);
  } catch (const WrongCall& error) {
    say(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    say("there is not enough memory; try a larger --tolerance or a smaller file");
  } catch (const std::exception& error) {
    say(error.what());
  }
  return 1;
}
