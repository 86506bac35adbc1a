#version 330 core
// Builds a rectangle around each segment, six vertices at a time, from the buffer of positions.

uniform samplerBuffer positions;
// The alpha of a vertex is 1 where a segment leads on to the next, and 0 at the end of a polyline.
uniform samplerBuffer colors;
uniform int first_position;
uniform int first_color;
// From the view's pixels to the viewport's.
uniform vec2 scale;
uniform vec4 viewport;
uniform float radius;
// Draws each vertex on its own.
uniform bool dots;
// Replaces the vertices' colour by its alpha.
uniform vec4 tint;

flat out vec4 segment;
// The vertices before and after the segment.
flat out vec4 neighbors;
flat out vec2 has_neighbors;
flat out vec3 color;

vec2 position_of(int vertex) {
  return texelFetch(positions, first_position + vertex).xy * scale;
}

bool leads_on(int vertex) {
  return !dots && vertex >= 0 && texelFetch(colors, first_color + vertex).a > 0.5;
}

void main() {
  const vec2 corners[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(-1, 1), vec2(1, -1), vec2(1, 1));
  int vertex = gl_VertexID / 6;
  vec2 corner = corners[gl_VertexID % 6];

  bool is_segment = leads_on(vertex);
  bool has_previous = leads_on(vertex - 1);
  bool has_next = is_segment && leads_on(vertex + 1);
  vec2 start = position_of(vertex);
  vec2 end = position_of(is_segment ? vertex + 1 : vertex);
  segment = vec4(start, end);
  neighbors = vec4(position_of(has_previous ? vertex - 1 : vertex), position_of(has_next ? vertex + 2 : vertex));
  has_neighbors = vec2(has_previous, has_next);
  color = mix(texelFetch(colors, first_color + vertex).rgb, tint.rgb, tint.a);

  vec2 along = distance(start, end) > 1e-6 ? normalize(end - start) : vec2(1, 0);
  // Room for the round end and the soft edge. Between two polylines the rectangle has no area.
  float reach = is_segment || dots ? max(radius, 0.5) + 0.6 : 0.0;
  vec2 point = (corner.x < 0.0 ? start : end) + (along * corner.x + vec2(-along.y, along.x) * corner.y) * reach;
  gl_Position = vec4(2.0 * point / viewport.zw, 0, 1);
}
