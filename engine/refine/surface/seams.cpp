#include "refine/surface/seams.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

namespace greville::surface {

void round_keys(std::span<Station> stations) {
  constexpr std::uint64_t exponent_bits = 0x7FF0'0000'0000'0000;
  for (std::size_t i = 1; i + 1 < stations.size(); ++i) {
    double& key = stations[i].key;
    const double spacing = std::min(key - stations[i - 1].key, stations[i + 1].key - key);
    const double quantum = std::bit_cast<double>(std::bit_cast<std::uint64_t>(spacing) & exponent_bits) * 0x1p-30;
    // Adding this leaves no bit below the quantum.
    const double shift = quantum * 0x3p51;
    if (std::abs(key) < shift / 4) key = (key + shift) - shift;
  }
}

void Seams::add(Contact& contact) {
  contact.others.clear();
  contact.rank = static_cast<std::uint32_t>(stretches_.size());
  if (contact.seam != 0)
    stretches_.push_back({contact.seam, contact.stations.front().key, contact.stations.back().key, &contact});
}

void Seams::link() {
  std::sort(stretches_.begin(), stretches_.end(),
            [](const Stretch& a, const Stretch& b) { return std::tie(a.seam, a.start) < std::tie(b.seam, b.start); });
  for (auto one = stretches_.begin(); one != stretches_.end(); ++one) {
    for (auto next = one + 1; next != stretches_.end() && next->seam == one->seam && next->start <= one->end; ++next) {
      one->contact->others.push_back(next->contact);
      next->contact->others.push_back(one->contact);
    }
  }
}

void meet(const Contact& contact, std::vector<Meeting>& meetings, std::vector<Meeting>& spare) {
  meetings.resize(contact.stations.size());
  for (std::size_t i = 0; i < meetings.size(); ++i)
    meetings[i] = {contact.stations[i], static_cast<int>(i), false, contact.rank};
  for (const Contact* other : contact.others) {
    const std::vector<Station>& stations = other->stations;
    auto next = std::partition_point(stations.begin(), stations.end(), [&](const Station& station) {
      return station.key < meetings.front().station.key;
    });
    const auto settle = [&](Meeting& meeting) {
      if (next == stations.end() || next->key != meeting.station.key || other->rank > meeting.rank) return;
      meeting.station.position = next->position;
      meeting.rank = other->rank;
    };
    // Most only touch an end, which can have the same key as its neighbours.
    if (stations.back().key == meetings.front().station.key) {
      for (auto own = meetings.begin(); own != meetings.end() && own->station.key == next->key; ++own) settle(*own);
      continue;
    }
    if (next->key == meetings.back().station.key) {
      for (auto own = meetings.rbegin(); own != meetings.rend() && own->station.key == next->key; ++own) settle(*own);
      continue;
    }
    spare.clear();
    for (Meeting meeting : meetings) {
      for (; next != stations.end() && next->key < meeting.station.key; ++next) {
        if (next->key > spare.back().station.key) spare.push_back({*next, spare.back().own, true, other->rank});
      }
      settle(meeting);
      spare.push_back(meeting);
    }
    meetings.swap(spare);
  }
}

std::uint64_t fingerprint(const Contact& contact) {
  // A sum, as the others come in any order, of revisions that are mixed so that no two sets add up alike.
  const auto mixed = [](std::uint64_t value) {
    value *= 0x9E37'79B9'7F4A'7C15;
    value = (value ^ (value >> 29U)) * 0xBF58'476D'1CE4'E5B9;
    return value ^ (value >> 32U);
  };
  std::uint64_t sum = mixed(contact.revision);
  for (const Contact* other : contact.others) sum += mixed(other->revision);
  return sum;
}

}  // namespace greville::surface
