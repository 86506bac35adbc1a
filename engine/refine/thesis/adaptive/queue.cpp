#include "refine/thesis/adaptive/queue.h"

#include <algorithm>
#include <iterator>

namespace greville::adaptive {
namespace {

constexpr auto sooner = [](const Queue::Entry& a, const Queue::Entry& b) { return a.precedes(b); };
constexpr auto later = [](const Queue::Entry& a, const Queue::Entry& b) { return b.precedes(a); };
constexpr auto by_link = [](const Queue::Entry& a, const Queue::Entry& b) { return a.link < b.link; };

}  // namespace

const Queue::Entry& Queue::top() const {
  return is_heap_ ? entries_.front() : *std::min_element(entries_.begin(), entries_.end(), sooner);
}

void Queue::worst_tenth(std::vector<Entry>& worst) {
  is_heap_ = false;
  // A long line is judged by a sample of it. The stride is odd, as halving makes patterns of even length.
  const std::size_t stride = entries_.size() / 1024 * 2 + 1;
  worst.clear();
  for (std::size_t i = 0; i < entries_.size(); i += stride) worst.push_back(entries_[i]);
  const auto place = worst.begin() + std::max<std::ptrdiff_t>(0, std::ssize(worst) / 10 - 1);
  std::nth_element(worst.begin(), place, worst.end(), sooner);
  const Entry last = *place;
  worst.clear();
  std::copy_if(entries_.begin(), entries_.end(), std::back_inserter(worst),
               [&](const Entry& entry) { return !last.precedes(entry); });
  std::sort(worst.begin(), worst.end(), by_link);
}

void Queue::clear() {
  entries_.clear();
  places_.clear();
  is_heap_ = true;
}

void Queue::set(const Entry& entry) {
  if (places_.size() <= static_cast<std::size_t>(entry.link)) places_.resize(2 * entry.link + 1, absent);
  if (places_[entry.link] == absent) {
    places_[entry.link] = static_cast<int>(entries_.size());
    entries_.push_back(entry);
  }
  settle(places_[entry.link], entry);
}

void Queue::remove(LinkId link) {
  if (places_.size() <= static_cast<std::size_t>(link) || places_[link] == absent) return;
  const int place = places_[link];
  const Entry last = entries_.back();
  entries_.pop_back();
  places_[link] = absent;
  if (last.link != link) settle(place, last);
}

void Queue::renumber(std::span<const LinkId> new_ids) {
  places_.assign(new_ids.size(), absent);
  for (Entry& entry : entries_) entry.link = new_ids[entry.link];
  // The last of ties are broken by id.
  if (is_heap_) std::make_heap(entries_.begin(), entries_.end(), later);
  for (std::size_t place = 0; place < entries_.size(); ++place) places_[entries_[place].link] = static_cast<int>(place);
}

void Queue::put(int place, const Entry& entry) {
  entries_[place] = entry;
  places_[entry.link] = place;
}

void Queue::settle(int place, const Entry& entry) {
  if (!is_heap_) return put(place, entry);
  for (; place > 0 && entry.precedes(entries_[(place - 1) / 2]); place = (place - 1) / 2)
    put(place, entries_[(place - 1) / 2]);
  const int size = static_cast<int>(entries_.size());
  for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && entries_[child + 1].precedes(entries_[child])) ++child;
    if (!entries_[child].precedes(entry)) break;
    put(place, entries_[child]);
    place = child;
  }
  put(place, entry);
}

}  // namespace greville::adaptive
