// A net in homogeneous coordinates, column by column, as least squares takes and gives it.
#pragma once

#include "spline/edit/common/least_squares.h"
#include "spline/edit/common/lifted.h"
#include "spline/net.h"

namespace greville::edit {

class NetColumns {
 public:
  explicit NetColumns(const ControlNet& net) : net_(net), columns_(net.length()) {
    for (const Piece& row : net.rows) {
      charts_.push_back(chart_of(row.points));
      for (int i = 0; i < net.length(); ++i) columns_[i].push_back(charts_.back().lift(row.points[i]));
    }
  }

  [[nodiscard]] const std::vector<Column>& all() const { return columns_; }

  /// The net with other columns, if a spline can have them. A clamped end keeps the points that it had.
  [[nodiscard]] std::optional<ControlNet> replaced(int degree, const std::vector<double>& knots,
                                                   const std::vector<Column>& columns) const {
    ControlNet net{{}, net_.degree_across, net_.knots_across};
    for (std::size_t row = 0; row < charts_.size(); ++row) {
      Piece& piece = net.rows.emplace_back(Piece{degree, knots, {}});
      for (const Column& column : columns) piece.points.push_back(charts_[row].lower(column[row]));
      if (knots[1] == knots[degree] && net_.knots()[1] == net_.domain().start)
        piece.points.front() = net_.rows[row].points.front();
      if (knots.rbegin()[1] == knots.rbegin()[degree] && net_.knots().rbegin()[1] == net_.domain().end) {
        piece.points.back() = net_.rows[row].points.back();
      }
      if (!are_usable(piece.points)) return std::nullopt;
    }
    return net;
  }

 private:
  const ControlNet& net_;
  std::vector<Chart> charts_;
  std::vector<Column> columns_;
};

/// The columns from `first` on, in these shares.
inline void combine(const std::vector<Column>& columns, int first, std::span<const double> shares, Column& sum) {
  sum.assign(columns.front().size(), glm::dvec4{0});
  for (std::size_t i = 0; i < shares.size(); ++i) {
    for (std::size_t row = 0; row < sum.size(); ++row) sum[row] += shares[i] * columns[first + i][row];
  }
}

}  // namespace greville::edit
