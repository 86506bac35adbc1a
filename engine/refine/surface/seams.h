// Seams: the lines along which blocks meet, in one surface or in several.
//
// Guarantee: every block on a seam gets each vertex that any of them has in its stretch, with the same bits. So there
// is no crack and no T-junction, however the blocks were refined.
#pragma once

#include <cstdint>
#include <glm/ext/vector_double3.hpp>
#include <span>
#include <vector>

namespace greville::surface {

/// 0 is no seam. Only equality counts, so an address may serve as one.
using SeamId = std::uint64_t;

[[nodiscard]] inline SeamId seam_at(const void* address) {
  return reinterpret_cast<std::uintptr_t>(address) << 1U;
}

[[nodiscard]] inline SeamId seam_of_edge(std::uint32_t edge) {
  return (SeamId{edge} << 1U) | 1U;
}

struct Station {
  /// The seam's own parameter.
  double key = 0;
  glm::dvec3 position{0};
};

/// A block's stretch of one seam, and the vertices that it wants there.
struct Contact {
  SeamId seam = 0;
  /// Two or more, ascending. Those with the same key have the same position.
  std::vector<Station> stations;
  /// Changes whenever the stations do.
  std::uint64_t revision = 0;

  // Set by `link`.
  /// Where two contacts have the same key, the lower rank's position stands.
  std::uint32_t rank = 0;
  std::vector<const Contact*> others;
};

/// Rounds the inner keys, by a billionth of their spacing, so that those which only round-off tells apart are one.
void round_keys(std::span<Station> stations);

class Seams {
 public:
  void clear() { stretches_.clear(); }
  /// In an order that does not depend on the threads.
  void add(Contact& contact);
  /// Tells each contact which others meet it.
  void link();

 private:
  struct Stretch {
    SeamId seam;
    double start;
    double end;
    Contact* contact;
  };
  std::vector<Stretch> stretches_;
};

/// A vertex of a contact, once the others have had their say.
struct Meeting {
  Station station;
  /// The contact's own station that it is, or else the one before it.
  int own = 0;
  bool foreign = false;
  std::uint32_t rank = 0;
};

/// Fills `meetings`, ascending.
void meet(const Contact& contact, std::vector<Meeting>& meetings, std::vector<Meeting>& spare);

/// Changes whenever what `meet` gives does.
[[nodiscard]] std::uint64_t fingerprint(const Contact& contact);

}  // namespace greville::surface
