#include "io/dxf/blocks.h"

#include <glm/ext/matrix_transform.hpp>

namespace greville::io::dxf {

void BlockDefinition::add(Figure figure) {
  amount.curves += static_cast<double>(figure.curves.size());
  for (const Curve& curve : figure.curves) amount.points += static_cast<double>(curve.points().size());
  items.emplace_back(std::move(figure));
}

void BlockDefinition::add(const Insert& insert) {
  const double copies = static_cast<double>(insert.copies.x) * insert.copies.y;
  amount.entities += copies * (1 + insert.block->amount.entities);
  amount.curves += copies * insert.block->amount.curves;
  amount.points += copies * insert.block->amount.points;
  depth = std::max(depth, insert.block->depth + 1);
  items.emplace_back(std::make_unique<Insert>(insert));
}

void Placer::place(const BlockDefinition& block, Entity outermost) {
  builder_ = reading_.is_painted() ? nullptr : reading_.builder();
  reading_.check_depth(block.depth);
  reading_.check_room(block.amount);
  reading_.count_entities(static_cast<std::size_t>(block.amount.entities));
  place_within(block, {outermost, glm::dmat4{1}, {}, &layer_0_, false});
}

ObjectId Placer::object_for(const Layer& layer, const Context& context) {
  if (const auto found = objects_.find({context.object, &layer}); found != objects_.end()) return found->second;
  Object object{.name = drawing_.decoded(layer.name), .parent = context.object};
  if (!context.object) {
    object.visible = !layer.frozen && layer.color_index >= 0;
    return objects_[{std::nullopt, &layer}] = builder_->add(std::move(object));
  }
  Context top = context;
  top.object.reset();
  object.layer = object_for(layer, top);
  return objects_[{context.object, &layer}] =
             builder_->add(std::move(object), ModelBuilder::Key{context.block, context.layer, &layer});
}

void Placer::place_within(const BlockDefinition& block, const Context& context) {
  for (const auto& [kind, count] : block.skipped) reading_.skip(kind, count);
  if (!block.skipped.empty()) reading_.note_paint();
  for (const auto& item : block.items) {
    if (const auto* figure = std::get_if<Figure>(&item)) {
      place_figure(*figure, context);
      continue;
    }
    const Insert& insert = *std::get<std::unique_ptr<Insert>>(item);
    const glm::dmat4 placed = context.transform * insert.placement;
    Context inner = context;
    if (insert.ink.layer != nullptr) inner.layer = insert.ink.layer;
    inner.look = insert.ink.resolved(context.look, inner.layer->look);
    // Freezing its layer hides all of a block, and switching it off only what is on layer 0.
    inner.frozen = context.frozen || inner.layer->frozen;
    for (int row = 0; row < insert.copies.y; ++row) {
      for (int column = 0; column < insert.copies.x; ++column) {
        const glm::dvec3 offset{insert.spacing * glm::dvec2{column, row}, 0};
        inner.transform = glm::translate(placed, offset) * insert.scaling;
        if (builder_ != nullptr) {
          inner.block = insert.block;
          inner.object = builder_->add({.name = drawing_.decoded(insert.name),
                                        .parent = context.object ? *context.object : object_for(*inner.layer, context),
                                        .transform = glm::translate(insert.placement, offset) * insert.scaling},
                                       ModelBuilder::Key{});
        }
        place_within(*insert.block, inner);
      }
    }
  }
}

void Placer::place_figure(const Figure& figure, const Context& context) {
  const auto layer_for = [&](const Ink& ink) { return ink.layer != nullptr ? ink.layer : context.layer; };
  const Layer* layer = layer_for(figure.ink);
  const Look look = figure.ink.resolved(context.look, layer->look);
  if (look.dashed || look.lineweight > usual_lineweight || look.opacity < 1) reading_.note_paint();
  if (look.dashed) reading_.skip("linetype");
  if (look.lineweight > usual_lineweight) reading_.skip("lineweight");
  if (look.opacity < 1) reading_.skip("transparency");
  if (context.frozen || layer->frozen || layer->color_index < 0) ++switched_off_count_;

  if (builder_ != nullptr) builder_->current = object_for(*layer, context);
  if (copies_ != nullptr)
    copies_->push_back({figure.entity, context.outermost, context.transform, layer, curve_count_, 0});
  for (std::size_t i = 0; i < figure.curves.size(); ++i) {
    const Ink& ink = figure.face_inks.empty() ? figure.ink : figure.face_inks[i];
    reading_.add(figure.curves[i], context.transform, ink.resolved(context.look, layer_for(ink)->look).color);
    ++curve_count_;
    if (copies_ != nullptr) ++copies_->back().curve_count;
  }
}

}  // namespace greville::io::dxf
