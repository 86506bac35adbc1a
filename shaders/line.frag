// Covers a pixel by its distance from the segment, which makes ends and joins round.

uniform vec4 viewport;
// How many pixels behind a surface a line may lie, and still count as on it.
uniform float slack;
// What covers less of a pixel leaves the host's depth alone.
uniform float least_coverage;

#ifdef AMONG_SURFACES
uniform sampler2DMS surfaces;
// The part of the framebuffer that `surfaces` covers: its corner and its size.
uniform vec4 tile;
// Where in a pixel its first sample's depth was taken.
uniform vec2 sample_position;
// What is left of the line behind a surface.
uniform float hidden_opacity;
#endif

flat in vec4 segment;
flat in vec4 neighbors;
flat in vec2 has_neighbors;
flat in vec2 depths;
flat in vec4 color;
flat in float radius;

out vec4 fragment;

float nearest_share(vec2 point, vec2 start, vec2 end) {
  vec2 chord = end - start;
  return clamp(dot(point - start, chord) / max(dot(chord, chord), 1e-12), 0.0, 1.0);
}

float distance_to(vec2 point, vec2 start, vec2 end) {
  return length(point - start - (end - start) * nearest_share(point, start, end));
}

float depth_at(float share) {
  return focal > 0.0 ? 1.0 / mix(1.0 / depths.x, 1.0 / depths.y, share) : mix(depths.x, depths.y, share);
}

#ifdef AMONG_SURFACES
float surface_depth(vec2 pixel) {
  return texelFetch(surfaces, ivec2(clamp(pixel, vec2(0), tile.zw - 1.0)), 0).r;
}

// A depth test would eat into the side of a line that lies on a slope. So its middle is tested, against the farthest
// of the four samples around it, and its sides are allowed a steep slope.
bool is_hidden(vec2 point, float off_middle) {
  float share = nearest_share(point, segment.xy, segment.zw);
  float depth = depth_at(share);
  float own = surface_depth(gl_FragCoord.xy - tile.xy);
  float on_line = min(buffer_depth(depth, slack), 1.0);
  if (on_line <= own) return false;
  vec2 middle = gl_FragCoord.xy - tile.xy + mix(segment.xy, segment.zw, share) - point;
  vec2 low = floor(middle - sample_position);
  float around = max(max(surface_depth(low), surface_depth(low + vec2(1, 0))),
                     max(surface_depth(low + vec2(0, 1)), surface_depth(low + vec2(1, 1))));
  return on_line > around || buffer_depth(depth, slack + 12.0 * (off_middle + 1.0)) > own;
}
#endif

void main() {
  vec2 point = gl_FragCoord.xy - viewport.xy - viewport.zw / 2.0;
  float own = distance_to(point, segment.xy, segment.zw);

  // Only the nearest of three segments draws a pixel, or joins would be blended twice and show as beads.
  // Ties, with room for rounding, go to the earlier one.
  const float tie = 2e-3;
  if (has_neighbors.x > 0.5 && own >= distance_to(point, neighbors.xy, segment.xy) - tie) discard;
  if (has_neighbors.y > 0.5 && distance_to(point, segment.zw, neighbors.zw) < own - tie) discard;

  // A line thinner than a pixel keeps that width and fades.
  float coverage = clamp(max(radius, 0.5) + 0.5 - own, 0.0, 1.0) * min(2.0 * radius, 1.0);
#ifdef AMONG_SURFACES
  vec2 in_tile = gl_FragCoord.xy - tile.xy;
  if (clamp(in_tile, vec2(0), tile.zw) != in_tile) discard;
  if (is_hidden(point, own)) coverage *= hidden_opacity;
#endif
#ifdef AMONG_HOSTS
  gl_FragDepth = buffer_depth(depth_at(nearest_share(point, segment.xy, segment.zw)), slack + 2.0 * own);
  if (coverage * color.a <= least_coverage || gl_FragDepth < 0.0 || gl_FragDepth > 1.0) discard;
#endif
  fragment = vec4(color.rgb, 1) * coverage * color.a;
}
