// Binary glTF: a mesh for each part, and a node for each visible object.
#include <fmt/format.h>
#include <greville/io.h>

#ifdef GREVILLE_WITH_GLTF
#include <tiny_gltf.h>
#endif

#include <glm/matrix.hpp>
#include <set>
#include <sstream>

#include "model/placements.h"
#include "spline/construct/placed.h"

namespace greville {

#ifdef GREVILLE_WITH_GLTF
namespace {

/// A colour, or -1, and an opacity.
using Finish = std::pair<std::int64_t, float>;

Finish finish_of(std::optional<Color> color, float opacity) {
  return {color ? color->red << 16U | color->green << 8U | color->blue : -1, opacity};
}

bool shears(const glm::dmat4& matrix) {
  const auto is_square = [&](int a, int b) {
    return std::abs(glm::dot(matrix[a], matrix[b])) < 1e-6 * glm::length(matrix[a]) * glm::length(matrix[b]);
  };
  return !is_square(0, 1) || !is_square(1, 2) || !is_square(0, 2);
}

class GltfMaker {
 public:
  GltfMaker(const Model& model, double within, const Settings& settings)
      : model_(model), within_(within), settings_(settings) {
    find_states(model, states_);
    stretches_.resize(model.part_count());
    for (std::size_t i = 0; i < states_.size(); ++i) {
      const std::optional<PartId> part = model.objects()[i].part;
      if (part && states_[i].shows)
        stretches_[index_of(*part)] = std::max(stretches_[index_of(*part)], most_stretch(states_[i].to_model));
    }
    file.asset.generator = "greville";
    file.buffers.emplace_back();
    // glTF is in metres, with y up.
    const double unit = model.meters_per_unit.value_or(1);
    tinygltf::Node root = node_at(glm::dmat4{{unit, 0, 0, 0}, {0, 0, -unit, 0}, {0, unit, 0, 0}, {0, 0, 0, 1}});
    root.mesh = mesh_of(pieces_of(model.own(), within), {}, model.own().name);
    for (const ObjectId child : model.children()) add_node(child, glm::dmat4{1}, root.children);
    file.nodes.push_back(std::move(root));
    file.scenes.emplace_back().nodes = {static_cast<int>(file.nodes.size()) - 1};
    file.defaultScene = 0;
    if (file.buffers[0].data.empty()) file.buffers.clear();
  }

  tinygltf::Model file;
  std::set<std::string> notes;

 private:
  struct Geometry {
    std::vector<glm::vec3> points;
    std::vector<glm::vec3> normals;
    std::vector<std::uint32_t> indices;
  };
  using Pieces = std::vector<std::pair<Finish, tinygltf::Primitive>>;

  static tinygltf::Node node_at(const glm::dmat4& matrix) {
    tinygltf::Node node;
    if (matrix != glm::dmat4{1}) node.matrix.assign(&matrix[0].x, &matrix[0].x + 16);
    return node;
  }

  template <class Item>
  int add_accessor(const std::vector<Item>& items) {
    constexpr bool is_index = std::is_integral_v<Item>;
    std::vector<unsigned char>& data = file.buffers[0].data;
    tinygltf::BufferView& view = file.bufferViews.emplace_back();
    view.buffer = 0;
    view.byteOffset = data.size();
    view.byteLength = items.size() * sizeof(Item);
    view.target = is_index ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER;
    const auto* bytes = reinterpret_cast<const unsigned char*>(items.data());
    data.insert(data.end(), bytes, bytes + view.byteLength);
    tinygltf::Accessor& accessor = file.accessors.emplace_back();
    accessor.bufferView = static_cast<int>(file.bufferViews.size()) - 1;
    accessor.count = items.size();
    accessor.componentType = is_index ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
    accessor.type = is_index ? TINYGLTF_TYPE_SCALAR : TINYGLTF_TYPE_VEC3;
    if constexpr (!is_index) {
      Box box;
      for (const glm::vec3& item : items) box.include(item);
      accessor.minValues = {box.low.x, box.low.y, box.low.z};
      accessor.maxValues = {box.high.x, box.high.y, box.high.z};
    }
    return static_cast<int>(file.accessors.size()) - 1;
  }

  Pieces pieces_of(const Part& part, double within) {
    const Box hull = hull_of(part.scene);
    if (hull.empty()) return {};
    const double rounding = 0x1p-24 * glm::length(glm::max(hull.high, -hull.low));
    if (rounding > within / 2)
      notes.insert(fmt::format("glTF's single precision moves \"{}\" by up to {:.3g}", part.name, rounding));
    Refiner refiner{Model{part}};
    const Frame& frame = refiner.refine_within(std::max(within - rounding, within / 2), settings_);
    for (const std::string& note : frame.notes) notes.insert(fmt::format("in \"{}\", {}", part.name, note));
    std::map<std::pair<int, Finish>, Geometry> geometries;
    for (std::size_t i = 0; i < frame.meshes.size(); ++i) {
      const Mesh& mesh = frame.meshes[i];
      Geometry& own = geometries[{TINYGLTF_MODE_TRIANGLES, finish_of(mesh.color, mesh.opacity)}];
      const auto first = static_cast<std::uint32_t>(own.points.size());
      own.points.insert(own.points.end(), frame.mesh_details[i].points.begin(), frame.mesh_details[i].points.end());
      for (const MeshVertex& vertex : mesh.vertices)
        own.normals.push_back(glm::length(vertex.normal) > 0.1F ? glm::normalize(vertex.normal) : glm::vec3{0, 0, 1});
      for (const glm::uvec3& triangle : mesh.triangles)
        own.indices.insert(own.indices.end(), {first + triangle.x, first + triangle.y, first + triangle.z});
    }
    for (std::size_t i = 0; i < frame.polylines.size(); ++i) {
      Geometry& own = geometries[{TINYGLTF_MODE_LINE, finish_of(frame.polylines[i].color, 1)}];
      auto next = static_cast<std::uint32_t>(own.points.size());
      own.points.insert(own.points.end(), frame.details[i].points.begin(), frame.details[i].points.end());
      for (; next + 1 < own.points.size(); ++next) own.indices.insert(own.indices.end(), {next, next + 1});
    }
    Pieces pieces;
    for (const auto& [kind, own] : geometries) {
      tinygltf::Primitive& primitive = pieces.emplace_back(kind.second, tinygltf::Primitive{}).second;
      primitive.mode = kind.first;
      primitive.indices = add_accessor(own.indices);
      primitive.attributes["POSITION"] = add_accessor(own.points);
      if (!own.normals.empty()) primitive.attributes["NORMAL"] = add_accessor(own.normals);
    }
    return pieces;
  }

  int material_of(Finish finish) {
    const auto [entry, is_new] = materials_.try_emplace(finish, static_cast<int>(file.materials.size()));
    if (!is_new) return entry->second;
    const Color color = Color::from_hex(finish.first < 0 ? 0xB9C6D8 : static_cast<std::uint32_t>(finish.first));
    const auto linear = [](double channel) {
      return channel <= 10 ? channel / 255 / 12.92 : std::min(std::pow((channel / 255 + 0.055) / 1.055, 2.4), 1.0);
    };
    tinygltf::Material& material = file.materials.emplace_back();
    material.pbrMetallicRoughness.baseColorFactor = {linear(color.red), linear(color.green), linear(color.blue),
                                                     finish.second};
    material.pbrMetallicRoughness.metallicFactor = 0;
    material.pbrMetallicRoughness.roughnessFactor = 0.5;
    material.doubleSided = true;
    if (finish.second < 1) material.alphaMode = "BLEND";
    return entry->second;
  }

  int mesh_of(Pieces pieces, const ObjectState& state, const std::string& name) {
    if (pieces.empty()) return -1;
    tinygltf::Mesh& mesh = file.meshes.emplace_back();
    mesh.name = name;
    for (auto& [finish, primitive] : pieces) {
      primitive.material =
          material_of({state.color ? finish_of(state.color, 1).first : finish.first, finish.second * state.opacity});
      mesh.primitives.push_back(std::move(primitive));
    }
    return static_cast<int>(file.meshes.size()) - 1;
  }

  /// A node cannot shear, so such a transform is `left` for the parts below to take into their meshes.
  void add_node(ObjectId id, const glm::dmat4& left, std::vector<int>& siblings) {
    const Object& object = model_.object(id);
    const ObjectState& state = states_[index_of(id)];
    if (!state.shows) return;
    const glm::dmat4 transform = left * object.transform;
    const bool is_left = shears(transform);
    tinygltf::Node node = node_at(is_left ? glm::dmat4{1} : transform);
    node.name = object.name;
    if (object.part && is_left) {
      Model copy;
      copy.add_object({.part = copy.add_part(model_.part(*object.part)), .transform = transform});
      const Part& part = model_.part(*object.part);
      const double outer = most_stretch(state.to_model) /
                           std::max(std::abs(glm::determinant(transform)) / std::pow(most_stretch(transform), 2),
                                    1e-3 * most_stretch(transform));
      node.mesh = mesh_of(pieces_of({part.name, copy.flattened(), part.opacities}, within_ / outer), state, part.name);
    } else if (object.part) {
      const Part& part = model_.part(*object.part);
      const auto [pieces, is_new_part] = parts_.try_emplace(*object.part);
      if (is_new_part) pieces->second = pieces_of(part, within_ / stretches_[index_of(*object.part)]);
      const auto [mesh, is_new] = meshes_.try_emplace({*object.part, finish_of(state.color, state.opacity)});
      if (is_new) mesh->second = mesh_of(pieces->second, state, part.name);
      node.mesh = mesh->second;
    }
    for (const ObjectId child : model_.children(id))
      add_node(child, is_left ? transform : glm::dmat4{1}, node.children);
    if (node.mesh < 0 && node.children.empty() && node.name.empty()) return;
    siblings.push_back(static_cast<int>(file.nodes.size()));
    file.nodes.push_back(std::move(node));
  }

  const Model& model_;
  double within_;
  const Settings& settings_;
  std::vector<ObjectState> states_;
  /// For each part, the most of its objects.
  std::vector<double> stretches_;
  std::map<PartId, Pieces> parts_;
  std::map<std::pair<PartId, Finish>, int> meshes_;
  std::map<Finish, int> materials_;
};

}  // namespace

std::vector<std::string> save_glb(const std::filesystem::path& path, const Model& model, double within,
                                  const Settings& settings) {
  GltfMaker maker{model, within, settings};
  std::ostringstream bytes;
  if (!tinygltf::TinyGLTF{}.WriteGltfSceneToStream(&maker.file, bytes, false, true) ||
      bytes.view().size() > UINT32_MAX) {
    throw FileError{fmt::format("{}: it is too large for glTF", path.string())};
  }
  io::write_file(path, bytes.view());
  return {maker.notes.begin(), maker.notes.end()};
}
#else
std::vector<std::string> save_glb(const std::filesystem::path& path, const Model& /*model*/, double /*within*/,
                                  const Settings& /*settings*/) {
  throw FileError{fmt::format("{}: this build writes no glTF, as it was made without TinyGLTF", path.string())};
}
#endif

}  // namespace greville
