#include "io/geomdl/count.h"

#include <array>

namespace greville::io {
namespace {

class GeomdlCounter {
 public:
  explicit GeomdlCounter(const Reading& reading) : reading_(reading) {}

  void count(std::string_view text) {
    const char* const end = text.data() + text.size();
    for (const char* at = text.data(); at < end && depth_ <= max_nesting; ++at) {
      switch (*at) {
        case ',':
          ++open_[depth_].commas;
          break;
        case '"': {
          const char* const start = ++at;
          while (at < end && *at != '"') at += *at == '\\' && at + 1 < end ? 2 : 1;
          if (at == end) return;
          last_string_ = {start, at};
          break;
        }
        case '[':
        case '{':
          open(*at == '[');
          break;
        case ']':
        case '}':
          close();
          break;
        default:
          break;
      }
    }
  }

 private:
  struct Container {
    /// How many of the keys "shape" and "data" lead to it.
    int keys = 0;
    bool is_list = false;
    bool holds_points = false;
    std::size_t commas = 0;
  };

  void open(bool is_list) {
    const Container& outer = open_[depth_];
    Container& inner = open_[++depth_] = {outer.keys, is_list};
    if (outer.is_list) return;
    if (depth_ == 2 && last_string_ == "shape") inner.keys = 1;
    if (depth_ == 3 && outer.keys == 1 && last_string_ == "data") inner.keys = 2;
    if (outer.keys < 2 || !is_list) return;
    inner.holds_points = last_string_ == "points";
    constexpr std::size_t in_a_spline = 5;
    if (depth_ != in_a_spline) return;
    amount_.curves += last_string_ == "knotvector" ? 1 : 0;
    amount_.surfaces += last_string_ == "knotvector_u" ? 1 : 0;
    reading_.check_room(amount_);
  }

  void close() {
    if (depth_ == 0) return;
    const Container& closed = open_[depth_--];
    // No list is longer than a knot vector.
    if (closed.commas > max_control_points) reading_.check_points(closed.commas - max_degree);
    if (!closed.holds_points) return;
    amount_.points += static_cast<double>(closed.commas + 1);
    reading_.check_room(amount_);
  }

  const Reading& reading_;
  std::array<Container, max_nesting + 2> open_;
  std::size_t depth_ = 0;
  std::string_view last_string_;
  Amount amount_;
};

}  // namespace

void check_geomdl_counts(std::string_view text, const Reading& reading) {
  GeomdlCounter{reading}.count(text);
}

}  // namespace greville::io
