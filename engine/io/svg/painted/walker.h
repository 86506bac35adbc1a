// An SVG document as a browser paints it. walker.cpp goes through its tree, servers.cpp makes what elements refer to,
// and text.cpp sets its text. All transforms go into the curves and the brushes, so each object is where it is.
#pragma once

#include <deque>
#include <functional>

#include "io/svg/coordinates.h"
#include "io/svg/painted/inherited.h"
#include "spline/construct/outline.h"

namespace greville::io::svg {

class Walker {
 public:
  Walker(std::string_view text, Document& document, Reading& reading)
      : text_(text), document_(document), reading_(reading) {}

  void read();

 private:
  /// What an element hands down to its children.
  struct Context {
    /// To the model's coordinates, or to those of a pattern or of the box that is being measured.
    glm::dmat4 transform;
    /// The size that percentages refer to.
    glm::dvec2 viewport;
    Inherited inherited = {};
    /// If it is set, nothing is painted, and it grows around the shapes.
    Box* measured = nullptr;
    /// Whether its curves are not the model's own, as those of markers, masks and patterns are not.
    bool is_extra = false;
    bool is_clip = false;
  };
  struct Letter;

  void visit(pugi::xml_node element, const ComputedStyle* parent, const Context& outer);
  void add_element(std::string_view name, const ComputedStyle& style, Context context);
  void add_content(std::string_view name, const ComputedStyle& style, const Context& context);
  void add_children(const ComputedStyle& style, const Context& context);
  void add_use(const ComputedStyle& style, Context context);
  void add_root(const ComputedStyle& style, Context context);
  void add_viewport(const ComputedStyle& style, const Context& outer);
  void add_shape(std::string_view name, const ComputedStyle& style, const Context& context);
  /// With `box` around it in the context's own coordinates. `markers` is called in their turn.
  void paint(const std::vector<Shape>& shapes, const ComputedStyle& style, const std::function<Box()>& box,
             double length_scale, const Context& context, const std::function<void()>& markers);
  /// Runs `add` with a new object as the current one.
  void within(Object object, const std::function<void()>& add);

  /// Calls `use` with the style that the element has at its own place in the document, and what it inherits there.
  void at_own_place(pugi::xml_node element, const Context& context,
                    const std::function<void(const ComputedStyle&, Context)>& use);
  [[nodiscard]] ObjectId add_template(const std::function<void()>& add, std::optional<Masking> mask = std::nullopt);
  [[nodiscard]] Masking rectangle_mask(const ViewBox& box, const glm::dmat4& transform);
  [[nodiscard]] Masking clip_of(pugi::xml_node clip, const std::function<Box()>& box, const Context& context);
  [[nodiscard]] Masking mask_of(pugi::xml_node mask, const Box& box, const Context& context);
  [[nodiscard]] std::optional<Brush> brush_of(const Ink& ink, double opacity, const std::function<Box()>& box,
                                              const Context& context);
  [[nodiscard]] std::optional<Brush> gradient_of(pugi::xml_node server, const std::function<Box()>& box,
                                                 const Context& context);
  [[nodiscard]] std::optional<Brush> pattern_of(pugi::xml_node server, const Box& box, const Context& context);
  void add_markers(std::span<const Curve> curves, std::span<const Outline::Subpath> subpaths, const Context& context);
  void add_marker(pugi::xml_node marker, glm::dvec2 position, double angle, bool is_start, const Context& context);

  void add_text(const ComputedStyle& style, const Context& context);
  void gather_letters(const ComputedStyle& style, const Context& context, double shift,
                      std::deque<ComputedStyle>& styles, std::deque<Context>& contexts, std::vector<Letter>& letters);

  std::string_view text_;
  Document& document_;
  Reading& reading_;
  ModelBuilder& builder_ = *reading_.builder();
  Typesetter typesetter_{reading_};
  /// The elements being visited, outermost first.
  std::vector<pugi::xml_node> open_;
  std::map<pugi::xml_node, std::vector<Gradient::Stop>> stops_;
  std::map<pugi::xml_node, ObjectId> tiles_;
  /// The last of each, and the transform that it was for.
  std::map<pugi::xml_node, std::pair<glm::dmat4, Masking>> clips_;
};

[[nodiscard]] Curve rectangle_curve(const ViewBox& box);

}  // namespace greville::io::svg
