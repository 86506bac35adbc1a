// Builds a rectangle around each segment, six vertices at a time, from the buffer of points.

// Points are as engine/gl/line_point.h has them. A chunk is five texels: the three rows that take its points to
// (x, y, depth), its place, and its object's look.
uniform usamplerBuffer texels;
uniform int first_chunk;
// From a point's index to its texel, where these are only a part of the buffer.
uniform int point_shift;
// From the view's pixels to the viewport's.
uniform vec2 center;
uniform vec2 scale;
uniform vec4 viewport;
uniform float usual_radius;
// Draws each point on its own.
uniform bool dots;
// Whether the points are those of the frame's own meshes.
uniform bool is_mesh;
uniform mat4 mesh_to_screen;
// Replaces the points' colour by its alpha.
uniform vec4 tint;

flat out vec4 segment;
// The points before and after the segment.
flat out vec4 neighbors;
flat out vec2 has_neighbors;
flat out vec2 depths;
flat out vec4 color;
flat out float radius;

const int chunk_size = 512;
const uint leads_on = 1u << 24;
const uint follows = 2u << 24;

mat3x4 rows;
// Whether the points are still to be cut to the view and divided.
bool in_space;
// The first texel of the chunk's batch, its own first point there, and for narrow points the texel of the colours.
ivec3 place;

uvec4 point_at(int index) {
  if (place.z == 0) return texelFetch(texels, place.x + index);
  uvec4 pair = texelFetch(texels, place.x + 1 + index / 2);
  uvec2 own = index % 2 == 0 ? pair.xy : pair.zw;
  vec2 position = vec2(ivec2(own) >> 8) * uintBitsToFloat(texelFetch(texels, place.x).x);
  int polyline = int((own.x & 255u) | (own.y & 63u) << 8);
  uint color = texelFetch(texels, place.x + place.z + polyline / 4)[polyline % 4];
  return uvec4(floatBitsToUint(position), 0u, color | (own.y & 192u) << 18);
}

vec3 placed(uvec4 point) {
  vec3 own = vec4(uintBitsToFloat(point.xyz), 1) * rows;
  return section_count > 0 && !in_space && focal > 0.0 ? vec3(own.xy * own.z / focal, own.z) : own;
}

float w_of(vec3 point) {
  return (in_space || section_count > 0) && focal > 0.0 ? point.z / focal : 1.0;
}

vec2 on_screen(vec3 point) {
  return (point.xy / max(w_of(point), 1e-20) - center) * scale;
}

// Cuts the segment to twice the viewport and by the sections, and says whether any of it is left.
bool cut(inout vec3 start, inout vec3 end) {
  vec2 limit = viewport.zw / scale + abs(center);
  vec4 from = vec4(limit, limit) * w_of(start) + vec4(start.xy, -start.xy);
  vec4 to = vec4(limit, limit) * w_of(end) + vec4(end.xy, -end.xy);
  vec2 kept = vec2(0, 1);
  for (int side = 0; side < 4 + section_count; ++side) {
    vec2 ends = side < 4 ? vec2(from[side & 3], to[side & 3]) : -(sections[side & 3] * mat2x4(vec4(start, 1), vec4(end, 1)));
    if (ends.x < 0.0 && ends.y < 0.0) return false;
    if (ends.x < 0.0) kept.x = max(kept.x, ends.x / (ends.x - ends.y));
    if (ends.y < 0.0) kept.y = min(kept.y, ends.x / (ends.x - ends.y));
  }
  vec3 chord = end - start;
  start += chord * kept.x;
  end -= chord * (1.0 - kept.y);
  return kept.x <= kept.y;
}

void main() {
  const vec2 corners[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(-1, 1), vec2(1, -1), vec2(1, 1));
  vec2 corner = corners[gl_VertexID % 6];
  int chunk = first_chunk + gl_VertexID / 6 / chunk_size * 5;
  for (int row = 0; row < 3; ++row) rows[row] = uintBitsToFloat(texelFetch(texels, chunk + row));
  uvec4 where = texelFetch(texels, chunk + 3);
  uvec4 look = texelFetch(texels, chunk + 4);
  if (is_mesh && where.w == 0u) rows = mat3x4(transpose(mesh_to_screen));
  in_space = is_mesh || where.w != 0u;
  place = ivec3(where);
  radius = look.z != 0u && !dots ? uintBitsToFloat(look.z) / 2.0 : usual_radius;
  int index = place.y + point_shift + gl_VertexID / 6 % chunk_size;

  uvec4 first = point_at(index);
  bool is_segment = !dots && (first.w & leads_on) != 0u;
  uvec4 second = point_at(is_segment ? index + 1 : index);
  bool has_previous = is_segment && (first.w & follows) != 0u;
  bool has_next = is_segment && (second.w & leads_on) != 0u;
  vec3 before = placed(point_at(has_previous ? index - 1 : index));
  vec3 after = placed(point_at(has_next ? index + 2 : index));
  vec3 start = placed(first);
  vec3 end = placed(second);
  bool shows = is_segment || dots;
  if (in_space || section_count > 0) shows = cut(start, end) && shows;

  segment = vec4(on_screen(start), on_screen(end));
  neighbors = vec4(on_screen(before), on_screen(after));
  has_neighbors = vec2(has_previous && w_of(before) > 0.0, has_next && w_of(after) > 0.0);
  depths = vec2(start.z, end.z);
  uint bits = look.x == 0xFFFFFFFFu ? first.w : look.x;
  color = vec4(mix(vec3((uvec3(bits) >> uvec3(0, 8, 16)) & 255u) / 255.0, tint.rgb, tint.a), uintBitsToFloat(look.y));

  vec2 along = distance(segment.xy, segment.zw) > 1e-6 ? normalize(segment.zw - segment.xy) : vec2(1, 0);
  // Room for the round end and the soft edge. Between two polylines the rectangle has no area.
  float reach = max(radius, 0.5) + 0.6;
  vec2 point = (corner.x < 0.0 ? segment.xy : segment.zw) + (along * corner.x + vec2(-along.y, along.x) * corner.y) * reach;
  gl_Position = vec4(shows ? 2.0 * point / viewport.zw : vec2(0), 0, 1);
}
